package castfix.project;

import castfix.analysis.source.Names;
import castfix.config.ConfigLoader;
import castfix.config.Entry;
import castfix.config.JsonEntries;
import castfix.files.PathNames;
import castfix.files.SourceReader;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.lexer.PhpVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code composer.json} says about its package.
 *
 * @param php the lowest version that it allows
 * @param development what {@code autoload-dev} adds
 * @param authoritative whether a class that the class map lacks is never looked for
 * @param dependencies the folders that other people's packages are installed or copied into
 * @param members the folders of the packages that it installs from its own tree
 * @param replaced the names of the packages that it holds itself
 * @param unarchived the patterns of {@code archive.exclude}
 * @param problem why the file could not be read, if it could not
 */
public record Composer(
    Path folder,
    String name,
    String type,
    @Nullable PhpVersion php,
    Autoload autoload,
    Autoload development,
    Path vendorDir,
    boolean authoritative,
    Set<Path> dependencies,
    List<Wildcard> members,
    Set<String> replaced,
    Set<String> required,
    List<String> unarchived,
    @Nullable String problem) {
  /** A version in a constraint, with the operator before it. */
  private static final Pattern BOUND =
      Pattern.compile("(<=?|!=|<>|- )?\\s*v?(\\d+(?:\\.\\d+)?)[\\d.*]*");

  private static final String LABEL = "[A-Za-z_\\x80-\\xff][\\w\\x80-\\xff]*";
  private static final Entry EMPTY = new Entry("", 1, "", Map.of());

  static Composer read(Path folder, String shownName) {
    try {
      String text = SourceReader.text(folder.resolve(ConfigLoader.COMPOSER), shownName);
      return of(folder, JsonEntries.parse(text, shownName, 1), null);
    } catch (UserError e) {
      return of(folder, EMPTY, e.getMessage());
    }
  }

  private static Composer of(Path folder, Entry json, @Nullable String problem) {

    Entry named = json.find("config", "vendor-dir");
    Path vendorDir = named == null ? folder.resolve("vendor") : path(folder, named);
    Autoload autoload = autoload(folder, member(json, "autoload"));
    return new Composer(
        folder,
        json.read("name", Entry::string, "").toLowerCase(Locale.ROOT),
        json.read("type", Entry::string, "library"),
        php(json),
        autoload,
        autoload(folder, member(json, "autoload-dev")),
        vendorDir,
        Boolean.TRUE.equals(member(json, "config", "classmap-authoritative").value()),
        dependencies(folder, json, vendorDir),
        members(folder, json),
        replaced(json),
        required(json),
        member(json, "archive").list("exclude", Entry::string),
        problem);
  }

  private static Entry member(Entry json, String... keys) {
    return Objects.requireNonNullElse(json.find(keys), EMPTY);
  }

  private static Path path(Path folder, Entry entry) {
    String path = Bytes.encode(entry.string()).replace('\\', '/').replaceFirst("^/+", "");
    return PathNames.real(PathNames.resolve(folder, path).normalize());
  }

  private static Autoload autoload(Path folder, Entry section) {
    List<Autoload.Root> roots = new ArrayList<>(psr4(folder, member(section, "psr-4")));
    for (Entry prefix : member(section, "psr-0").members().values()) {
      for (Entry path : prefix.items()) {
        roots.add(
            new Autoload.Root(
                Names.unrooted(Bytes.encode(prefix.key())), path(folder, path), true));
      }
    }
    return new Autoload(
        List.copyOf(roots),
        section.list("classmap", entry -> new Wildcard(folder, entry.string())),
        section.list("exclude-from-classmap", entry -> new Wildcard(folder, entry.string())),
        section.list("files", entry -> path(folder, entry)));
  }

  /** Reads an object of prefixes, each with one folder or several. */
  static List<Autoload.Root> psr4(Path folder, Entry prefixes) {
    List<Autoload.Root> roots = new ArrayList<>();
    for (Entry prefix : prefixes.members().values()) {
      String namespace = Names.unrooted(Bytes.encode(prefix.key()));
      if (!namespace.matches("(?:" + LABEL + "\\\\)*")) {
        throw prefix.error(
            "the PSR-4 prefix \""
                + prefix.key()
                + "\" is not a namespace that ends in a backslash");
      }
      prefix
          .items()
          .forEach(path -> roots.add(new Autoload.Root(namespace, path(folder, path), false)));
    }
    return roots;
  }

  private static Set<Path> dependencies(Path folder, Entry json, Path vendorDir) {
    List<Path> folders = new ArrayList<>();
    if (folder.startsWith(vendorDir) || holdsOwnCode(vendorDir)) {
      // The packages lie among the project's own code.
      folders.add(vendorDir.resolve("composer"));
      required(json).forEach(name -> folders.add(vendorDir.resolve(name)));
    } else {
      folders.add(vendorDir);
    }
    for (String pattern : member(json, "extra", "installer-paths").members().keySet()) {
      for (String name : required(json)) {
        String[] parts = name.split("/", -1);
        String path = pattern.replace("{$vendor}", parts[0]).replace("{$name}", parts[1]);
        folders.add(path(folder, new Entry("", 1, "", path)));
      }
    }
    for (Entry tool : member(json, "extra").members().values()) {
      for (Entry setting : tool.members().values()) {
        if (setting.value() instanceof String
            && Convention.ANY.matches("copies-to", tool.key() + "/" + setting.key())) {
          folders.add(path(folder, setting));
        }
      }
    }
    return Set.copyOf(folders);
  }

  private static Set<String> required(Entry json) {
    return Stream.of("require", "require-dev")
        .flatMap(key -> member(json, key).members().keySet().stream())
        .filter(name -> name.matches("\\w[\\w.-]*/\\w[\\w.-]*"))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Composer itself puts only its autoloader at the top of its folder. */
  private static boolean holdsOwnCode(Path vendorDir) {
    try (Stream<Path> entries = Files.list(vendorDir)) {
      return entries
          .map(PathNames::name)
          .anyMatch(
              name ->
                  name.endsWith(".php") && !name.contains("autoload") && !name.equals("index.php"));
    } catch (IOException e) {
      return false;
    }
  }

  /** Path repositories, and the files that composer-merge-plugin takes in. */
  private static List<Wildcard> members(Path folder, Entry json) {
    Entry repositories = member(json, "repositories");
    Stream<String> paths =
        Stream.concat(repositories.items().stream(), repositories.members().values().stream())
            .filter(repository -> "path".equals(member(repository, "type").value()))
            .map(repository -> repository.required("url"));
    Stream<String> merged =
        Stream.of("include", "require")
            .flatMap(key -> member(json, "extra", "merge-plugin").list(key, Entry::string).stream())
            .filter(file -> file.endsWith("/" + ConfigLoader.COMPOSER))
            .map(file -> file.substring(0, file.lastIndexOf('/')));
    return Stream.concat(paths, merged)
        .flatMap(Composer::unbraced)
        .map(path -> new Wildcard(folder, path))
        .toList();
  }

  private static Stream<String> unbraced(String pattern) {
    int close = pattern.indexOf('}');
    int open = pattern.lastIndexOf('{', close);
    return open < 0
        ? Stream.of(pattern)
        : Stream.of(pattern.substring(open + 1, close).split(",", -1))
            .flatMap(
                choice ->
                    unbraced(pattern.substring(0, open) + choice + pattern.substring(close + 1)));
  }

  /** A package that is replaced at a version of its own is a copy of someone else's. */
  private static Set<String> replaced(Entry json) {
    return member(json, "replace").members().values().stream()
        .filter(entry -> !BOUND.matcher(String.valueOf(entry.value())).find())
        .map(entry -> entry.key().toLowerCase(Locale.ROOT))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The platform's version is that of the server, and may be {@code false}. */
  private static @Nullable PhpVersion php(Entry json) {
    Entry constraint = json.find("require", "php");
    PhpVersion required = constraint == null ? null : lowerBound(constraint.string());
    return required == null
            && member(json, "config", "platform", "php").value() instanceof String platform
        ? lowerBound(platform)
        : required;
  }

  private static @Nullable PhpVersion lowerBound(String constraint) {
    return BOUND
        .matcher(constraint)
        .results()
        .filter(bound -> bound.group(1) == null)
        .flatMap(bound -> PhpVersion.parse(bound.group(2)).stream())
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  /** The part of the name before its slash. */
  public String vendor() {
    return name.substring(0, Math.max(0, name.indexOf('/')));
  }

  /** Whether other projects are meant to install it. */
  public boolean isLibrary() {
    return !name.isEmpty() && type.equals("library");
  }
}
