package castfix.analysis.flow;

import castfix.analysis.index.TypeReader;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.value.Elements;
import castfix.analysis.value.Operators;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;

/** Interprets assignments of every form. */
final class Assignments {
  private final Scope scope;

  Assignments(Scope scope) {
    this.scope = scope;
  }

  Value eval(Node node, boolean asked) {
    Node target = node.child(0);
    if (target.is(NodeKind.ARRAY)) {
      Value value = source(node.child(1), target, asked);
      assign(target, value);
      return value;
    }
    if (!PlaceSyntax.isPlace(target)) {
      node.children().forEach(child -> scope.expressions.eval(child, false));
      return Value.UNKNOWN;
    }
    boolean wanted = asked || scope.run.isRoot(target) || scope.places.isTracked(target);
    Places.Place place = scope.places.prepare(target, wanted);
    return switch (node.kind()) {
      case ASSIGN -> write(place, documented(node, scope.expressions.eval(node.child(1), wanted)));
      case REFERENCE_ASSIGN -> bind(place, node.child(1));
      case COMPOUND_ASSIGN -> compound(node, place, wanted);
      default -> {
        Value before = scope.expressions.record(target, scope.places.read(place), wanted);
        Value after =
            write(place, Operators.stepped(before).from("is stepped up or down", node.start()));
        yield node.is(NodeKind.PREFIX_STEP) ? after : before;
      }
    };
  }

  private Value write(Places.Place place, Value value) {
    if (scope.run.isRoot(place.node()) && !place.node().is(NodeKind.VARIABLE)) {
      scope.places.read(place);
    }
    return scope.places.write(place, value);
  }

  /** Applies a {@code @var} comment above the statement. */
  private Value documented(Node assignment, Value value) {
    Node target = assignment.child(0);
    Value claim =
        target.is(NodeKind.VARIABLE) && scope.variables.isTracked(target)
            ? new TypeReader(scope.run.file, scope.members.enclosingClass())
                .documented(assignment, "@var", target.text())
            : Value.UNKNOWN;
    return claim.isUnknown()
        ? value
        : scope.run.interpreter.documented(
            scope.run.file, value, claim, value.origin().phrase(), value.origin().offset());
  }

  private Value compound(Node node, Places.Place place, boolean wanted) {
    if (node.operator() == TokenKind.COALESCE_ASSIGN) {
      Value present = scope.places.read(place).without(Types.NULL);
      Env skipped = scope.env.copy();
      Value assigned = write(place, scope.expressions.eval(node.child(1), wanted));
      Env written = scope.env;
      scope.env = skipped;
      if (place.node().is(NodeKind.VARIABLE)) {
        scope.variables.narrow(place.node(), value -> value.without(Types.NULL));
      }
      scope.env.join(written);
      return present.join(assigned);
    }
    Value right = scope.expressions.eval(node.child(1), wanted);
    Value left = scope.expressions.record(place.node(), scope.places.read(place), wanted);
    if (node.operator() == TokenKind.DOT_ASSIGN) {
      scope.mayRunMagic(left.join(right), node);
    }
    Value result = wanted ? scope.expressions.operate(node, left, right) : Value.UNKNOWN;
    return write(
        place, result.from("comes from the operator " + node.operator().label(), node.start()));
  }

  private Value bind(Places.Place place, Node source) {
    Origin cause = Origin.at("is a reference", source.start());
    share(source, cause);
    bind(place, cause);
    return Value.UNKNOWN.from(cause);
  }

  private void bind(Places.Place place, Origin cause) {
    if (place.node().is(NodeKind.VARIABLE)) {
      scope.variables.bind(place.node(), cause);
    } else {
      scope.places.alias(place, cause);
    }
  }

  private void share(Node source, Origin cause) {
    if (PlaceSyntax.isPlace(source)) {
      scope.places.alias(scope.places.prepare(source, false), cause);
    } else {
      scope.expressions.eval(source, false);
    }
  }

  /** Evaluates what a {@code foreach} takes its values from. */
  Value source(Node source, Node pattern) {
    return source(source, pattern, false);
  }

  private Value source(Node source, Node pattern, boolean asked) {
    if (!PlaceSyntax.takesReference(pattern)) {
      boolean watched = scope.run.watch() != null && scope.run.hasMark(pattern);
      return scope.expressions.eval(
          source, asked || watched || scope.run.slice.isMentionedIn(pattern));
    }
    if (scope.run.isRoot(source) && PlaceSyntax.isPlace(source.unparenthesized())) {
      scope.expressions.eval(source, true);
    }
    Origin cause = Origin.at("is a reference", pattern.start());
    share(source.unparenthesized(), cause);
    return Value.UNKNOWN.from(cause);
  }

  /** Assigns to a place, a reference or a destructuring pattern. */
  void assign(Node target, Value value) {
    if (target.is(NodeKind.ARRAY)) {
      // Unlike an offset, destructuring a string gives null.
      Value container =
          value.mayBe(Types.STRING) && value.types() != Types.ANY
              ? value.without(Types.STRING).join(Value.MISSING)
              : value;
      scope.mayRunMagic(value, target);
      for (int i = 0; i < target.childCount(); i++) {
        Node item = target.child(i);
        boolean keyed = item.is(NodeKind.KEY_VALUE);
        Value key = keyed ? scope.expressions.eval(item.child(0), true) : Value.ofInt(i);
        assign(keyed ? item.child(1) : item, Elements.read(container, key));
      }
    } else if (target.is(NodeKind.REFERENCE) && PlaceSyntax.isPlace(target.child(0))) {
      bind(
          scope.places.prepare(target.child(0), false),
          Origin.at("is a reference", target.start()));
    } else if (PlaceSyntax.isPlace(target)) {
      scope.places.write(scope.places.prepare(target, scope.places.isTracked(target)), value);
    }
  }

  void unset(Node target) {
    if (target.is(NodeKind.VARIABLE)) {
      scope.variables.unset(target);
    } else if (PlaceSyntax.isPlace(target)) {
      scope.places.unset(scope.places.prepare(target, scope.places.isTracked(target)));
    }
  }
}
