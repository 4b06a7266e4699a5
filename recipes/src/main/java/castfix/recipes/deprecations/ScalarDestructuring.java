package castfix.recipes.deprecations;

import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.value.Types;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Remedy;
import java.util.List;

/** {@code [$a, $b] = $value} of what is not an array. */
final class ScalarDestructuring extends Deprecation {
  ScalarDestructuring() {
    super(
        "scalar-destructuring",
        "php85",
        "a bool, a number or a string taken apart with [] or list()",
        "Each part is null, and since PHP 8.5 there is a warning. The fix takes null apart instead, which is silent.",
        "function size(string $file) { [$width, $height] = getimagesize($file); }",
        "function size(string $file) { [$width, $height] = Cast::parts(getimagesize($file)); }",
        "taking apart what is not an array causes a warning since PHP 8.5");
  }

  @Override
  List<Node> operands(Node node, Context context) {
    return node.is(NodeKind.ASSIGN)
            && node.child(0).is(NodeKind.ARRAY)
            && !PlaceSyntax.takesReference(node.child(0))
        ? List.of(node.child(1))
        : List.of();
  }

  @Override
  int affected(Node node, Node operand, Context context) {
    return Types.SCALAR | Types.RESOURCE;
  }

  /** Code that takes a value apart has mostly made sure that it is the array among its kinds. */
  @Override
  boolean expectsText() {
    return false;
  }

  /** Where the assignment is a condition, false and null come to the same. */
  @Override
  Remedy remedy(Node node, Node operand, Context context) {
    Node whole = node;
    while (whole.parent().is(NodeKind.PARENTHESIZED)
        || (whole.parent().is(NodeKind.UNARY) && whole.parent().firstKind() == TokenKind.AT)) {
      whole = whole.parent();
    }
    Node user = whole.parent();
    if (user.is(NodeKind.EXPRESSION_STATEMENT)) {
      return wrap(operand, context, "parts");
    }
    boolean tested =
        user.is(NodeKind.WHILE)
            || user.is(NodeKind.IF)
            || user.is(NodeKind.ELSE_IF)
            || (user.is(NodeKind.UNARY) && user.firstKind() == TokenKind.NOT);
    return tested
        ? wrap(operand, context, "partsIfFalse")
        : new Remedy.None("the assignment's own value is used");
  }
}
