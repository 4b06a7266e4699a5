package castfix.analysis.source;

import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import java.util.function.Predicate;

/** Tells by its syntax whether an expression can have an effect. */
public final class Effects {
  /** Bounds the time for expressions that are nested in each other. */
  private static final int MOST_TOKENS = 1000;

  private Effects() {}

  /** Whether evaluating the node runs no code and changes nothing. */
  public static boolean isQuiet(Node node) {
    return isQuiet(node, call -> false);
  }

  /** The same, where the calls that pass the test have no effect of their own. */
  public static boolean isQuiet(Node node, Predicate<CallView> quietCall) {
    return node.endToken() - node.firstToken() < MOST_TOKENS
        && switch (node.kind()) {
          case NUMBER, STRING, CONSTANT, MAGIC_CONSTANT, VARIABLE, NAME, IDENTIFIER -> true;
          // These two can call __toString.
          case CAST ->
              node.firstKind() != TokenKind.STRING_CAST
                  && node.firstKind() != TokenKind.NULLABLE_CAST
                  && areQuiet(node, quietCall);
          case BINARY -> node.operator() == TokenKind.COALESCE && areQuiet(node, quietCall);
          case ARRAY, KEY_VALUE, NAMED_ARGUMENT, UNARY, PARENTHESIZED, CLASS_CONSTANT ->
              areQuiet(node, quietCall);
          case CALL, STATIC_CALL ->
              quietCall.test(new CallView(node)) && areQuiet(node.lastChild(), quietCall);
          default -> false;
        };
  }

  private static boolean areQuiet(Node parent, Predicate<CallView> quietCall) {
    for (int i = 0; i < parent.childCount(); i++) {
      if (!isQuiet(parent.child(i), quietCall)) {
        return false;
      }
    }
    return true;
  }
}
