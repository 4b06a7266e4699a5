package castfix.recipes.deprecations;

import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Remedy;
import castfix.recipes.edit.Form;
import castfix.recipes.edit.Precedence;
import java.util.List;

/** {@code chr} of a number that is no byte, and {@code ord} of text that is not one byte long. */
final class ByteRange extends Deprecation {
  ByteRange() {
    super(
        "byte-range",
        "php85",
        "chr() of a number outside 0 to 255, and ord() of a string that is not one byte long",
        "This is deprecated since PHP 8.5. The fix passes the byte that the function used.",
        "function a(int $code) { return chr($code + 1); }\nfunction b(string $word) { return ord($word); }",
        "function a(int $code) { return chr(Cast::byte($code + 1)); }\nfunction b(string $word) { return ord($word[0] ?? \"\\0\"); }",
        "an argument that is not one byte is deprecated since PHP 8.5");
  }

  @Override
  List<Node> operands(Node node, Context context) {
    List<Node> arguments = argumentsOf(node, context, "chr", "ord");
    return arguments.size() == 1 ? arguments : List.of();
  }

  private static boolean takesCode(Node call) {
    return CallView.namesFunction(call, "chr");
  }

  @Override
  int affected(Node node, Node operand, Context context) {
    return takesCode(node) ? Types.NUMBER | Types.NUMERIC_STRING : Types.STRING;
  }

  @Override
  Finding judge(Node node, Node operand, Context context) {
    Value value = context.valueOf(operand);
    if (takesCode(node) ? isByte(operand, context) : isOneByte(operand, context)) {
      return safe(operand, "is always one byte", context);
    }
    boolean known = takesCode(node) ? value.constant() instanceof Long : value.constant() != null;
    return finding(
        node,
        operand,
        known ? Level.CERTAIN : Level.POSSIBLE,
        known ? "is not one byte" : "is not proved to be one byte",
        context);
  }

  private static boolean isByte(Node expression, Context context) {
    Node node = expression.unparenthesized();
    if (context.valueOf(node).constant() instanceof Long code) {
      return code >= 0 && code <= 255;
    }
    List<Node> limits = argumentsOf(node, context, "rand", "mt_rand", "random_int");
    boolean masked =
        node.is(NodeKind.BINARY)
            && node.operator().label().equals("&")
            && node.children().stream().anyMatch(mask -> isByte(mask, context));
    return masked
        || !argumentsOf(node, context, "ord").isEmpty()
        || (limits.size() == 2 && limits.stream().allMatch(limit -> isByte(limit, context)));
  }

  /** An offset past the end warns already, and gives the empty string. */
  private static boolean isOneByte(Node expression, Context context) {
    Node node = expression.unparenthesized();
    String text = context.valueOf(node).constantString();
    if (node.is(NodeKind.BINARY) && node.operator() == TokenKind.COALESCE) {
      return node.child(0).is(NodeKind.INDEX)
          && context.valueOf(node.child(0).child(0)).isAlways(Types.STRING)
          && isOneByte(node.child(1), context);
    }
    return text != null ? text.length() == 1 : !argumentsOf(node, context, "chr").isEmpty();
  }

  @Override
  Remedy remedy(Node node, Node operand, Context context) {
    Value value = context.valueOf(operand);
    if (takesCode(node)) {
      return value.isAlways(Types.INT)
          ? Remedy.Fix.of(
              context
                  .rewrites()
                  .reshape(
                      operand,
                      operand,
                      new Form("", " & 255", Precedence.PREFIX, Precedence.BITWISE)))
          : wrap(operand, context, "byte");
    }
    boolean plain =
        operand.is(NodeKind.VARIABLE)
            && value.isAlways(Types.STRING)
            && !context.settings().supportsBelow(7, 0);
    return plain
        ? Remedy.Fix.of(
            context
                .rewrites()
                .reshape(
                    operand,
                    operand,
                    new Form("", "[0] ?? \"\\0\"", Precedence.PRIMARY, Precedence.COALESCE)))
        : wrap(operand, context, "firstByte");
  }

  @Override
  String traced(Node node, Node operand, Context context) {
    return takesCode(node) ? "not_a_byte" : "not_one_byte";
  }
}
