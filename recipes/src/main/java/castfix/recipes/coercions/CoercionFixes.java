package castfix.recipes.coercions;

import castfix.analysis.coercion.Coercion;
import castfix.analysis.coercion.Place;
import castfix.analysis.coercion.ValueKind;
import castfix.analysis.source.Literals;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Level;
import castfix.recipes.Remedy;
import castfix.recipes.edit.Evaluation;
import castfix.recipes.edit.Form;
import castfix.recipes.edit.PhpLiterals;
import castfix.recipes.edit.Precedence;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a conversion explicit. A fix gives the same result for every value that can arrive, and
 * every value that causes a TypeError today still does. It settles all the rule sets that are on at
 * once, so that they agree on it.
 */
record CoercionFixes(CoercionSite site, Set<ValueKind> kinds, Context context) {
  private static final Set<ValueKind> FRACTIONS =
      Set.of(ValueKind.FRACTION, ValueKind.FRACTION_STRING);

  Remedy remedy(List<ValueKind> affected, Level level) {
    Coercion coercion = site.coercion();
    if (affected.stream().allMatch(kind -> coercion.outcome(kind) == Coercion.TYPE_ERROR)) {
      return new Remedy.None("such a value is a TypeError today too, and a cast would hide that");
    }
    if (!site.obstacle().isEmpty()) {
      return new Remedy.None(site.obstacle());
    }
    if (context.facts().isMoving(operand()) || isOwnKey()) {
      return new Remedy.None(
          "PHP reads the variable only after what follows it, which may change it");
    }
    if (isUnsetKeyOfLiteral()) {
      return new Remedy.None(
          "the variable may not be set, and PHP 8.5 deprecates the null that a fix would pass on");
    }
    Set<ValueKind> open = EnumSet.noneOf(ValueKind.class);
    for (CoercionRecipe recipe : CoercionRecipes.IMPLICIT) {
      kinds.stream()
          .filter(
              kind ->
                  context.isOn(recipe.info().name())
                      && recipe.objectsTo(kind, coercion)
                      && coercion.outcome(kind) != Coercion.TYPE_ERROR)
          .forEach(open::add);
    }
    if (level == Level.POSSIBLE
        && !context.isConfirmed()
        && open.stream().noneMatch(kind -> kind.isUsual() || kind == ValueKind.FRACTION_STRING)) {
      return new Remedy.None(
          "only numbers beyond the usual range are affected, and a cast would not make those right");
    }
    HelperFixes helper = new HelperFixes(site, context);
    // The helper is worth its call where PHP complains today, and there is reason to think that it
    // does.
    boolean urgent =
        !isInOldStatic()
            && (level.atLeast(Level.LIKELY) || context.isConfirmed())
            && Stream.of("null-to-builtin", "lossy-implicit-int", "null-key")
                .anyMatch(context::isOn);
    if (!helper.doubtOfContainer().isEmpty()) {
      Remedy.Fix keyed = urgent ? helper.of(open, affected) : null;
      return keyed != null ? keyed : new Remedy.None(helper.doubtOfContainer());
    }
    int target = coercion.outcome(open.iterator().next());
    Remedy.Fix fix = complete(open, target);
    if (fix == null && canCast(target) && !rival(target, true).isEmpty()) {
      return new Remedy.None(
          "a cast here would be a finding of " + rival(target, true) + ", which is also on");
    }
    if (fix == null
        && affected.contains(ValueKind.NULL)
        && open.contains(ValueKind.NULL)
        && canCoalesce()) {
      fix = reshaped(coalescing());
    }
    fix = fix == null && urgent ? helper.of(open, affected) : fix;
    if (fix == null) {
      return new Remedy.None(
          level == Level.POSSIBLE
              ? "no cast gives today's result for every type that may arrive"
              : "no cast gives today's result, or today's TypeError, for every value that may arrive");
    }
    String override = new Receivers(context).doubt(operand());
    return override.isEmpty() ? fix : new Remedy.None(override);
  }

  private Node operand() {
    return site.operand();
  }

