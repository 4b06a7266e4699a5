package castfix.recipes.coercions;

import castfix.analysis.coercion.Coercion;
import castfix.analysis.coercion.Place;
import castfix.analysis.coercion.ValueKind;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Remedy;
import castfix.recipes.edit.Evaluation;
import castfix.recipes.edit.Form;
import castfix.recipes.edit.PhpLiterals;
import castfix.recipes.edit.Precedence;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fixes through the helper, for a value or a container of which too little is known for a cast.
 */
record HelperFixes(CoercionSite site, Context context) {

  /** Why no plain fix of a key will do, or the empty string. */
  String doubtOfContainer() {
    Node index = site.operand().parent();
    Value container =
        site.coercion().place() == Place.KEY && index.is(NodeKind.INDEX)
            ? context.valueOf(index.child(0))
            : Value.NOTHING;
    return container.mayBe(Types.OBJECT)
        ? "the container may be an object, which gets the key as it is"
        : container.mayBe(Types.STRING)
            ? "the container may be a string, which warns of such a key as it is"
            : "";
  }

  /**
   * Takes the kinds that any recipe objects to and those that this one does, and gives null if the
   * helper cannot.
   */
  Remedy.@Nullable Fix of(Set<ValueKind> open, List<ValueKind> affected) {
    Node operand = site.operand();
    Coercion coercion = site.coercion();
    if (context.isConstantExpression(operand)) {
      return null;
    }
    if (coercion.place() == Place.KEY) {
      List<String> container =
          doubtOfContainer().isEmpty() ? List.of() : path(operand.parent().child(0));
      return container == null ? null : call("key", container.toArray(String[]::new));
    }
    Value value = site.value();
    // It makes a number of a numeric string, so the place must do that too.
    boolean truncates =
        open.contains(ValueKind.FRACTION)
            && !coercion.allows(Types.STRING)
            && !coercion.allows(Types.FLOAT);
    if (!affected.contains(ValueKind.NULL) || coercion.place() != Place.BUILTIN) {
      return truncates && context.isConfirmed() && affected.contains(ValueKind.FRACTION)
          ? call("truncate")
          : null;
    }
    String fallback =
        Objects.requireNonNull(
            PhpLiterals.converted(Value.ofTypes(Types.NULL), coercion.outcome(ValueKind.NULL)));
    if (!truncates || value.types() == Types.ANY) {
      return call("orElse", fallback);
    }
    String helper = context.helper().reference(operand);
    String padding = context.style().padding();
    Form both =
        new Form(
            helper + "::truncate(" + padding + helper + "::orElse(" + padding,
            ", " + fallback + padding + ")" + padding + ")",
            Precedence.ANY,
            Precedence.PRIMARY);
    return Remedy.Fix.of(context.rewrites().reshape(operand, operand, both), "truncate", "orElse");
  }

  private Remedy.Fix call(String method, String... more) {
    Node operand = site.operand();
    return Remedy.Fix.of(
        context
            .rewrites()
            .toCall(operand, operand, context.helper().reference(operand) + "::" + method, more),
        method);
  }

  /**
   * Code that finds the container again without a warning or an effect: its root, then its keys.
   */
  private @Nullable List<String> path(Node container) {
    if (container.hasComment() || context.settings().supportsBelow(7, 0)) {
      return null;
    }
    if (container.is(NodeKind.INDEX) && container.childCount() == 2) {
      Node key = container.child(1);
      List<String> outer =
          key.is(NodeKind.VARIABLE)
                  || (Evaluation.isLiteral(key) && key.text().lines().count() == 1)
              ? path(container.child(0))
              : null;
      return outer == null
          ? null
          : Stream.concat(
                  outer.stream(), Stream.of(key.is(NodeKind.VARIABLE) ? quietly(key) : key.text()))
              .toList();
    }
    boolean declared =
        (container.is(NodeKind.STATIC_PROPERTY)
                ? container.child(0).is(NodeKind.NAME)
                : container.is(NodeKind.PROPERTY) && container.child(0).is(NodeKind.VARIABLE))
            && context.facts().propertyOf(container) != null;
    return (declared || (container.is(NodeKind.VARIABLE) && !container.isVariable("$GLOBALS")))
        ? List.of(quietly(container))
        : null;
  }

  private String quietly(Node place) {
    return place.compactText() + (new Receivers(context).isSet(place) ? "" : " ?? null");
  }
}
