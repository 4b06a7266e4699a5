package castfix.config;

import castfix.analysis.index.AnalysisOptions;
import castfix.analysis.index.Role;
import castfix.analysis.source.Names;
import castfix.analysis.value.Conversions;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Trust;
import castfix.files.Discovery;
import castfix.files.Globs;
import castfix.files.PathNames;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.recipes.Level;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Strategy;
import castfix.recipes.all.Recipes;
import castfix.recipes.edit.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a config's entries, and turns them into a {@link Config}. */
record ConfigReader(Path folder) {
  private static final String LABEL = "[A-Za-z_\\x80-\\x{10ffff}][\\w\\x80-\\x{10ffff}]*";

  private static final String NAME = "\\\\?" + LABEL + "(?:\\\\" + LABEL + ")*";
  private static final List<String> LAYER_KEYS =
      List.of("paths", "php", "rules", "level", "strategy", "recipes");
  private static final List<String> OTHER_KEYS =
      List.of(
          "exclude",
          "extensions",
          "skip",
          "short-open-tags",
          "override",
          "replacements",
          "helper",
          "trust",
          "trust-phpdoc",
          "inputs",
          "guards",
          "assertions",
          "evidence",
          "baseline",
          "trace");

  Config read(Entry root, @Nullable String fileName) {
    root.table("key", Stream.concat(LAYER_KEYS.stream(), OTHER_KEYS.stream()).toList());
    Entry none = new Entry("", 1, "", Map.of());
    Map<String, Template> replacements =
        replacements(root.read("replacements", entry -> entry, none));
    Entry trace = root.read("trace", entry -> entry.table("key", List.of("mode", "values")), none);
    return new Config(
        fileName == null ? null : folder.resolve(fileName),
        root.content(),
        root.list("paths", this::existingPath),
        new Globs(folder, root.list("exclude", Entry::string)),
        root.find("extensions") == null
            ? Discovery.EXTENSIONS
            : root.list(
                "extensions",
                entry -> entry.string().replaceFirst("^\\*?\\.", "").toLowerCase(Locale.ROOT)),
        root.find("skip") == null ? Discovery.SKIPPED : root.list("skip", Entry::string),
        root.read("short-open-tags", Entry::bool, true),
        layer(root),
        root.list("override", this::override),
        replacements,
        root.list("helper", this::helper),
        analysis(root, replacements),
        root.list("evidence", this::path),
        root.read("baseline", this::path),
        new Config.Tracing(
            trace.read(
                "mode",
                entry ->
                    Words.choose(
                        "mode",
                        entry.string(),
                        new String[] {"log", "deprecate", "throw"},
                        entry::error),
                "log"),
            trace.read("values", Entry::bool, false)));
  }

  private Path path(Entry entry) {
    return PathNames.resolve(folder, Bytes.encode(entry.string())).normalize();
  }

  private Path existingPath(Entry entry) {
    if (!Files.exists(path(entry))) {
      throw entry.error("the path \"" + entry.string() + "\" does not exist");
    }
    return path(entry);
  }

  private Config.Helper helper(Entry table) {
    table.table("key", List.of("unit", "path", "class", "load"));
    Entry load = table.find("load");
    boolean named = load != null && !(load.value() instanceof Boolean);
    return new Config.Helper(
        table.read("unit", entry -> PathNames.real(existingPath(entry))),
        table.read("path", this::helperPath),
        table.read("class", ConfigReader::className),
        load == null || named || load.bool(),
        named ? table.list("load", this::loader) : List.of());
  }

  private Path loader(Entry entry) {
    if (!(entry.value() instanceof String)) {
      throw entry.error(
          "\"load\" takes true, false, or the path of the file that loads the helper");
    }
    Path path = PathNames.real(existingPath(entry));
    if (!Files.isRegularFile(path) || !path.startsWith(folder)) {
      throw entry.error("\"" + entry.string() + "\" is not a file inside the config's folder");
    }
    return path;
  }

  private Path helperPath(Entry entry) {
    entry.string("(?s).*\\.\\w+", "the path of a PHP file, such as \"lib/Cast.php\"");
    Path path = PathNames.real(path(entry));
    if (!path.startsWith(folder)) {
      throw entry.error("the helper must be inside the config's folder");
    }
    return path;
  }