  /** A write to {@code $a[$a]} makes null an array before it reads the key. */
  private boolean isOwnKey() {
    Node key = operand().unparenthesized();
    if (site.coercion().place() != Place.KEY || !key.is(NodeKind.VARIABLE)) {
      return false;
    }
    Node base = operand().parent();
    while (base.is(NodeKind.INDEX)) {
      base = base.child(0).unparenthesized();
    }
    return base.isVariable(key.text());
  }

  /** There PHP only warns of the variable, and does not go on to treat it as a null key. */
  private boolean isUnsetKeyOfLiteral() {
    return site.coercion().place() == Place.KEY
        && operand().parent().is(NodeKind.KEY_VALUE)
        && operand().unparenthesized().is(NodeKind.VARIABLE)
        && kinds.contains(ValueKind.NULL)
        && !canCoalesce();
  }

  /** Before PHP 8.3, a static variable's first value is a constant expression. */
  private boolean isInOldStatic() {
    Node node = context.file().scopes().of(operand());
    while (node != null
        && !node.is(NodeKind.STATIC)
        && (node.kind().isFunction() || !node.kind().isExpression())) {
      node = node.childAt(operand().start());
    }
    return node != null && node.is(NodeKind.STATIC) && !context.settings().allows(8, 3);
  }

  /** A fix for all the given kinds, or null. */
  private Remedy.@Nullable Fix complete(Set<ValueKind> open, int target) {
    String literal = literal(target);
    if (literal != null) {
      return Remedy.Fix.of(context.rewrites().toLiteral(operand(), literal));
    }
    if (open.equals(Set.of(ValueKind.NULL)) && canCoalesce()) {
      return reshaped(coalescing());
    }
    if ((context.isConstantExpression(operand()) && !context.settings().allows(8, 5))
        || isInOldStatic()) {
      return null;
    }
    String cast = context.style().cast(Coercion.nameOf(target));
    if (canCast(target) && rival(target, true).isEmpty()) {
      return reshaped(Form.prefix(cast));
    }
    // The longer forms are not worth it for a value that nothing speaks against.
    if (open.stream().noneMatch(kind -> site.value().isEvidently(kind.types()) && kind.isUsual())
        || site.value().mayBe(Types.RESOURCE)
        || context.isConstantExpression(operand())) {
      return null;
    }
    Remedy.Fix conditional =
        operand().is(NodeKind.VARIABLE) && !mayBeBigNumber()
            ? conditional(open, target, cast)
            : null;
    return conditional != null ? conditional : truncating(open);
  }

  /**
   * The kinds, with the overflow that is too remote to report but must still cause its TypeError.
   */
  private Stream<ValueKind> possibleKinds() {
    return Stream.concat(
        kinds.stream(),
        ValueKind.of(site.value()).stream().filter(kind -> kind == ValueKind.HUGE_FLOAT));
  }

  /**
   * Arithmetic on an unknown value may give a GMP or BcMath number, which an operator takes as it
   * is. Any other place refuses it, so there the cast is written if a float is evident.
   */
  private boolean mayBeBigNumber() {
    Place place = site.coercion().place();
    return site.value().mayBe(Types.OBJECT)
        && (place.isOperand() || (place == Place.KEY && !site.value().isEvidently(Types.FLOAT)));
  }

  /** The recipe that is on and would report the cast in the next run, or the empty string. */
  private String rival(int target, boolean castsNull) {
    if (castsNull && site.value().mayBe(Types.NULL) && context.isOn("null-erasing-cast")) {
      return "null-erasing-cast";
    }
    if (target == Types.BOOL && context.isOn("explicit-bool-cast")) {
      return "explicit-bool-cast";
    }
    return target == Types.INT
            && site.value().mayBe(Types.FRACTION)
            && context.isOn("lossy-float-cast")
        ? "lossy-float-cast"
        : "";
  }

  private boolean canCast(int target) {
    return !mayBeBigNumber() && possibleKinds().allMatch(kind -> castIsExact(kind, target));
  }

