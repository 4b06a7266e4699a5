package castfix.config;

import castfix.files.UserError;
import castfix.lexer.PhpVersion;
import castfix.recipes.Level;
import castfix.recipes.Strategy;
import castfix.recipes.all.Recipes;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The settings that can differ by path: those of the flags, of an override, or of the config's top.
 */
public record Layer(
    @Nullable PhpVersion php,
    @Nullable List<String> rules,
    @Nullable Level level,
    List<Strategy> strategies,
    Map<String, Layer.ForRecipe> recipes) {
  public static final Layer EMPTY = new Layer(null, null, null, List.of(), Map.of());

  /** A {@code [recipes.NAME]} table. */
  public record ForRecipe(
      @Nullable Boolean enabled,
      @Nullable Level level,
      List<Strategy> strategies,
      @Nullable String key,
      @Nullable String className) {
    static final ForRecipe EMPTY = new ForRecipe(null, null, List.of(), null, null);
  }

  ForRecipe of(String recipe) {
    return recipes.getOrDefault(recipe, ForRecipe.EMPTY);
  }

  public static PhpVersion php(String text, Function<String, UserError> failure) {
    return PhpVersion.parse(text)
        .orElseThrow(() -> failure.apply("\"" + text + "\" is not a PHP version, such as \"8.1\""));
  }

  public static String rule(String word, Function<String, UserError> failure) {
    return Words.choose(
        "rule set or recipe", word, Recipes.rules().toArray(String[]::new), failure);
  }
}
