package castfix.config;

import castfix.files.UserError;
import castfix.lexer.PhpVersion;
import castfix.parser.Parser;
import castfix.recipes.Level;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.RecipeSettings;
import castfix.recipes.Strategy;
import castfix.recipes.all.Recipes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Combines the flags, the overrides, the config and the manifests, in that order, for each file.
 */
public final class Settings {
  private static final String OBJECT_RECIPE = "scalar-object-cast";

  private static final String NULLABLE = "nullable-casts";
  private static final String DOWNGRADE = "nullable-casts-downgrade";

  private final Config config;
  private final Layer flags;
  private final Parser parser;

  /** By the overrides that match, and the PHP version of the manifests. */
  private final Map<String, FileSettings> combined = new ConcurrentHashMap<>();

  /** Throws if a strategy lacks the setting that it needs. */
  public Settings(Config config, Layer flags) {
    this.config = config;
    this.flags = flags;
    boolean nullableCasts = false;
    for (int i = 0; i <= config.overrides().size(); i++) {
      BitSet one = new BitSet();
      one.set(i);
      FileSettings settings = combine(one, null);
      check(settings);
      nullableCasts |= settings.isOn(NULLABLE) || settings.isOn(DOWNGRADE);
    }
    this.parser = new Parser(config.shortOpenTags(), nullableCasts);
  }

  /** The parser for the project's dialect. */
  public Parser parser() {
    return parser;
  }

  private void check(FileSettings settings) {
    if (settings.isOn(NULLABLE) && settings.isOn(DOWNGRADE)) {
      throw new UserError(
          NULLABLE + " writes the syntax that " + DOWNGRADE + " removes; run one after the other");
    }
    if (settings.asksFor(Strategy.WRAPPER) && settings.forRecipes().wrapperClass().isEmpty()) {
      throw new UserError(
          "the wrapper strategy needs its class: set \"class\" under [recipes."
              + OBJECT_RECIPE
              + "] in "
              + ConfigLoader.FILE);
    }
    if (settings.asksFor(Strategy.CUSTOM) && config.replacements().isEmpty()) {
      throw new UserError(
          "the custom strategy needs a template: set \"int\", \"float\" or \"object\" under [replacements] in "
              + ConfigLoader.FILE);
    }
  }

  /** Differs for any two sets of flags that differ. */
  public String flagsAsText() {
    return flags.php() + " " + flags.rules() + " " + flags.level() + " " + flags.strategies();
  }

  public Config config() {
    return config;
  }

  /** The settings of a file, but for the PHP version that its manifests give. */
  public FileSettings of(Path file) {
    return of(file, null);
  }

  /** The settings of a file whose manifests give the PHP version. */
  public FileSettings of(Path file, @Nullable PhpVersion php) {
    BitSet overrides = new BitSet();
    for (int i = 0; i < config.overrides().size(); i++) {
      overrides.set(i, config.overrides().get(i).paths().cover(file, false));
    }
    return combined.computeIfAbsent(overrides + " " + php, unused -> combine(overrides, php));
  }

  private FileSettings combine(BitSet overrides, @Nullable PhpVersion php) {
    List<Layer> layers = new ArrayList<>(List.of(flags));
    for (int i = config.overrides().size() - 1; i >= 0; i--) {
      if (overrides.get(i)) {
        layers.add(config.overrides().get(i).settings());
      }
    }
    layers.add(config.settings());
    Map<String, Level> levels = new HashMap<>();
    Map<String, List<Strategy>> strategies = new HashMap<>();
    for (String name : Recipes.names()) {
      levels.put(
          name,
          first(
                  layers,
                  layer -> layer.of(name).level() != null ? layer.of(name).level() : layer.level())
              .orElse(Level.LIKELY));
      List<Strategy> asked = new ArrayList<>();
      layers.forEach(
          layer ->
              Stream.of(layer.of(name).strategies(), layer.strategies()).forEach(asked::addAll));
      if (!config.replacements().isEmpty()) {
        asked.add(Strategy.CUSTOM);
      }
      strategies.put(name, asked);
    }
    List<Recipe> recipes =
        Recipes.ALL.stream().filter(recipe -> isOn(recipe.info(), layers)).toList();
    RecipeSettings forRecipes =
        new RecipeSettings(
            first(layers, Layer::php).orElse(php),
            recipes.stream().map(recipe -> recipe.info().name()).collect(Collectors.toSet()),
            strategies,
            first(layers, layer -> layer.of(OBJECT_RECIPE).key()).orElse("value"),
            first(layers, layer -> layer.of(OBJECT_RECIPE).className()).orElse(""),
            config.replacements());
    List<Recipe> traced =
        recipes.stream()
            .filter(recipe -> forRecipes.strategyOf(recipe.info()) == Strategy.TRACE)
            .toList();
    // A trace is for the sites that nothing is known of, and removing it must restore the file.
    traced.forEach(
        recipe ->
            levels.put(
                recipe.info().name(), Objects.requireNonNullElse(flags.level(), Level.POSSIBLE)));
    boolean tracesOnly = !traced.isEmpty() || flags.strategies().equals(List.of(Strategy.TRACE));
    return new FileSettings(tracesOnly ? traced : recipes, levels, forRecipes);
  }

  /** A rule set leaves out a recipe that a later layer turns off. A recipe's own name does not. */
  private static boolean isOn(RecipeInfo recipe, List<Layer> layers) {
    for (Layer layer : layers) {
      Boolean enabled = layer.of(recipe.name()).enabled();
      List<String> rules = layer.rules();
      if (enabled != null) {
        return enabled;
      }
      if (rules != null) {
        return rules.contains(recipe.name())
            || (Recipes.isInSet(recipe, rules)
                && first(layers, other -> other.of(recipe.name()).enabled()).orElse(true));
      }
    }
    return Recipes.DEFAULT_RULES.contains(recipe.ruleSet());
  }

  private static <T> Optional<T> first(List<Layer> layers, Function<Layer, @Nullable T> setting) {
    return layers.stream().map(setting).filter(Objects::nonNull).findFirst();
  }
}