  private boolean castIsExact(ValueKind kind, int target) {
    int outcome = site.coercion().outcome(kind);
    boolean fuzzy = kind == ValueKind.TEXT && (target & Types.NUMBER) != 0;
    return !fuzzy && (outcome == target || (outcome == Coercion.UNCHANGED && kind.is(target)));
  }

  private @Nullable String literal(int target) {
    Value value = site.value();
    if (kinds.size() != 1
        || !(Literals.keyword(operand()) != 0 || Evaluation.isLiteral(operand()))) {
      return null;
    }
    return PhpLiterals.converted(value, target);
  }

  private boolean canCoalesce() {
    return new Receivers(context).isSet(operand()) && !context.settings().supportsBelow(7, 0);
  }

  private Form coalescing() {
    String fallback =
        PhpLiterals.converted(Value.ofTypes(Types.NULL), site.coercion().outcome(ValueKind.NULL));
    // "$a ?? $b" takes one more default without parentheses.
    boolean chain =
        operand().is(NodeKind.BINARY)
            && operand().operator() == TokenKind.COALESCE
            && operand().child(1).is(NodeKind.VARIABLE)
            && new Receivers(context).isSet(operand().child(1));
    return new Form(
        "",
        " ?? " + fallback,
        chain ? Precedence.COALESCE : Precedence.PREFIX,
        Precedence.COALESCE);
  }

  private Remedy.@Nullable Fix conditional(Set<ValueKind> open, int target, String cast) {
    String name = operand().text();
    if (!open.stream().allMatch(kind -> castIsExact(kind, target))) {
      return null;
    }
    // Neither form casts null.
    if (!rival(target, false).isEmpty()) {
      return null;
    }
    if (!open.contains(ValueKind.NULL)
        && !context.isOn("null-check-idiom")
        && possibleKinds().allMatch(kind -> kind == ValueKind.NULL || castIsExact(kind, target))) {
      return Remedy.Fix.of(
          context
              .rewrites()
              .replace(operand(), name + " === null ? null : " + cast + name, Precedence.TERNARY));
    }
    // The last form reads the variable twice, and so would warn twice if it is not set.
    if (open.stream().allMatch(kind -> kind.is(Types.BOOL))
        && (!kinds.contains(ValueKind.NULL) || canCoalesce())) {
      int one = open.iterator().next().types();
      String test =
          open.size() > 1
              ? context.style().call(context.function("is_bool", operand()), name)
                  + " ? "
                  + cast
                  + name
              : name
                  + " === "
                  + (one == Types.TRUE)
                  + " ? "
                  + PhpLiterals.converted(Value.ofTypes(one), target);
      return Remedy.Fix.of(
          context.rewrites().replace(operand(), test + " : " + name, Precedence.TERNARY));
    }
    return null;
  }

  /** A cast would also take INF and NAN, which an int parameter refuses. */
  private Remedy.@Nullable Fix truncating(Set<ValueKind> open) {
    boolean withNull = open.contains(ValueKind.NULL);
    if (!open.stream()
            .allMatch(
                kind ->
                    FRACTIONS.contains(kind)
                        || kind == ValueKind.NULL
                        || kind == ValueKind.HUGE_FLOAT)
        || (withNull && !canCoalesce())
        || open.stream().noneMatch(FRACTIONS::contains)) {
      return null;
    }
    // It turns a numeric string into a number, so the place must do that too.
    if (site.value().mayBe(Types.NUMERIC_STRING)
        && (site.coercion().allows(Types.STRING) || site.coercion().place().isOperand())) {
      return null;
    }
    String padding = context.style().padding();
    Form inner = withNull ? coalescing() : new Form("", "", Precedence.ANY, Precedence.ANY);
    Form form =
        new Form(
            context.helper().reference(operand()) + "::truncate(" + padding,
            inner.suffix() + padding + ")",
            inner.slot(),
            Precedence.PRIMARY);
    return Remedy.Fix.of(context.rewrites().reshape(operand(), operand(), form), "truncate");
  }

  private Remedy.Fix reshaped(Form form) {
    return Remedy.Fix.of(context.rewrites().reshape(operand(), operand(), form));
  }
}