  private static String className(Entry entry) {
    String name =
        Names.unrooted(
            Bytes.encode(entry.string(NAME, "a class name, such as \"App\\\\Support\\\\Cast\"")));
    String alias = Names.shortName(name);
    if (DeclaredType.isKeyword(alias) || !Names.isIdentifier(alias)) {
      throw entry.error("\"" + alias + "\" is a reserved word, which cannot name a class");
    }
    return name;
  }

  private Config.Scoped override(Entry entry) {
    entry.table("key", LAYER_KEYS);
    if (entry.find("paths") == null) {
      throw entry.error("an override needs \"paths\"");
    }
    return new Config.Scoped(new Globs(folder, entry.list("paths", Entry::string)), layer(entry));
  }

  private static Layer layer(Entry table) {
    Map<String, Layer.ForRecipe> recipes = new HashMap<>();
    Entry tables = table.read("recipes", entry -> entry.table("recipe", Recipes.names()));
    for (Recipe recipe : Recipes.ALL) {
      Entry own = tables == null ? null : tables.find(recipe.info().name());
      if (own != null) {
        recipes.put(own.key(), forRecipe(own, recipe.info()));
      }
    }
    return new Layer(
        table.read(
            "php",
            entry ->
                Layer.php(
                    entry.value() instanceof Number number ? number.toString() : entry.string(),
                    entry::error)),
        table.find("rules") == null
            ? null
            : table.list("rules", entry -> Layer.rule(entry.string(), entry::error)),
        table.read("level", ConfigReader::level),
        strategies(table, Strategy.values()),
        recipes);
  }

  private static Layer.ForRecipe forRecipe(Entry table, RecipeInfo recipe) {
    boolean wraps = recipe.strategies().contains(Strategy.WRAPPER);
    table.table(
        "key",
        wraps
            ? List.of("enabled", "level", "strategy", "key", "class")
            : List.of("enabled", "level", "strategy"));
    return new Layer.ForRecipe(
        table.read("enabled", Entry::bool),
        table.read("level", ConfigReader::level),
        strategies(table, recipe.strategies().toArray(Strategy[]::new)),
        table.read("key", entry -> Bytes.encode(entry.string(LABEL, "a property name"))),
        table.read("class", ConfigReader::className));
  }

  private static Level level(Entry entry) {
    return Words.choose("level", entry.string(), Level.values(), entry::error);
  }

  private static List<Strategy> strategies(Entry table, Strategy[] valid) {
    return table.list(
        "strategy", entry -> Words.choose("strategy", entry.string(), valid, entry::error));
  }

  private static Map<String, Template> replacements(Entry table) {
    Map<String, Template> templates = new HashMap<>();
    for (Entry entry : table.table("type", List.of("int", "float", "object")).members().values()) {
      try {
        templates.put(entry.key(), Template.parse(entry.string()));
      } catch (IllegalArgumentException e) {
        throw entry.error(
            "the replacement for " + entry.key() + " cannot be used: " + e.getMessage());
      }
    }
    return templates;
  }

  private static AnalysisOptions analysis(Entry root, Map<String, Template> replacements) {
    Function<Entry, String> callee =
        entry ->
            Bytes.encode(
                entry.string(
                    NAME + "(?:::" + LABEL + ")?|\\$" + LABEL + "->" + LABEL,
                    "a function, a Class::method or a $name->method"));
    Map<String, TokenKind> conversions = new HashMap<>();
    replacements.forEach(
        (type, template) -> {
          if (template.callee() != null) {
            conversions.put(template.callee(), Objects.requireNonNull(Conversions.named(type)));
          }
        });
    Function<Entry, String> input =
        entry ->
            entry.string().matches(NAME + "::\\$" + LABEL)
                ? Bytes.encode(entry.string())
                : callee.apply(entry);
    Set<Trust> trust =
        new HashSet<>(
            root.list(
                "trust",
                entry ->
                    Words.choose("thing to trust", entry.string(), Trust.values(), entry::error)));
    if (root.read("trust-phpdoc", Entry::bool, false)) {
      trust.add(Trust.PHPDOC);
    }
    return new AnalysisOptions(
        Set.copyOf(trust),
        Map.of(
            Role.INPUT,
            root.list("inputs", input),
            Role.GUARD,
            root.list("guards", callee),
            Role.ASSERTION,
            root.list("assertions", callee)),
        conversions);
  }
}
