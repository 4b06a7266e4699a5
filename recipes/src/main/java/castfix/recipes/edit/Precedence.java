package castfix.recipes.edit;

import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;

/** How tightly PHP's operators bind, from loosest to tightest. It decides every parenthesis. */
public enum Precedence {
  ANY,
  ASSIGNMENT,
  TERNARY,
  COALESCE,
  OR,
  AND,
  BITWISE,
  EQUALITY,
  COMPARISON,
  /** Concatenation, shifts, sums and pipes, whose order among each other differs by version. */
  SUM,
  PRODUCT,
  NOT,
  INSTANCEOF,
  PREFIX,
  POWER,
  PRIMARY;

  public boolean isBelow(Precedence other) {
    return compareTo(other) < 0;
  }

  /** How tightly the expression holds together. */
  public static Precedence of(Node node) {
    return switch (node.kind()) {
      case THROW, INCLUDE, PRINT, YIELD, ARROW_FUNCTION -> ANY;
      case ASSIGN, REFERENCE_ASSIGN, COMPOUND_ASSIGN -> ASSIGNMENT;
      case TERNARY, SHORT_TERNARY -> TERNARY;
      case BINARY -> endsOpen(node) ? ANY : of(node.operator());
      case INSTANCEOF -> INSTANCEOF;
      case UNARY, CAST, CLONE ->
          endsOpen(node) ? ANY : node.firstKind() == TokenKind.NOT ? NOT : PREFIX;
      default -> PRIMARY;
    };
  }

  /** Whether it ends in an operand that would swallow what follows, as {@code !$a = 1} does. */
  private static boolean endsOpen(Node node) {
    Node last = node;
    while (last.is(NodeKind.BINARY)
        || last.is(NodeKind.UNARY)
        || last.is(NodeKind.CAST)
        || last.is(NodeKind.CLONE)) {
      last = last.lastChild();
    }
    return of(last).isBelow(TERNARY);
  }

  private static Precedence of(TokenKind operator) {
    return switch (operator) {
      case OR, XOR, AND -> ANY;
      case COALESCE -> COALESCE;
      case BOOLEAN_OR -> OR;
      case BOOLEAN_AND -> AND;
      case BAR, CARET, AMPERSAND, REFERENCE_AMPERSAND -> BITWISE;
      case EQUAL, NOT_EQUAL, IDENTICAL, NOT_IDENTICAL, SPACESHIP -> EQUALITY;
      case LESS, LESS_EQUAL, GREATER, GREATER_EQUAL -> COMPARISON;
      case STAR, SLASH, PERCENT -> PRODUCT;
      case POW -> POWER;
      default -> SUM;
    };
  }

  /** Whether an expression of this precedence can stand in the node's place without parentheses. */
  public boolean fits(Node node) {
    Node parent = node.parent();
    boolean first = parent.child(0) == node;
    return switch (parent.kind()) {
      case BINARY ->
          of(parent.operator()).isBelow(this)
              || (this == PREFIX && !first)
              || (this == AND && of(parent.operator()) == AND);
      case UNARY, CAST -> !isBelow(PREFIX);
      case INSTANCEOF -> first ? !isBelow(PREFIX) : this == PRIMARY;
      case TERNARY, SHORT_TERNARY -> TERNARY.isBelow(this);
      case ASSIGN, COMPOUND_ASSIGN, PRINT, YIELD, ARROW_FUNCTION, KEY_VALUE, THROW, INCLUDE ->
          this != ANY;
      case INDEX,
          PROPERTY,
          METHOD_CALL,
          CALL,
          STATIC_CALL,
          STATIC_PROPERTY,
          CLASS_CONSTANT,
          NEW,
          CLONE ->
          !first || this == PRIMARY;
      default -> true;
    };
  }
}
