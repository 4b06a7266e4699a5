package castfix.recipes.all;

import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.casts.CastAlias;
import castfix.recipes.casts.ExplicitBoolCast;
import castfix.recipes.casts.FuzzyConversionCall;
import castfix.recipes.casts.FuzzyNumberCast;
import castfix.recipes.casts.LossyFloatCast;
import castfix.recipes.casts.ScalarObjectCast;
import castfix.recipes.casts.UnsetCast;
import castfix.recipes.coercions.CoercionRecipes;
import castfix.recipes.coercions.ReservedTypeName;
import castfix.recipes.deprecations.Deprecations;
import castfix.recipes.nullable.NullCheckIdiom;
import castfix.recipes.nullable.NullErasingCast;
import castfix.recipes.nullable.NullableCastSyntax;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every recipe. Where two fixes overlap, that of the earlier recipe applies. */
public final class Recipes {
  public static final List<String> DEFAULT_RULES = List.of("fuzzy-casts", "cast-names");

  public static final List<Recipe> ALL =
      Stream.concat(
              Stream.of(
                  new NullCheckIdiom(),
                  new NullErasingCast(),
                  FuzzyNumberCast.INT,
                  FuzzyNumberCast.FLOAT,
                  new ScalarObjectCast(),
                  new FuzzyConversionCall(),
                  new LossyFloatCast(),
                  new ExplicitBoolCast(),
                  new CastAlias(),
                  new UnsetCast(),
                  new NullableCastSyntax(),
                  new ReservedTypeName()),
              Stream.concat(CoercionRecipes.IMPLICIT.stream(), Deprecations.ALL.stream()))
          .toList();

  /** The word for the sets of all the shipped versions. */
  public static final String DEPRECATIONS = "deprecations";

  /** The other sets and recipes that a word of {@code --rules} stands for. */
  private static final Map<String, List<String>> INCLUDED =
      Map.of(
          DEPRECATIONS,
          List.of("php80", "php81", "php83", "php85", "cast-alias"),
          "php85",
          List.of("cast-alias"));

  private Recipes() {}

  /** Whether one of the words names a set that holds the recipe. */
  public static boolean isInSet(RecipeInfo recipe, Collection<String> rules) {
    return rules.contains(recipe.ruleSet())
        || rules.stream()
            .map(rule -> INCLUDED.getOrDefault(rule, List.of()))
            .anyMatch(more -> more.contains(recipe.ruleSet()) || more.contains(recipe.name()));
  }

  public static List<String> names() {
    return ALL.stream().map(recipe -> recipe.info().name()).toList();
  }

  /** Every word that {@code --rules} takes: the sets, then the recipes. */
  public static List<String> rules() {
    return Stream.concat(
            Stream.concat(
                ALL.stream().map(recipe -> recipe.info().ruleSet()), Stream.of(DEPRECATIONS)),
            names().stream())
        .distinct()
        .toList();
  }

  /** The recipes as they are listed: by rule set, the default sets first. */
  public static List<Recipe> listed() {
    List<String> order = Stream.concat(DEFAULT_RULES.stream(), rules().stream().sorted()).toList();
    return ALL.stream()
        .sorted(Comparator.comparingInt(recipe -> order.indexOf(recipe.info().ruleSet())))
        .toList();
  }

  /** The recipes that the given sets and recipe names stand for. */
  public static List<Recipe> select(Collection<String> rules) {
    return ALL.stream()
        .filter(recipe -> rules.contains(recipe.info().name()) || isInSet(recipe.info(), rules))
        .toList();
  }
}
