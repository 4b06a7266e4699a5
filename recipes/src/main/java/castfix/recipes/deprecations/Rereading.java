package castfix.recipes.deprecations;

import castfix.analysis.source.Mentions;
import castfix.analysis.value.Types;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import castfix.recipes.Context;
import castfix.recipes.edit.Evaluation;

/** Tells whether a fix may name a place a second time. */
final class Rereading {
  private Rereading() {}

  /** Whether reading and then writing the place does what changing it in one step does. */
  static boolean isSafe(Node place, Context context) {
    if (place.hasComment()
        || place.text().lines().count() != 1
        || !Evaluation.isPlainTarget(place)
        || context.isConstantExpression(place)) {
      return false;
    }
    if (!place.is(NodeKind.INDEX)) {
      return place.is(NodeKind.VARIABLE)
          || place.child(0).is(NodeKind.NAME)
          || place.child(0).isVariable("$this")
          || context.valueOf(place.child(0)).isAlways(Types.OBJECT)
          || context.facts().propertyOf(place) != null;
    }
    // An ArrayAccess object ignores "++", a string refuses it, and a key that is not set warns
    // twice.
    Node key = place.childCount() == 2 ? place.child(1) : null;
    return key != null
        && context.valueOf(place.child(0)).isAlways(Types.ARRAY)
        && (Evaluation.isLiteral(key)
            || (key.is(NodeKind.VARIABLE)
                && context.facts().isPlainAndSet(key)
                && context.valueOf(key).isOnly(Types.INT | Types.STRING)))
        && isSafe(place.child(0), context);
  }

  /** Whether the place is a variable that the expression can neither see nor change. */
  static boolean isUntouchedBy(Node place, Node expression, Context context) {
    Node scope = context.file().scopes().of(place);
    return place.is(NodeKind.VARIABLE)
        && scope.kind().isFunction()
        && !expression.holds(
            node ->
                node.isVariable(place.text())
                    || node.is(NodeKind.VARIABLE_VARIABLE)
                    || node.is(NodeKind.INCLUDE))
        && Mentions.of(context.file(), context.file().scopes().outermost(place), place.text())
            .stream()
            .noneMatch(Rereading::mayBeShared);
  }

  private static boolean mayBeShared(Node mention) {
    Node parent = mention.parent();
    return switch (parent.kind()) {
      case REFERENCE, REFERENCE_ASSIGN, GLOBAL, DEFINITION -> true;
      case PARAMETER -> new ParameterView(parent).byReference();
      default -> false;
    };
  }
}
