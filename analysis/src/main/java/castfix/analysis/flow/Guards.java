package castfix.analysis.flow;

import castfix.analysis.builtin.BuiltinCall;
import castfix.analysis.builtin.BuiltinGuards;
import castfix.analysis.builtin.BuiltinResults;
import castfix.analysis.index.Role;
import castfix.analysis.index.Signature;
import castfix.analysis.source.Effects;
import castfix.analysis.value.Operators;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Outcome;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a condition's outcome proves of the variables and paths in it. */
final class Guards {
  /** The types that have one value only, so that "not identical" excludes the type. */
  private static final Set<Integer> SINGLETONS =
      Set.of(Types.NULL, Types.FALSE, Types.TRUE, Types.EMPTY_STRING);

  private static final int NUMERIC = Types.NUMBER | Types.NUMERIC_STRING;

  private final Scope scope;

  Guards(Scope scope) {
    this.scope = scope;
  }

  /** Whether the condition may prove something of a tracked variable. */
  boolean narrows(Node node) {
    if (!scope.run.slice.isMentionedIn(node)) {
      return false;
    }
    return switch (node.kind()) {
      case VARIABLE, INDEX, PROPERTY, STATIC_PROPERTY -> scope.places.isTracked(node);
      case PARENTHESIZED, UNARY, ISSET, EMPTY, INSTANCEOF, ASSIGN -> anyNarrows(node);
      case BINARY -> isComparison(node.operator()) && anyNarrows(node);
      case CALL, METHOD_CALL, STATIC_CALL -> isGuard(new CallView(node));
      default -> false;
    };
  }

  private boolean anyNarrows(Node node) {
    return node.children().stream().anyMatch(this::narrows);
  }

  private static boolean isComparison(TokenKind operator) {
    return Operators.isLoose(operator)
        || operator == TokenKind.IDENTICAL
        || operator == TokenKind.NOT_IDENTICAL;
  }

  private boolean isGuard(CallView call) {
    Signature builtin = scope.calls.builtin(call);
    return builtin != null
        ? BuiltinGuards.isGuard(builtin.name())
        : scope.calls.isListed(call, Role.GUARD);
  }

  boolean isBool(Node node) {
    return switch (node.kind()) {
      case BINARY ->
          Operators.isLogical(node.operator())
              || (isComparison(node.operator()) && node.operator() != TokenKind.SPACESHIP);
      case UNARY -> node.firstKind() == TokenKind.NOT;
      case ISSET, EMPTY, INSTANCEOF -> true;
      default -> narrows(node) && valueOf(node).isOnly(Types.BOOL);
    };
  }

  /** Whether evaluating the node changes nothing. A fix of a cast in it keeps that so. */
  boolean isQuiet(Node node) {
    return Effects.isQuiet(node, this::standsForQuietCast);
  }

  private boolean standsForQuietCast(CallView call) {
    TokenKind cast = scope.run.interpreter.roles().conversionOf(scope, call);
    return cast != null && cast != TokenKind.STRING_CAST;
  }

  /** Keeps what follows from an evaluated condition's being truthy, or falsy. */
  void assume(Node node, boolean truthy) {
    assume(node, Outcome.of(truthy), checkedBy("a condition", node));
  }

  void assumeIdentical(Node node, Value other, Node at) {
    assume(node, Outcome.identicalTo(other), checkedBy("a strict comparison", at));
  }

  /** After a call that returns only if its first argument is numeric. */
  void assumeNumeric(CallView call) {
    if (!call.arguments().isEmpty() && call.isPositional()) {
      argument(call, 0, NUMERIC, checkedBy(Calls.label(call), call.node()));
    }
  }

  private static Origin checkedBy(String what, Node at) {
    return Origin.at("is checked by " + what, at.start());
  }

