package castfix.config;

import castfix.files.PathNames;
import castfix.files.UserError;
import castfix.lexer.PhpVersion;
import castfix.parser.Parser;
import castfix.recipes.Level;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.RecipeSettings;
import castfix.recipes.Strategy;
import castfix.recipes.all.Recipes;
import java.nio.file.Files;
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
 * Combines the flags, the overrides, the config and composer.json, in that order, for each file.
 */
public final class Settings {
  private static final String OBJECT_RECIPE = "scalar-object-cast";

  private static final String NULLABLE = "nullable-casts";
  private static final String DOWNGRADE = "nullable-casts-downgrade";

  private final Config config;
  private final Layer flags;
  private final Parser parser;
  private final Path workingDirectory;

  /** By the overrides that match, and the PHP version of composer.json. */
  private final Map<String, FileSettings> combined = new ConcurrentHashMap<>();

  private final Map<Path, Optional<Composer>> composers = new ConcurrentHashMap<>();

  /** Throws if a strategy lacks the setting that it needs. */
  public Settings(Config config, Layer flags, Path workingDirectory) {
    this.config = config;
    this.flags = flags;
    this.workingDirectory = workingDirectory;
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

  public Config config() {
    return config;
  }

  public FileSettings of(Path file) {
    BitSet overrides = new BitSet();
    for (int i = 0; i < config.overrides().size(); i++) {
      overrides.set(
          i, config.overrides().get(i).paths().stream().anyMatch(glob -> glob.covers(file)));
    }
    Composer composer = composerOf(PathNames.parent(file));
    PhpVersion php = composer == null ? null : composer.php();
    return combined.computeIfAbsent(overrides + " " + php, unused -> combine(overrides, php));
  }

  /** The nearest composer.json, from the folder upwards. */
  public @Nullable Composer composerOf(Path folder) {
    Optional<Composer> known = composers.get(folder);
    if (known == null) {
      Path file = folder.resolve(Composer.FILE);
      Path parent = folder.getParent();
      boolean top = parent == null || Files.exists(folder.resolve(".git"));
      known =
          Optional.ofNullable(
              Files.isRegularFile(file)
                  ? Composer.read(folder, PathNames.shown(workingDirectory, file))
                  : top ? null : composerOf(PathNames.parent(folder)));
      composers.put(folder, known);
    }
    return known.orElse(null);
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
            || (rules.contains(recipe.ruleSet())
                && first(layers, other -> other.of(recipe.name()).enabled()).orElse(true));
      }
    }
    return Recipes.DEFAULT_RULES.contains(recipe.ruleSet());
  }

  private static <T> Optional<T> first(List<Layer> layers, Function<Layer, @Nullable T> setting) {
    return layers.stream().map(setting).filter(Objects::nonNull).findFirst();
  }
}
