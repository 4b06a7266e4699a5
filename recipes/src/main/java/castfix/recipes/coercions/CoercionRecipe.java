package castfix.recipes.coercions;

import castfix.analysis.coercion.Coercion;
import castfix.analysis.coercion.Place;
import castfix.analysis.coercion.RuleSet;
import castfix.analysis.coercion.ValueKind;
import castfix.analysis.graph.Step;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Flag;
import castfix.analysis.index.Hierarchy;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Probe;
import castfix.recipes.Reasons;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reports the implicit conversions that one rule set objects to. */
public final class CoercionRecipe implements Recipe {
  private final RecipeInfo info;
  private final String consequence;
  private final Predicate<ValueKind> concerns;

  /**
   * Several recipes can share a rule set, each for the values that it concerns.
   *
   * @param consequence what the rule set does about the conversion, to end a message with
   */
  CoercionRecipe(RecipeInfo info, String consequence, Predicate<ValueKind> concerns) {
    this.info = info;
    this.consequence = consequence;
    this.concerns = concerns;
  }

  @Override
  public RecipeInfo info() {
    return info;
  }

  @Override
  public boolean mayApply(Tokens tokens) {
    return true;
  }

  @Override
  public boolean matches(Node node, Context context) {
    CoercionSites sites = new CoercionSites(context);
    return isOnlyForKeys()
        ? sites.isKey(node)
        : sites.isTyped(node)
            || (sites.isIntegral(node) && objectsTo(ValueKind.FRACTION, Coercion.KEY));
  }

  private boolean isOnlyForKeys() {
    return objectsTo(ValueKind.NULL, Coercion.KEY);
  }

  @Override
  public List<Node> inputs(Node node, Context context) {
    return new CoercionSites(context).inputs(node);
  }

  boolean objectsTo(ValueKind kind, Coercion coercion) {
    return concerns.test(kind) && RuleSet.named(info.ruleSet()).objectsTo(kind, coercion);
  }

  @Override
  public List<Finding> inspect(Node node, Context context) {
    return sitesOf(node, context).stream()
        .filter(site -> !context.isSettledByHelper(site.operand(), info.name()))
        .map(site -> inspect(site, context))
        .filter(Objects::nonNull)
        .toList();
  }

  private List<CoercionSite> sitesOf(Node node, Context context) {
    CoercionSites finder = new CoercionSites(context);
    List<CoercionSite> sites =
        new ArrayList<>(!isOnlyForKeys() && finder.isTyped(node) ? finder.typed(node) : List.of());
    // unset() takes null for a key without a word.
    sites.addAll(
        finder.isIntegral(node) && !(isOnlyForKeys() && node.parent().is(NodeKind.UNSET))
            ? finder.integral(node)
            : List.of());
    return sites;
  }

  @Override
  public @Nullable Probe probe(Node node, Node operand, Context context) {
    boolean written =
        operand == node || (node.is(NodeKind.COMPOUND_ASSIGN) && operand == node.child(0));
    return sitesOf(node, context).stream()
        .filter(
            site ->
                site.operand() == operand
                    && !written
                    && site.obstacle().isEmpty()
                    && !context.facts().isMoving(operand))
        .map(
            site ->
                Probe.implicit(
                    operand,
                    Arrays.stream(ValueKind.values())
                        .filter(kind -> objectsTo(kind, site.coercion()))
                        .map(kind -> Bytes.lower(kind.name()))
                        .collect(Collectors.joining(" "))))
        .findFirst()
        .orElse(null);
  }