  private void assume(Node node, Outcome outcome, Origin proof) {
    switch (node.kind()) {
      case PARENTHESIZED -> assume(node.child(0), outcome, proof);
      case VARIABLE, INDEX, PROPERTY, STATIC_PROPERTY -> {
        scope.places.narrow(node, value -> restrict(value, outcome.types(), proof));
        if (outcome.excludes(Types.NULL)) {
          assumeContainer(node);
        }
      }
      case ASSIGN -> assumeAssigned(node, outcome, proof);
      case UNARY -> {
        if (node.firstKind() == TokenKind.AT) {
          assume(node.child(0), outcome, proof);
        } else if (node.firstKind() == TokenKind.NOT) {
          decided(outcome, truth -> assume(node.child(0), !truth));
        }
      }
      case EMPTY -> decided(outcome, truth -> assume(node.child(0), !truth));
      case ISSET -> decided(outcome, truth -> assumeSet(node, truth));
      case INSTANCEOF -> decided(outcome, truth -> assumeInstance(node, truth));
      case BINARY -> {
        if (node.operator() == TokenKind.COALESCE && isQuiet(node.child(1))) {
          assume(node.child(0), Outcome.anyOf(outcome.types() | Types.NULL), proof);
        } else {
          decided(outcome, truth -> assumeCompared(node, truth));
        }
      }
      case CAST, TERNARY -> assumeConverted(node, outcome, proof);
      case CALL, METHOD_CALL, STATIC_CALL -> assumeResult(new CallView(node), outcome);
      default -> {}
    }
  }

  /**
   * Sees through the forms in which a fix makes a conversion explicit, which leave a string as it
   * is.
   */
  private void assumeConverted(Node node, Outcome outcome, Origin proof) {
    Node operand = node.lastChild();
    String test =
        node.is(NodeKind.TERNARY)
                && operand.is(NodeKind.VARIABLE)
                && node.end() - node.start() < 200
            ? node.child(0).compactText()
            : "";
    boolean onBool =
        !test.isEmpty()
            && (test.equals(operand.text() + "===false")
                || (test.equals("is_bool(" + operand.text() + ")")
                    && scope.calls.builtin(new CallView(node.child(0))) != null));
    if ((onBool
            && (isQuiet(node.child(1))
                || node.child(1).compactText().equals("(string)" + operand.text())))
        || (node.is(NodeKind.CAST) && node.firstKind() == TokenKind.STRING_CAST)) {
      assume(operand, Outcome.anyOf(outcome.types() | ~Types.STRING), proof);
    }
  }

  /** Every element and property of null or of a bool is null. */
  private void assumeContainer(Node place) {
    Node container = place;
    while ((container.is(NodeKind.INDEX) || container.is(NodeKind.PROPERTY))
        && container.childCount() == 2
        && isQuiet(container.child(1))) {
      container = container.child(0);
    }
    if (container != place
        && container.is(NodeKind.VARIABLE)
        && scope.variables.isLocal(container)) {
      scope.variables.narrow(
          container, value -> value.isUnknown() ? value : value.without(Types.NULL | Types.BOOL));
    }
  }

  /** For an expression whose value is a bool. */
  private static void decided(Outcome outcome, Consumer<Boolean> then) {
    if (outcome.excludes(Types.TRUE) != outcome.excludes(Types.FALSE)) {
      then.accept(outcome.excludes(Types.FALSE));
    }
  }

  /** A guard replaces the origin only if it settles what a conversion cares about. */
  private static Value restrict(Value value, int types, Origin proof) {
    Value kept = value.only(types);
    // A check for one kind of value is evidence that such values arrive.
    boolean oneType =
        Stream.of(Types.STRING, Types.INT, Types.FLOAT, Types.BOOL)
            .anyMatch(type -> (types & ~type) == 0);
    kept = oneType && value.isUnknown() ? kept.withEvident(kept.types()) : kept;
    boolean settles =
        (value.mayBe(Types.FUZZY_STRING) && !kept.mayBe(Types.FUZZY_STRING))
            || (value.mayBe(Types.SCALAR) && !kept.mayBe(Types.SCALAR));
    // The elements of an input array are still input, and a null or false keeps its own origin.
    boolean keepsOrigin =
        (kept.mayBe(Types.ARRAY) && kept.origin().input())
            || (kept.evident() & value.evident() & (Types.NULL | Types.BOOL)) != 0;
    return settles && !keepsOrigin ? kept.from(proof) : kept;
  }

