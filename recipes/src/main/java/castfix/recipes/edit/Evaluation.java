package castfix.recipes.edit;

import castfix.analysis.source.Effects;
import castfix.analysis.value.Operators;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import org.jspecify.annotations.Nullable;

/** When PHP evaluates an expression, relative to the code around it. */
public final class Evaluation {
  private static final int MOST_LEVELS = 12;

  private Evaluation() {}

  /** Whether the node is evaluated, as a value, every time that its parent is. */
  static boolean isUnconditional(Node node) {
    Node parent = node.parent();
    boolean first = parent.child(0) == node;
    return switch (parent.kind()) {
      case PARENTHESIZED,
          CAST,
          UNARY,
          ARGUMENTS,
          NAMED_ARGUMENT,
          ARRAY,
          KEY_VALUE,
          CALL,
          STATIC_CALL,
          NEW,
          INDEX ->
          true;
      case METHOD_CALL -> first || parent.operator() == TokenKind.ARROW;
      case ASSIGN -> !first;
      case TERNARY, SHORT_TERNARY, PROPERTY -> first;
      case BINARY ->
          first
              || !(Operators.isLogical(parent.operator())
                  || parent.operator() == TokenKind.COALESCE);
      default -> false;
    };
  }

  /**
   * The statement before which a check of the expression can stand, or null. The expression must
   * run whenever the statement does, and nothing with an effect may run before it.
   */
  public static @Nullable Node statementLeadingTo(Node expression) {
    Node node = expression;
    for (int level = 0; level < MOST_LEVELS; level++) {
      Node parent = node.parent();
      if (parent.is(NodeKind.EXPRESSION_STATEMENT)
          || parent.is(NodeKind.RETURN)
          || (parent.firstKind() == TokenKind.ECHO && parent.child(0) == node)) {
        return parent;
      }
      // An assertion may be compiled out.
      if (!isUnconditional(node)
          || CallView.namesFunction(parent, "assert")
          || !followsOnlyQuiet(node)) {
        return null;
      }
      node = parent;
    }
    return null;
  }

  private static boolean followsOnlyQuiet(Node node) {
    Node parent = node.parent();
    for (int i = 0; parent.child(i) != node; i++) {
      Node earlier = parent.child(i);
      if (i > MOST_LEVELS
          || !(parent.is(NodeKind.ASSIGN) ? isPlainTarget(earlier) : Effects.isQuiet(earlier))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether the node is a variable, element or property that can be named twice to the same effect.
   */
  public static boolean isPlainTarget(Node node) {
    return switch (node.kind()) {
      case VARIABLE -> true;
      case INDEX, PROPERTY, STATIC_PROPERTY ->
          node.endToken() - node.firstToken() < 100
              && (node.child(0).is(NodeKind.NAME) || isPlainTarget(node.child(0)))
              && (node.childCount() == 1 || Effects.isQuiet(node.child(1)));
      default -> false;
    };
  }

  /**
   * Whether it can be folded. A named constant cannot, because the code would no longer follow it.
   */
  public static boolean isLiteral(Node expression) {
    return !expression.holds(
        node ->
            switch (node.kind()) {
              case STRING, NUMBER, HEREDOC, STRING_TEXT, PARENTHESIZED, UNARY -> false;
              case BINARY -> node.operator() != TokenKind.DOT;
              default -> true;
            });
  }
}