  private @Nullable Finding inspect(CoercionSite site, Context context) {
    Value value = site.value();
    Coercion coercion = site.coercion();
    Set<ValueKind> kinds = kindsOf(value, context);
    List<ValueKind> affected = kinds.stream().filter(kind -> objectsTo(kind, coercion)).toList();
    if (affected.isEmpty()) {
      boolean converts =
          (kinds.stream().anyMatch(kind -> coercion.outcome(kind) > 0)
                  || (isOnlyForKeys() && value.constant() == null))
              && Arrays.stream(ValueKind.values()).anyMatch(kind -> objectsTo(kind, coercion));
      boolean proved =
          !value.mayBe(Types.WHOLE_FLOAT)
              || value.constant() != null
              || !objectsTo(ValueKind.HUGE_FLOAT, coercion);
      // Beside a number, a string is converted after all.
      boolean mixed =
          coercion.place() == Place.OPERAND
              && coercion.allows(Types.STRING)
              && value.mayBe(Types.OTHER_NUMERIC);
      return converts && proved && !mixed && new Receivers(context).doubt(site.operand()).isEmpty()
          ? Finding.safe(
              site.operand(),
              "the conversion for " + site.where() + " is not affected",
              Reasons.of(site.operand(), value, Reasons.proof(value), context))
          : null;
    }
    // Input and docblocks say what may be there, but nothing rules out the rest.
    boolean unknown = value.mayBe(Types.RESOURCE) && value.mayBe(Types.OBJECT);
    boolean certain = affected.size() == kinds.size();
    List<ValueKind> evident =
        certain || unknown
            ? List.of()
            : affected.stream()
                .filter(kind -> context.evidence().shows(value, coercion, kinds, kind))
                .toList();
    Finding byWay =
        certain
                || !evident.isEmpty()
                || !affected.contains(ValueKind.NULL)
                || coercion.outcome(ValueKind.NULL) == Coercion.TYPE_ERROR
            ? null
            : byWayOfNull(site, kinds, affected, context);
    if (byWay != null) {
      return byWay;
    }
    Value explained = value.explaining(typesOf(evident));
    String doubt =
        evident.isEmpty() ? "" : context.evidence().doubt(site.operand(), explained.origin());
    Level level =
        certain
            ? Level.CERTAIN
            : evident.isEmpty() || !doubt.isEmpty() ? Level.POSSIBLE : Level.LIKELY;
    String what = describe(evident.isEmpty() ? affected : evident);
    String clause =
        certain
            ? "is always " + what
            : !evident.isEmpty()
                ? "may be " + what + doubt
                : unknown ? "may be anything" : "is not proved never to be " + what;
    String message =
        "passing "
            + (unknown ? "such a value" : what)
            + " as "
            + Bytes.decode(site.where())
            + " "
            + consequence;
    return new Finding(
        site.operand(),
        level,
        message,
        Reasons.of(site.operand(), explained, clause, context),
        new CoercionFixes(site, kinds, context).remedy(affected, level));
  }

  private @Nullable Finding byWayOfNull(
      CoercionSite site, Set<ValueKind> kinds, List<ValueKind> affected, Context context) {
    List<Step> way = context.evidence().wayOfNull(site.operand(), site.value());
    return way.isEmpty()
        ? null
        : new Finding(
            site.operand(),
            Level.LIKELY,
            "passing null as " + Bytes.decode(site.where()) + " " + consequence,
            Reasons.way(Reasons.subject(site.operand()), way.get(0), context),
            new CoercionFixes(site, kinds, context).remedy(affected, Level.LIKELY),
            way,
            List.of());
  }

  private static int typesOf(List<ValueKind> kinds) {
    return kinds.stream().mapToInt(ValueKind::types).reduce(0, (a, b) -> a | b);
  }

  /** The kinds of the value, with what its class says of {@code __toString}. */
  private static Set<ValueKind> kindsOf(Value value, Context context) {
    // Arithmetic gives an object only for GMP and BcMath numbers, which no scalar type takes today.
    boolean overloaded =
        !value.isEvidently(Types.OBJECT)
            && !value.mayBe(Types.RESOURCE)
            && value.instance() == null
            && value.mayBe(Types.INT | Types.FLOAT);
    Set<ValueKind> kinds = ValueKind.of(overloaded ? value.without(Types.OBJECT) : value);
    // A counter could overflow to a float, but that is no reason to report every one.
    if (value.mayBe(Types.INT)
        && !value.mayBe(Types.FRACTION)
        && !value.isEvidently(Types.WHOLE_FLOAT)) {
      kinds.remove(ValueKind.HUGE_FLOAT);
    }
    Instance instance = value.instance();
    ClassInfo info =
        instance == null ? null : context.index().classInfo(context.file(), instance.className());
    if (instance != null && info != null) {
      Hierarchy hierarchy = new Hierarchy(context.index(), context.file());
      if (hierarchy.method(info, "__toString") != null) {
        kinds.remove(ValueKind.OBJECT);
      } else if ((instance.exact() || info.has(Flag.FINAL))
          && hierarchy.lacksMethod(info, "__toString")) {
        kinds.remove(ValueKind.STRINGABLE);
      }
    }
    return kinds;
  }

  private static String describe(List<ValueKind> kinds) {
    if (kinds.stream()
        .allMatch(kind -> kind == ValueKind.FRACTION || kind == ValueKind.FRACTION_STRING)) {
      return "a number with a fractional part";
    }
    if (kinds.stream()
        .noneMatch(
            kind ->
                kind.isUsual()
                    || kind == ValueKind.FRACTION_STRING
                    || kind == ValueKind.WHOLE_STRING)) {
      return "a number too large to convert exactly";
    }
    return kinds.equals(List.of(ValueKind.TEXT))
        ? "a string that is not numeric"
        : Types.describe(typesOf(kinds));
  }
}
