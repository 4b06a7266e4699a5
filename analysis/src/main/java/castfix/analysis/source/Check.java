package castfix.analysis.source;

import castfix.analysis.value.Operators;
import castfix.analysis.value.Types;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A condition that decides whether an expression runs. Checks are found by the syntax, and only
 * nearby, so they serve to weigh evidence and never as a proof.
 *
 * @param outcome what the condition must give for the expression to run
 */
public record Check(Node condition, boolean outcome) {
  private static final int MOST_LEVELS = 30;
  private static final int MOST_EARLIER = 30;
  private static final int LONGEST_CONDITION = 300;

  /** The conditions around the node, and those of the early exits before it, in its function. */
  public static List<Check> before(Node node) {
    List<Check> checks = new ArrayList<>();
    Node inner = node;
    for (int level = 0;
        level < MOST_LEVELS && !inner.is(NodeKind.SCRIPT) && !inner.kind().isFunction();
        level++) {
      if (inner.parent().child(0) != inner) {
        addGoverning(inner, checks);
      }
      inner = inner.parent();
    }
    checks.removeIf(
        check -> check.condition.endToken() - check.condition.firstToken() > LONGEST_CONDITION);
    return checks;
  }

  private static void addGoverning(Node node, List<Check> checks) {
    Node parent = node.parent();
    Node first = parent.child(0);
    switch (parent.kind()) {
      case ELSE_IF, WHILE, TERNARY, CASE, SWITCH, MATCH_ARM ->
          checks.add(new Check(first, !parent.is(NodeKind.TERNARY) || node == parent.child(1)));
      case SHORT_TERNARY -> checks.add(new Check(first, false));
      case FOR -> {
        if (node != parent.child(1)) {
          parent.child(1).children().forEach(condition -> checks.add(new Check(condition, true)));
        }
      }
      case BINARY -> {
        if (Operators.isLogical(parent.operator())) {
          checks.add(new Check(first, Operators.isConjunction(parent.operator())));
        }
      }
      case IF -> {
        checks.add(new Check(first, node == parent.child(1)));
        earlier(node).stream()
            .filter(clause -> clause.is(NodeKind.ELSE_IF))
            .forEach(clause -> checks.add(new Check(clause.child(0), false)));
      }
      case BLOCK, SCRIPT ->
          earlier(node).stream()
              .filter(statement -> statement.is(NodeKind.IF))
              .forEach(statement -> addExits(statement, checks));
      default -> {}
    }
  }

  private static List<Node> earlier(Node node) {
    int index = node.parent().indexAt(node.start());
    return node.parent().children().subList(Math.max(0, index - MOST_EARLIER), index);
  }

  private static void addExits(Node statement, List<Check> checks) {
    boolean otherwiseLeaves =
        statement.lastChild().is(NodeKind.ELSE) && leaves(statement.lastChild().child(0));
    for (int i = 1; i < Math.min(statement.childCount(), MOST_EARLIER); i++) {
      Node clause = i == 1 ? statement : statement.child(i);
      if (!clause.is(NodeKind.ELSE) && (otherwiseLeaves || leaves(clause.child(1)))) {
        checks.add(new Check(clause.child(0), !leaves(clause.child(1))));
      }
    }
  }

  private static boolean leaves(Node statement) {
    return switch (statement.kind()) {
      case RETURN, BREAK, CONTINUE, GOTO -> true;
      case EXPRESSION_STATEMENT ->
          statement.child(0).is(NodeKind.THROW) || statement.child(0).is(NodeKind.EXIT);
      case BLOCK -> statement.childCount() > 0 && leaves(statement.lastChild());
      default -> false;
    };
  }

  /**
   * Whether the check may fail because a part of its condition is empty: false, 0 or "". That is
   * what most built-ins make of null and false.
   */
  public boolean mayRefuseEmpty(Node part) {
    Boolean truth = false;
    for (Node node = part; node != condition && truth != null; node = node.parent()) {
      Node outer = node.parent();
      if (outer.is(NodeKind.EMPTY)
          || CallView.namesFunction(outer, "is_null")
          || (outer.is(NodeKind.UNARY) && outer.firstKind() == TokenKind.NOT)) {
        truth = !truth;
      } else if (outer.is(NodeKind.BINARY) && Operators.isLogical(outer.operator())) {
        if (truth == Operators.isConjunction(outer.operator())) {
          // The other operand decides.
          return false;
        }
      } else if (outer.is(NodeKind.BINARY)) {
        truth = comparedWithEmpty(outer, outer.child(0) == node);
      }
    }
    return !Objects.equals(truth, outcome);
  }

  /** What a comparison gives if one side is empty, or null if there is no telling. */
  private static @Nullable Boolean comparedWithEmpty(Node comparison, boolean left) {
    Node other = comparison.child(left ? 1 : 0);
    boolean empty =
        "".equals(Literals.string(other))
            || (Literals.keyword(other) & (Types.FALSE | Types.NULL)) != 0;
    // "=== 0" holds for strlen(''), and not for strpos('', 'a').
    boolean zero = other.is(NodeKind.NUMBER) && other.text().equals("0");
    return switch (comparison.operator()) {
      case EQUAL -> empty || zero;
      case NOT_EQUAL -> !(empty || zero);
      case IDENTICAL -> zero ? null : empty;
      case NOT_IDENTICAL -> zero ? null : !empty;
      case LESS, LESS_EQUAL -> left;
      case GREATER, GREATER_EQUAL -> !left;
      default -> null;
    };
  }
}
