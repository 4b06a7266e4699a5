package castfix.recipes.deprecations;

import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Probe;
import castfix.recipes.Recipe;
import castfix.recipes.Remedy;
import castfix.recipes.edit.Precedence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code ++} and {@code --} on what is not a number. */
final class Steps extends Deprecation {
  static final Recipe WITHOUT_SENSE =
      new Steps(
          "odd-step",
          "php83",
          "++ or -- on a bool or on odd text, and -- on null or any text",
          "Since PHP 8.3 these warn or are deprecated. Odd text is empty, or not only letters and digits. The fix does what the operator did.",
          "function down(?int $n) { $n--; return $n; }",
          "function down(?int $n) { $n = Cast::decrement($n); return $n; }",
          "this step has no effect or an odd one, of which PHP complains since 8.3");

  static final Recipe ON_TEXT =
      new Steps(
          "text-increment",
          "php85",
          "++ on a string that is not numeric",
          "This is deprecated since PHP 8.5. The fix counts the text up as the operator did, and also runs where str_increment() is missing.",
          "$column = 'Az';\n$column++;",
          "$column = 'Az';\n$column = Cast::increment($column);",
          "++ on text that is not numeric is deprecated since PHP 8.5");

  private final boolean onlyText;

  private Steps(
      String name,
      String set,
      String summary,
      String details,
      String before,
      String after,
      String message) {
    super(name, set, summary, details, before, after, message);
    onlyText = set.equals("php85");
  }

  private static boolean goesUp(Node step) {
    return step.tokens()
        .text(step.is(NodeKind.PREFIX_STEP) ? step.firstToken() : step.endToken() - 1)
        .equals("++");
  }

  @Override
  List<Node> operands(Node node, Context context) {
    return (node.is(NodeKind.PREFIX_STEP) || node.is(NodeKind.POSTFIX_STEP))
            && (!onlyText || goesUp(node))
        ? node.children()
        : List.of();
  }

  @Override
  int affected(Node node, Node operand, Context context) {
    return onlyText
        ? Types.FUZZY_STRING
        : Types.FUZZY_STRING | Types.BOOL | (goesUp(node) ? 0 : Types.NULL);
  }

  /** Letters and digits count up without a word until 8.5, and the types do not tell them apart. */
  @Override
  @Nullable Finding judge(Node node, Node operand, Context context) {
    Value value = context.valueOf(operand);
    Finding finding = super.judge(node, operand, context);
    if (finding == null
        || finding.level() == Level.SAFE
        || onlyText
        || !goesUp(node)
        || value.isEvidently(Types.BOOL)
        || (value.isEvidently(Types.EMPTY_STRING) && !value.isEvidently(Types.WORDS))) {
      return finding;
    }
    String text = value.constantString();
    return text == null
        ? finding.raised(Level.POSSIBLE, finding.reason())
        : text.matches("[a-zA-Z0-9]+")
            ? safe(operand, "is only letters and digits", context)
            : finding;
  }

  @Override
  Remedy remedy(Node node, Node operand, Context context) {
    Node parent = node.parent();
    boolean unused =
        parent.is(NodeKind.EXPRESSION_STATEMENT)
            || (parent.is(NodeKind.EXPRESSION_LIST) && parent.parent().child(1) != parent);
    if (!unused && node.is(NodeKind.POSTFIX_STEP)) {
      return new Remedy.None("the value from before the step is used");
    }
    if (!Rereading.isSafe(operand, context)) {
      return new Remedy.None("the target cannot be read a second time to the same effect");
    }
    String method = goesUp(node) ? "increment" : "decrement";
    String code =
        operand.text()
            + " = "
            + context
                .style()
                .call(context.helper().reference(node) + "::" + method, operand.text());
    return Remedy.Fix.of(context.rewrites().replace(node, code, Precedence.ASSIGNMENT), method);
  }

  @Override
  public @Nullable Probe probe(Node site, Node operand, Context context) {
    return null;
  }
}
