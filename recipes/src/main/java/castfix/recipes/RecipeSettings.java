package castfix.recipes;

import castfix.lexer.PhpVersion;
import castfix.recipes.edit.Template;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the config and the flags say to the recipes about one file.
 *
 * @param php the oldest PHP that the project runs on, if it says so
 * @param enabled the names of the recipes that are on
 * @param strategies by recipe name, in order of preference
 * @param objectKey the property that holds a wrapped scalar
 * @param wrapperClass the project's class for a wrapped scalar, or the empty string
 * @param replacements the project's own code for "int", "float" and "object"
 */
public record RecipeSettings(
    @Nullable PhpVersion php,
    Set<String> enabled,
    Map<String, List<Strategy>> strategies,
    String objectKey,
    String wrapperClass,
    Map<String, Template> replacements) {
  /** Whether the project is known to run on nothing older than the version. */
  public boolean allows(int major, int minor) {
    return php != null && php.atLeast(major, minor);
  }

  /** Whether the project is known to run on something older than the version. */
  public boolean supportsBelow(int major, int minor) {
    return php != null && !php.atLeast(major, minor);
  }

  public RecipeSettings withStrategy(String recipe, Strategy strategy) {
    return new RecipeSettings(
        php, enabled, Map.of(recipe, List.of(strategy)), objectKey, wrapperClass, replacements);
  }

  public Strategy strategyOf(RecipeInfo recipe) {
    return strategies.getOrDefault(recipe.name(), List.of()).stream()
        .filter(recipe.strategies()::contains)
        .findFirst()
        .orElse(Strategy.PRESERVE);
  }
}
