package castfix.recipes;

import castfix.analysis.graph.Step;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.parser.CallView;
import castfix.parser.Node;

/** Puts what the analysis knows of a value into a sentence. */
public final class Reasons {
  private static final int LONGEST_QUOTE = 40;

  private Reasons() {}

  /** "$limit comes from ini_get() on line 39", followed by the given clause. */
  public static String of(Node operand, Value value, String clause, Context context) {
    return of(subject(operand), operand, value, clause, context);
  }

  public static String of(
      String subject, Node operand, Value value, String clause, Context context) {
    Origin origin = value.origin();
    if (subject.equals(Types.describe(value.types())) && value.isAlways(Types.NULL | Types.BOOL)) {
      return "the value is the literal " + subject;
    }
    if (origin.offset() < 0
        || (origin.offset() == operand.start() && origin.phrase().equals("comes from a literal"))) {
      return subject + " " + clause;
    }
    String where = origin.amongOthers() ? ", among other origins," : "";
    return subject
        + " "
        + Bytes.decode(origin.phrase())
        + " on line "
        + context.lines().line(origin.offset())
        + where
        + " and "
        + clause;
  }

  /** "$id may come from $_GET at lib/Request.php:12". */
  public static String way(String subject, Step origin, Context context) {
    String line =
        origin.path().equals(context.file().path())
            ? " on line "
            : " at " + context.shownName(origin.path()) + ":";
    return subject + " may come from " + text(origin) + line + origin.line();
  }

  /** What a step of a way says. */
  public static String text(Step step) {
    return step.what()
        .replace("%s", step.quotes() ? quote(step.subject()) : Bytes.decode(step.subject()));
  }

  /** The clause that proves a site safe. */
  public static String proof(Value value) {
    return value.types() == 0
        ? "never reaches this place"
        : "is always " + Types.describe(value.types());
  }

  /** The clause for a value of which some types are affected. */
  public static String mayBe(Value value, int affected) {
    if (value.isOnly(affected)) {
      return "is always " + Types.describe(value.types());
    }
    if (value.isEvidently(affected)) {
      return "may be " + Types.describe(value.evident() & affected);
    }
    return value.isUnknown()
        ? "may be anything"
        : "is not proved never to be " + Types.describe(value.types() & affected);
  }

  public static String subject(Node operand) {
    Node inner = operand.unparenthesized();
    boolean brief =
        inner.end() - inner.start() <= LONGEST_QUOTE
            && !CallView.isCall(inner)
            && inner.text().lines().count() == 1;
    return brief ? Bytes.decode(inner.text()) : "the value";
  }

  /** A byte string as people read it. */
  public static String quote(String bytes) {
    String text = Bytes.decode(bytes);
    boolean brief = text.codePointCount(0, text.length()) <= LONGEST_QUOTE;
    String shown =
        brief ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "...";
    return '"'
        + shown.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t").replace("\0", "\\0")
        + '"';
  }
}
