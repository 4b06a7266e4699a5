package castfix.recipes.deprecations;

import castfix.analysis.source.Effects;
import castfix.analysis.value.NumericStrings;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Probe;
import castfix.recipes.Remedy;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Evaluation;
import castfix.recipes.edit.PhpLiterals;
import castfix.recipes.edit.Precedence;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Text in arithmetic, which PHP 7 let through. */
final class TextArithmetic extends Deprecation {
  private static final Set<String> ANY_NUMBER = Set.of("+", "-", "*", "/", "**");
  private static final Set<String> INT_ONLY = Set.of("%", "<<", ">>");
  private static final Set<String> BITWISE = Set.of("&", "|", "^");

  TextArithmetic() {
    super(
        "text-arithmetic",
        "php80",
        "arithmetic on a string that is not numeric",
        "PHP 7 took the number that the text starts with, or 0. PHP 8 throws a TypeError or warns. The fix gives what PHP 7.4 gave.",
        "$width = '40px' + 10;\n$total = $_POST['price'] * 2;",
        "$width = 40 + 10;\n$total = Cast::number($_POST['price']) * 2;",
        "arithmetic on text that is not numeric throws or warns since PHP 8.0");
  }

  private static String symbolOf(Node node) {
    String label = (node.is(NodeKind.UNARY) ? node.firstKind() : node.operator()).label();
    return node.is(NodeKind.COMPOUND_ASSIGN) ? label.substring(0, label.length() - 1) : label;
  }

  @Override
  List<Node> operands(Node node, Context context) {
    if (!node.is(NodeKind.BINARY)
        && !node.is(NodeKind.COMPOUND_ASSIGN)
        && !node.is(NodeKind.UNARY)) {
      return List.of();
    }
    String symbol = symbolOf(node);
    boolean counts =
        ANY_NUMBER.contains(symbol) || INT_ONLY.contains(symbol) || BITWISE.contains(symbol);
    return counts
        ? node.children().stream().filter(operand -> !operand.is(NodeKind.NUMBER)).toList()
        : List.of();
  }

  @Override
  public List<Node> inputs(Node site, Context context) {
    return site.children();
  }

  /** On two strings a bitwise operator converts nothing, and nothing but an array adds to one. */
  @Override
  int affected(Node node, Node operand, Context context) {
    Value other = context.valueOf(node.child(0) == operand ? node.lastChild() : node.child(0));
    boolean bytewise = BITWISE.contains(symbolOf(node)) && other.isAlways(Types.STRING);
    return bytewise || other.isAlways(Types.ARRAY) ? 0 : Types.FUZZY_STRING;
  }

  private static boolean mayBeBytewise(Node node, Context context) {
    return BITWISE.contains(symbolOf(node))
        && node.children().stream().allMatch(each -> context.valueOf(each).mayBe(Types.STRING));
  }

  @Override
  @Nullable Finding judge(Node node, Node operand, Context context) {
    Finding finding = super.judge(node, operand, context);
    return finding != null && finding.level().atLeast(Level.LIKELY) && mayBeBytewise(node, context)
        ? finding.raised(Level.POSSIBLE, finding.reason() + ", but both operands may be strings")
        : finding;
  }

  @Override
  Remedy remedy(Node node, Node operand, Context context) {
    if (mayBeBytewise(node, context)) {
      return new Remedy.None("on two strings the operator works byte by byte");
    }
    boolean whole = !ANY_NUMBER.contains(symbolOf(node));
    String method = whole ? "intOperand" : "number";
    if (node.is(NodeKind.COMPOUND_ASSIGN) && operand == node.child(0)) {
      return spelledOut(node, method, context);
    }
    Value value = context.valueOf(operand);
    String text = Evaluation.isLiteral(operand) ? value.constantString() : null;
    boolean integral =
        whole || (text != null && NumericStrings.prefix(text).matches("[+-]?\\d{0,9}"));
    String literal =
        text == null ? null : PhpLiterals.converted(value, integral ? Types.INT : Types.FLOAT);
    return literal != null
            && (integral
                || !NumericStrings.prefix(Objects.requireNonNull(text)).matches("[+-]?\\d+"))
        ? Remedy.Fix.of(context.rewrites().toLiteral(operand, literal))
        : wrap(operand, context, method);
  }

  /** {@code $a += 1} becomes {@code $a = Cast::number($a) + 1}. */
  private static Remedy spelledOut(Node node, String method, Context context) {
    Node target = node.child(0);
    Node right = node.child(1);
    if (!Rereading.isSafe(target, context)
        || (!Effects.isQuiet(right) && !Rereading.isUntouchedBy(target, right, context))) {
      return new Remedy.None("the target would have to be read before what follows it, or twice");
    }
    int operator = node.tokens().significantFrom(target.endToken());
    String code =
        "= "
            + context.style().call(context.helper().reference(node) + "::" + method, target.text())
            + " "
            + symbolOf(node);
    List<Edit> edits =
        new ArrayList<>(
            List.of(
                Edit.replace(node.tokens().start(operator), node.tokens().end(operator), code)));
    if (Precedence.of(right).isBelow(Precedence.PREFIX)) {
      edits.add(Edit.opening(right.start(), "(", right.end() + 1));
      edits.add(Edit.closing(right.end(), ")", right.start() - 1, true));
    }
    return Remedy.Fix.of(edits, method);
  }

  @Override
  public @Nullable Probe probe(Node site, Node operand, Context context) {
    return mayBeBytewise(site, context)
            || (site.is(NodeKind.COMPOUND_ASSIGN) && operand == site.child(0))
        ? null
        : super.probe(site, operand, context);
  }
}
