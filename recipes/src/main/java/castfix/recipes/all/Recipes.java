package castfix.recipes.all;

import castfix.recipes.casts.CastAlias;
import java.util.Collection;
import castfix.recipes.casts.ExplicitBoolCast;
import castfix.recipes.casts.FuzzyConversionCall;
import castfix.recipes.casts.FuzzyNumberCast;
import java.util.List;
import castfix.recipes.casts.LossyFloatCast;
import castfix.recipes.Recipe;
import castfix.recipes.casts.ScalarObjectCast;
import java.util.stream.Stream;
import castfix.recipes.casts.UnsetCast;
/** Every recipe. Where two fixes overlap, that of the earlier recipe applies. */
public final class Recipes {
  public static final List<String> DEFAULT_RULES = List.of("fuzzy-casts", "cast-names");

  public static final List<Recipe> ALL =
      List.of(
          FuzzyNumberCast.INT,
          FuzzyNumberCast.FLOAT,
          new ScalarObjectCast(),
          new FuzzyConversionCall(),
          new LossyFloatCast(),
          new ExplicitBoolCast(),
          new CastAlias(),
          new UnsetCast());

  private Recipes() {}

  public static List<String> names() {
    return ALL.stream().map(recipe -> recipe.info().name()).toList();
  }

  /** Every word that {@code --rules} takes: the sets, then the recipes. */
  public static List<String> rules() {
    return Stream.concat(ALL.stream().map(recipe -> recipe.info().ruleSet()), names().stream()).distinct().toList();
  }

  /** The recipes that the given sets and recipe names stand for. */
  public static List<Recipe> select(Collection<String> rules) {
    return ALL.stream().filter(recipe -> rules.contains(recipe.info().name()) || rules.contains(recipe.info().ruleSet())).toList();
  }
}
