package castfix.engine;

import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.config.Composer;
import castfix.config.Config;
import castfix.config.ConfigLoader;
import castfix.config.Settings;
import castfix.config.WordPress;
import castfix.files.PathNames;
import castfix.lexer.Bytes;
import castfix.parser.NodeKind;
import castfix.recipes.helper.HelperClass;
import castfix.recipes.helper.HelperSource;
import castfix.recipes.trace.TraceSource;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which copy of the helper a file uses, and how the file reaches it. */
final class HelperPlaces {
  private static final String NAMESPACE = "Castfix";
  private static final String FOLDER = "castfix";
  private static final String CLASS = "Cast";

  private final Project project;
  private final Settings settings;
  private final Config.Helper config;
  private final @Nullable HelperPlace tracer;
  private final Map<Path, Optional<String>> existing = new ConcurrentHashMap<>();
  private final Map<Path, Boolean> homes = new ConcurrentHashMap<>();

  HelperPlaces(Project project, Settings settings, @Nullable HelperPlace tracer) {
    this.tracer = tracer;
    this.project = project;
    this.settings = settings;
    this.config = settings.config().helper();
  }

  /** Blade runs a compiled copy of a view from another folder, so __DIR__ is of no use there. */
  static boolean isBlade(Path file) {
    return PathNames.name(file).endsWith(".blade.php");
  }

  /** The helper's place, or that of the tracing class beside it. */
  HelperPlace of(Target target, boolean traced) {
    if (traced && tracer != null) {
      return tracer;
    }
    Composer composer = composerOf(target);
    HelperPlace place =
        config.path() != null || config.className() != null
            ? configured(target, composer)
            : standard(target, composer);
    if (traced) {
      String name = place.className() + TraceSource.SUFFIX;
      Path path = PathNames.resolve(PathNames.parent(place.path()), Names.shortName(name) + ".php");
      place =
          new HelperPlace(
              path,
              Objects.requireNonNullElse(classAt(path), name),
              place.autoloaded(),
              true,
              null);
    }
    String shown = project.shownName(place.path());
    String found = classAt(place.path());
    String problem = null;
    if (composer != null && composer.problem() != null) {
      problem = composer.problem();
    } else if (!PathNames.real(place.path()).startsWith(target.project())
        && config.path() == null
        && (composer == null || !PathNames.real(place.path()).startsWith(composer.folder()))) {
      problem = "the helper " + shown + " would be outside the project; set helper.path";
    } else if (found == null && Files.exists(place.path(), LinkOption.NOFOLLOW_LINKS)) {
      problem = shown + " exists, and is not a castfix helper that parses; set helper.path";
    } else if (found != null && !found.equals(place.className())) {
      problem =
          shown + " holds " + Bytes.decode(found) + ", not " + Bytes.decode(place.className());
    } else if (isBlade(target.path()) && !place.autoloaded() && config.load()) {
      problem = "a Blade view can reach the helper only through a PSR-4 root in composer.json";
    }
    return new HelperPlace(
        PathNames.real(place.path()), place.className(), place.autoloaded(), traced, problem);
  }

  private @Nullable Composer composerOf(Target target) {
    return settings.composerOf(PathNames.parent(target.path()));
  }

  /** The helper as the file's code is to see it. */
  HelperClass seenFrom(Target target, SourceFile file, HelperPlace place) {
    boolean found = place.autoloaded() && (isBlade(target.path()) || isAutoloaded(target, file));
    return new HelperClass(
        place.className(),
        found || !config.load()
            ? null
            : PathNames.relative(PathNames.parent(target.path()), place.path()));
  }

  /**
   * Traced code loads its class itself, since a deployed autoloader may know only older classes.
   */
  @Nullable String tracerPath(Target target, HelperPlace place) {
    if (tracer != null) {
      return Bytes.encode(tracer.path().toString());
    }
    return isBlade(target.path()) || !config.load()
        ? null
        : PathNames.relative(PathNames.parent(target.path()), place.path());
  }

  Path root() {
    return project.root();
  }

  /** A script or a template under a PSR-4 root may run with no autoloader. */
  private boolean isAutoloaded(Target target, SourceFile file) {
    Composer composer = composerOf(target);
    Composer.Root root = composer == null ? null : composer.rootOf(target.path());
    for (Names.Region region : root == null ? List.<Names.Region>of() : file.names().regions()) {
      String namespace = region.namespace().isEmpty() ? "" : region.namespace() + "\\";
      boolean declares =
          region.statements().stream().anyMatch(statement -> statement.is(NodeKind.CLASS));
      if (root != null
          && namespace.startsWith(root.prefix())
          && (declares || !namespace.isEmpty())) {
        return true;
      }
    }
    return false;
  }