  private void assumeAssigned(Node assignment, Outcome outcome, Origin proof) {
    Node target = assignment.child(0);
    if (target.is(NodeKind.VARIABLE)) {
      assume(target, outcome, proof);
      scope.run.slice.request(target.text());
      if (!isReference(target) && !scope.run.slice.occursIn(target.text(), assignment.child(1))) {
        assume(assignment.child(1), outcome, proof);
      }
    }
  }

  private void assumeSet(Node isset, boolean truth) {
    boolean steady =
        isset.childCount() == 1 || isset.children().stream().allMatch(scope.places::isSteady);
    if (truth && steady) {
      isset
          .children()
          .forEach(child -> assume(child, Outcome.anyOf(~Types.NULL), checkedBy("isset()", isset)));
    } else if (isset.childCount() == 1 && isset.child(0).is(NodeKind.VARIABLE)) {
      assume(isset.child(0), Outcome.anyOf(Types.NULL), checkedBy("isset()", isset));
    }
  }

  private void assumeInstance(Node test, boolean truth) {
    if (truth && test.child(1).is(NodeKind.NAME)) {
      Value object = scope.members.instanceOf(test.child(1)).from(checkedBy("instanceof", test));
      scope.places.narrow(
          test.child(0).unparenthesized(),
          value ->
              value.instance() != null && value.instance().exact()
                  ? value.only(Types.OBJECT)
                  : object);
    }
  }

  private void assumeCompared(Node comparison, boolean truth) {
    TokenKind operator = comparison.operator();
    if (!isComparison(operator)) {
      return;
    }
    for (int side = 0; side < 2; side++) {
      Node subject = comparison.child(side);
      Node other = comparison.child(1 - side);
      // The left operand's value may be read after the right one has changed it.
      boolean steady =
          side == 0
              ? leavesAlone(other, subject)
              : !other.unparenthesized().is(NodeKind.VARIABLE) || leavesAlone(subject, other);
      Outcome outcome =
          steady ? compared(operator, truth, side == 0, valueOf(subject), valueOf(other)) : null;
      if (outcome != null) {
        assume(subject, outcome, checkedBy("a comparison", comparison));
      }
    }
  }

  private static @Nullable Outcome compared(
      TokenKind operator, boolean truth, boolean subjectFirst, Value subject, Value other) {
    if (operator == TokenKind.IDENTICAL || operator == TokenKind.NOT_IDENTICAL) {
      if (truth == (operator == TokenKind.IDENTICAL)) {
        return Outcome.identicalTo(other);
      }
      return SINGLETONS.contains(other.types()) ? Outcome.anyOf(~other.types()) : null;
    }
    boolean equality = operator == TokenKind.EQUAL || operator == TokenKind.NOT_EQUAL;
    boolean equal = truth == (operator == TokenKind.EQUAL);
    if (equality && (other.types() == Types.TRUE || other.types() == Types.FALSE)) {
      return Outcome.of(equal == (other.types() == Types.TRUE));
    }
    if (equality
        && !equal
        && (other.types() == Types.NULL || other.types() == Types.EMPTY_STRING)) {
      return Outcome.anyOf(~(Types.NULL | Types.FALSE | Types.EMPTY_STRING));
    }
    if (other.constant() instanceof Long number && subject.isOnly(Types.INT | Types.BOOL)) {
      boolean above = operator == (subjectFirst ? TokenKind.GREATER : TokenKind.LESS);
      boolean nonZero = equality ? equal == (number != 0) : above && truth && number >= 0;
      return nonZero ? Outcome.of(true) : null;
    }
    return null;
  }

