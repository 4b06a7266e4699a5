package castfix.analysis.flow;

import castfix.analysis.source.Literals;
import castfix.analysis.value.Operators;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Interprets the expressions that branch. */
final class Conditions {
  private final Scope scope;

  Conditions(Scope scope) {
    this.scope = scope;
  }

  /** Goes on where the condition holds, and returns the state in which it does not. */
  Env test(Node condition) {
    Node node = condition.unparenthesized();
    if (node.is(NodeKind.UNARY) && node.firstKind() == TokenKind.NOT) {
      return swap(test(node.child(0)));
    }
    if (node.is(NodeKind.BINARY) && Operators.isLogical(node.operator())) {
      boolean both = Operators.isConjunction(node.operator());
      Env decided = both ? test(node.child(0)) : swap(test(node.child(0)));
      Env otherwise = test(node.child(1));
      (both ? otherwise : scope.env).join(decided);
      return otherwise;
    }
    boolean narrows = scope.guards.narrows(node);
    scope.expressions.eval(node, narrows);
    return Literals.keyword(node) == Types.TRUE ? scope.env.unreached() : split(node, narrows);
  }

  private Env split(Node evaluated, boolean narrows) {
    Env holds = scope.env.copy();
    if (narrows) {
      scope.guards.assume(evaluated, false);
    }
    Env fails = swap(holds);
    if (narrows) {
      scope.guards.assume(evaluated, true);
    }
    return fails;
  }

  /** Goes on in the given state, and returns the present one. */
  private Env swap(Env next) {
    Env present = scope.env;
    scope.env = next;
    return present;
  }

  Value ternary(Node node, boolean wanted) {
    Env otherwise;
    Value first;
    if (node.is(NodeKind.SHORT_TERNARY)) {
      boolean narrows = scope.guards.narrows(node.child(0));
      first = scope.expressions.eval(node.child(0), wanted || narrows).only(Types.TRUTHY);
      otherwise = split(node.child(0), narrows);
    } else {
      otherwise = test(node.child(0));
      first = scope.expressions.eval(node.child(1), wanted);
    }
    Env taken = swap(otherwise);
    Value second = scope.expressions.eval(node.lastChild(), wanted);
    scope.env.join(taken);
    return first.join(second);
  }

  Value match(Node node, boolean wanted) {
    Node subject = node.child(0);
    List<Node> arms = node.children(NodeKind.MATCH_ARM);
    boolean narrows =
        scope.guards.narrows(subject)
            && arms.stream()
                .allMatch(arm -> conditionsOf(arm).stream().allMatch(scope.guards::isQuiet));
    scope.expressions.eval(subject, narrows);
    Map<Node, Env> entries = new HashMap<>();
    for (Node arm : arms) {
      for (Node condition : conditionsOf(arm)) {
        Env matched = swap(compare(subject, condition, narrows));
        entries.computeIfAbsent(arm, unused -> matched).join(matched);
      }
    }
    Env unmatched = scope.env;
    Env after = unmatched.unreached();
    Value result = Value.NOTHING;
    for (Node arm : arms) {
      scope.env = entries.getOrDefault(arm, unmatched);
      result = result.join(scope.expressions.eval(arm.lastChild(), wanted));
      after.join(scope.env);
    }
    scope.env = after;
    return result;
  }

  private static List<Node> conditionsOf(Node arm) {
    return arm.children().subList(0, arm.childCount() - 1);
  }

  /** Like {@link #test}, for {@code subject === condition}. */
  private Env compare(Node subject, Node condition, boolean narrows) {
    if (Literals.keyword(subject) == Types.TRUE) {
      Env otherwise = test(condition);
      // A truthy value that is not true matches no more than a falsy one.
      if (!scope.guards.isBool(condition.unparenthesized())) {
        otherwise.join(scope.env);
      }
      return otherwise;
    }
    Value compared = scope.expressions.eval(condition, narrows);
    Env otherwise = scope.env.copy();
    if (narrows) {
      scope.guards.assumeIdentical(subject, compared, condition);
    }
    return otherwise;
  }
}