  private HelperPlace standard(Target target, @Nullable Composer composer) {
    Composer.Root root = composer == null ? null : composer.rootOf(target.path());
    if (composer != null && root == null && isBlade(target.path()) && !composer.roots().isEmpty()) {
      root = composer.roots().get(0);
    }
    if (composer != null && root != null) {
      String name = root.prefix() + NAMESPACE + "\\" + CLASS;
      // Of several folders for one prefix, only the first gets the class.
      return new HelperPlace(
          Objects.requireNonNull(autoloadPath(composer, name)), name, true, false, null);
    }
    Path home = home(target);
    Path path = home.resolve(FOLDER).resolve(CLASS + ".php");
    return new HelperPlace(
        path,
        Objects.requireNonNullElseGet(classAt(path), () -> namespaceOf(home) + CLASS),
        false,
        false,
        null);
  }

  private HelperPlace configured(Target target, @Nullable Composer composer) {
    Path home = Objects.requireNonNull(settings.config().folder());
    Composer own = settings.composerOf(home);
    String name = config.className();
    Path path = config.path();
    if (path == null) {
      Objects.requireNonNull(name);
      path =
          Objects.requireNonNullElse(
              own == null ? null : autoloadPath(own, name),
              PathNames.resolve(home.resolve(FOLDER), Names.shortName(name) + ".php"));
    }
    if (name == null) {
      name = Objects.requireNonNullElse(classAt(path), nameFor(path, home, own));
    }
    boolean autoloaded =
        composer != null
            && path.equals(autoloadPath(composer, name))
            && target.path().startsWith(composer.folder());
    return new HelperPlace(path, name, autoloaded, false, null);
  }

  private String nameFor(Path path, Path home, @Nullable Composer composer) {
    Composer.Root root = composer == null ? null : composer.rootOf(path);
    String relative = root == null ? "" : PathNames.relative(root.folder(), path);
    if (root != null && relative.matches("(?:[A-Z]\\w*/)*[A-Z]\\w*\\.php")) {
      return root.prefix() + relative.replace(".php", "").replace('/', '\\');
    }
    String file = PathNames.name(path);
    return namespaceOf(home) + (file.matches("[A-Z]\\w*\\.php") ? file.replace(".php", "") : CLASS);
  }

  private static @Nullable Path autoloadPath(Composer composer, String className) {
    return composer.roots().stream()
        .filter(root -> className.startsWith(root.prefix()))
        .max(Comparator.comparingInt(root -> root.prefix().length()))
        .map(
            root ->
                PathNames.resolve(
                    root.folder(),
                    className.substring(root.prefix().length()).replace('\\', '/') + ".php"))
        .orElse(null);
  }

  /** The smallest folder around the file that may be shipped by itself. */
  private Path home(Target target) {
    for (Path folder = PathNames.parent(target.path());
        folder.startsWith(target.project());
        folder = PathNames.parent(folder)) {
      if (homes.computeIfAbsent(folder, this::isHome)) {
        return folder;
      }
      if (folder.getParent() == null) {
        break;
      }
    }
    return target.named();
  }

  private boolean isHome(Path folder) {
    return Stream.of(Composer.FILE, ConfigLoader.FILE, ".git")
            .anyMatch(name -> Files.exists(folder.resolve(name)))
        || classAt(folder.resolve(FOLDER).resolve(CLASS + ".php")) != null
        || WordPress.isExtension(folder);
  }

  /** Each project's helper has a namespace of its own, so that two can be loaded together. */
  private String namespaceOf(Path home) {
    Composer composer = settings.composerOf(home);
    String name =
        composer != null && composer.folder().equals(home) && !composer.name().isEmpty()
            ? composer.name()
            : PathNames.name(home);
    String words =
        Pattern.compile("[A-Za-z0-9]+")
            .matcher(name)
            .results()
            .map(word -> Character.toUpperCase(word.group().charAt(0)) + word.group().substring(1))
            .collect(Collectors.joining());
    boolean usable = Names.isIdentifier(words);
    return (usable ? words : "Project" + words) + "\\" + NAMESPACE + "\\";
  }

  private @Nullable String classAt(Path path) {
    return existing
        .computeIfAbsent(
            path, file -> project.read(file).map(Bytes::string).map(HelperSource::classIn))
        .orElse(null);
  }
}