  private void assumeResult(CallView call, Outcome outcome) {
    if (call.arguments().isEmpty() || !call.isPositional()) {
      return;
    }
    Signature builtin = scope.calls.builtin(call);
    if (builtin == null) {
      if (outcome.truthy() && scope.calls.isListed(call, Role.GUARD)) {
        assumeNumeric(call);
      }
      return;
    }
    BuiltinCall evaluated =
        new BuiltinCall(
            builtin, call.arguments(), call.arguments().stream().map(this::valueOf).toList());
    BuiltinGuards.Proof proof = BuiltinGuards.proof(evaluated, outcome);
    if (proof == null) {
      return;
    }
    Origin origin = checkedBy(builtin.name() + "()", call.node());
    if (!BuiltinResults.mayRunCode(evaluated)
        || !mayChangeItself(call.arguments().get(proof.argument()))) {
      argument(call, proof.argument(), proof.types(), origin);
    }
    Value groups = BuiltinGuards.matches(evaluated);
    if (groups != null && call.arguments().get(2).is(NodeKind.VARIABLE)) {
      scope.variables.narrow(
          call.arguments().get(2),
          old -> groups.arrivingFrom("is matched by preg_match()", call.node().start()));
    }
  }

  /**
   * The guard may call an object's {@code __toString}, which may put something else in its place.
   */
  private boolean mayChangeItself(Node argument) {
    Node holder = argument.unparenthesized();
    while (holder.is(NodeKind.INDEX) || holder.is(NodeKind.ASSIGN)) {
      holder = holder.child(0).unparenthesized();
    }
    Value value = valueOf(argument);
    return value.mayBe(Types.OBJECT)
        && !value.origin().input()
        && !(holder.is(NodeKind.VARIABLE) && scope.variables.isLocal(holder));
  }

  private void argument(CallView call, int position, int types, Origin proof) {
    List<Node> arguments = call.arguments();
    Node subject = arguments.get(position);
    for (Node later : arguments.subList(position + 1, arguments.size())) {
      boolean overwrites =
          later.is(NodeKind.VARIABLE) && scope.run.slice.occursIn(later.text(), subject);
      if (overwrites
          || !leavesAlone(later, subject)
          || (later.is(NodeKind.VARIABLE) && isReference(later))) {
        return;
      }
    }
    assume(subject, Outcome.anyOf(types), proof);
  }

  private boolean isReference(Node variable) {
    int slot = scope.run.slice.slot(variable.text());
    return slot < 0 || scope.env.isAliased(slot);
  }

  /** Whether evaluating one expression cannot have changed what the other names. */
  private boolean leavesAlone(Node later, Node subject) {
    Node inner = subject.unparenthesized();
    return isQuiet(later)
        || (inner.is(NodeKind.VARIABLE)
            && scope.variables.isLocal(inner)
            && (!scope.run.slice.occursIn(inner.text(), later) || onlyReads(later)));
  }

  /**
   * Whether the node is made of casts and built-in calls that write none of this function's
   * variables.
   */
  private boolean onlyReads(Node node) {
    if (CallView.isCall(node)
        && scope.run.interpreter.roles().conversionOf(scope, new CallView(node)) != null) {
      return new CallView(node).arguments().stream().allMatch(this::onlyReads);
    }
    if (node.is(NodeKind.CALL)) {
      Signature builtin = scope.calls.builtin(new CallView(node));
      return builtin != null
          && !builtin.takesReference()
          && !BuiltinCalls.VARIABLE_WRITERS.contains(builtin.name())
          && node.child(1).children().stream().allMatch(this::onlyReads);
    }
    boolean wraps = node.is(NodeKind.CAST) || node.is(NodeKind.PARENTHESIZED);
    return wraps ? onlyReads(node.child(0)) : isQuiet(node);
  }

  private Value valueOf(Node node) {
    return scope.run.facts.valueOf(node);
  }
}
