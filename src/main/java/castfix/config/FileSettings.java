package castfix.config;

import castfix.recipes.Level;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeSettings;
import castfix.recipes.Strategy;
import castfix.recipes.all.Recipes;
import java.util.List;
import java.util.Map;

/**
 * What applies to one file.
 *
 * @param levels by recipe name, the lowest level to act on
 */
public record FileSettings(
    List<Recipe> recipes, Map<String, Level> levels, RecipeSettings forRecipes) {
  public Level levelOf(Recipe recipe) {
    return levels.getOrDefault(recipe.info().name(), Level.LIKELY);
  }

  public boolean isOn(String rule) {
    return recipes.stream()
        .anyMatch(
            recipe ->
                recipe.info().name().equals(rule) || Recipes.isInSet(recipe.info(), List.of(rule)));
  }

  public boolean asksFor(Strategy strategy) {
    return recipes.stream().anyMatch(recipe -> forRecipes.strategyOf(recipe.info()) == strategy);
  }
}
