package castfix.recipes.deprecations;

import castfix.analysis.coercion.ValueKind;
import castfix.analysis.evidence.Likelihood;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.Tokens;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Probe;
import castfix.recipes.Reasons;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A recipe that looks at some operands of a node, and objects to some types of value. */
abstract class Deprecation implements Recipe {
  private final RecipeInfo info;
  private final String message;

  Deprecation(
      String name,
      String set,
      String summary,
      String details,
      String before,
      String after,
      String message) {
    this.info =
        new RecipeInfo(
            name, set, summary, details, List.of(Strategy.PRESERVE, Strategy.TRACE), before, after);
    this.message = message;
  }

  /** The expressions that the node converts. It goes by syntax and names alone. */
  abstract List<Node> operands(Node node, Context context);

  /** The {@link Types} that can be affected there. */
  abstract int affected(Node node, Node operand, Context context);

  abstract Remedy remedy(Node node, Node operand, Context context);

  /** What is converted. */
  Value valueOf(Node operand, Context context) {
    return context.valueOf(operand);
  }

  /** The finding, or null where it would only say the obvious. */
  @Nullable Finding judge(Node node, Node operand, Context context) {
    Value value = valueOf(operand, context);
    int affected = affected(node, operand, context);
    if (!value.mayBe(affected)) {
      // Text that is shown to be numeric is worth a proof. A number is not.
      return (affected & Types.STRING) != 0 && value.mayBe(Types.STRING)
          ? safe(operand, Reasons.proof(value), context)
          : null;
    }
    if (value.isOnly(affected) && !convertsElements()) {
      return finding(node, operand, Level.CERTAIN, "is always " + describe(value.types()), context);
    }
    int text = expectsText() ? affected & Types.FUZZY_STRING : 0;
    int other = affected & ~Types.STRING & value.evident();
    Likelihood likelihood =
        text != 0 && value.mayBe(text)
            ? context.evidence().of(operand, convertsElements(), value, text)
            : null;
    if (likelihood != null && likelihood.way().size() > 1) {
      return new Finding(
          operand,
          Level.LIKELY,
          message,
          Reasons.way(Reasons.subject(operand), likelihood.way().get(0), context)
              + " and be "
              + describe(text),
          remedy(node, operand, context),
          likelihood.way(),
          List.of());
    }
    if (likelihood != null && likelihood.likely()) {
      return finding(node, operand, Level.LIKELY, "may be " + describe(text), context);
    }
    boolean shown = other != 0 && value.types() != Types.ANY;
    String doubt = shown ? context.evidence().doubt(operand, value.explaining(other).origin()) : "";
    return finding(
        node,
        operand,
        shown && doubt.isEmpty() ? Level.LIKELY : Level.POSSIBLE,
        shown
            ? "may be " + describe(other) + doubt
            : value.isUnknown()
                ? "may be anything"
                : "is not proved never to be " + describe(value.types() & affected),
        context);
  }

  /** Whether a way of text to the site is to be believed. */
  boolean expectsText() {
    return true;
  }

  boolean convertsElements() {
    return false;
  }

  /** The kinds of value that a trace is to look out for, in the words of the tracing class. */
  String traced(Node node, Node operand, Context context) {
    int affected = affected(node, operand, context);
    return Arrays.stream(ValueKind.values())
        .filter(kind -> kind.is(affected))
        .map(kind -> Bytes.lower(kind.name()))
        .collect(Collectors.joining(" ", convertsElements() ? "elements " : "", ""));
  }

  private static String describe(int types) {
    return (types & ~Types.FUZZY_STRING) == 0 ? "text that is not numeric" : Types.describe(types);
  }

  final Finding finding(Node node, Node operand, Level level, String clause, Context context) {
    Value value = valueOf(operand, context).explaining(affected(node, operand, context));
    String subject = (convertsElements() ? "an element of " : "") + Reasons.subject(operand);
    return new Finding(
        operand,
        level,
        message,
        Reasons.of(subject, operand, value, clause, context),
        remedy(node, operand, context));
  }

  final Finding safe(Node operand, String proof, Context context) {
    return Finding.safe(
        operand,
        "this conversion is not affected",
        Reasons.of(operand, valueOf(operand, context), proof, context));
  }

  /** Passes the operand through a method of the helper. */
  static Remedy wrap(Node operand, Context context, String method, String... more) {
    if (context.facts().isMoving(operand)) {
      return new Remedy.None(
          "PHP reads the variable only after what follows it, which may change it");
    }
    return context.callHelper(operand, operand, method, more);
  }

  /** The arguments of a call of one of the built-ins, if they are all positional. */
  static List<Node> argumentsOf(Node node, Context context, String... functions) {
    boolean named =
        node.is(NodeKind.CALL)
            && Arrays.stream(functions).anyMatch(name -> CallView.namesFunction(node, name));
    return named && context.builtin(node) != null && new CallView(node).isPositional()
        ? new CallView(node).arguments()
        : List.of();
  }

  @Override
  public final RecipeInfo info() {
    return info;
  }

  @Override
  public boolean mayApply(Tokens tokens) {
    return true;
  }

  @Override
  public final boolean matches(Node node, Context context) {
    return !operands(node, context).isEmpty();
  }

  @Override
  public List<Node> inputs(Node site, Context context) {
    return operands(site, context);
  }

  @Override
  public final List<Finding> inspect(Node site, Context context) {
    return operands(site, context).stream()
        .filter(operand -> !context.isSettledByHelper(operand, info.name()))
        .map(operand -> judge(site, operand, context))
        .filter(Objects::nonNull)
        .toList();
  }

  @Override
  public @Nullable Probe probe(Node site, Node operand, Context context) {
    return Probe.implicit(operand, traced(site, operand, context));
  }
}
