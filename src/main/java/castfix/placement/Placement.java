package castfix.placement;

import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.SourceFile;
import castfix.config.Config;
import castfix.config.ConfigLoader;
import castfix.files.PathNames;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.project.Autoload;
import castfix.project.Composer;
import castfix.project.Convention;
import castfix.project.InputFile;
import castfix.project.Layout;
import castfix.project.Project;
import castfix.project.Unit;
import castfix.project.loading.Autoloader;
import castfix.project.loading.LoadGraph;
import castfix.recipes.helper.HelperSource;
import castfix.recipes.trace.Instrumentation;
import castfix.recipes.trace.TraceSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each file its helper: the one in the config, else one that exists, else a new one. */
public final class Placement {
  /**
   * A helper's place.
   *
   * @param movable set if the folder is only a first choice
   * @param shared whether another unit's helper may have the same name
   * @param problem why no helper can be kept there, if none can
   */
  record Choice(
      HelperPlace place, @Nullable Homes movable, boolean shared, @Nullable String problem) {}

  private final Project project;
  private final Config config;
  private final ProjectIndex index;
  private final Map<Path, Optional<String>> classes = new ConcurrentHashMap<>();
  private final Map<Layout, List<HelperPlace>> existing = new HashMap<>();
  private final Map<List<Path>, Helper> helpers = new HashMap<>();
  private final Map<Layout, LoadGraph> graphs = new HashMap<>();
  private final Set<Layout> skimmed = new HashSet<>();

  public Placement(Project project, Config config, ProjectIndex index) {
    this.project = project;
    this.config = config;
    this.index = index;
  }

  Project project() {
    return project;
  }

  Config.Helper configOf(Unit unit) {
    return config.helperOf(unit.folder());
  }

  LoadGraph graphOf(Layout layout) {
    synchronized (graphs) {
      return graphs.computeIfAbsent(layout, unused -> new LoadGraph(project, layout, index));
    }
  }

  /** Whether castfix may add a line to a file for the sake of others. */
  boolean isEditable(Path file) {
    try {
      byte[] source = project.bytes(file);
      SourceFile tree = project.isExcluded(file) ? null : index.tree(file);
      // A phar counts on the length of its code.
      return tree != null
          && !tree.root().tokens().has(TokenKind.HALT_COMPILER)
          && !Bytes.contains(source, Instrumentation.MARK)
          && !Convention.ANY.occursIn(
              "generated", Bytes.string(source, 0, Math.min(source.length, 400)));
    } catch (IOException e) {
      return false;
    }
  }

  /** A file that calls a helper already keeps to it. */
  public Helper of(InputFile file, Supplier<byte[]> source) {
    Layout layout = file.layout();
    Unit unit = layout.unitOf(file.path());
    List<HelperPlace> known = isConfigured(unit) ? List.of() : existing(layout);
    byte[] text = known.isEmpty() ? new byte[0] : source.get();
    HelperPlace called =
        known.stream()
            .filter(place -> names(text, place))
            .max(Comparator.comparingInt(place -> sharedDepth(place.path(), file.path())))
            .orElse(null);
    return called == null ? of(layout, unit) : of(layout, unit, called);
  }

  private synchronized Helper of(Layout layout, Unit unit, HelperPlace called) {
    return helpers.computeIfAbsent(
        List.of(unit.folder(), called.path()),
        key -> new Helper(this, layout, unit, fixed(unit, called)));
  }

  public synchronized Helper of(Layout layout, Unit unit) {
    Helper helper = helpers.get(List.of(unit.folder()));
    if (helper == null) {
      skim(layout);
      Choice choice = isConfigured(unit) ? configured(layout, unit) : standard(layout, unit);
      helper =
          helpers.computeIfAbsent(
              List.of(unit.folder(), choice.place.path()),
              key -> new Helper(this, layout, unit, choice));
      helpers.put(List.of(unit.folder()), helper);
    }
    return helper;
  }

  private synchronized void skim(Layout layout) {
    if (skimmed.add(layout)) {
      project.skim(layout.files());
    }
  }

  private boolean isConfigured(Unit unit) {
    return configOf(unit).path() != null || configOf(unit).className() != null;
  }

  private static boolean names(byte[] source, HelperPlace place) {
    return Bytes.string(source).contains(place.className())
        && Pattern.compile(
                "(?:use |(?<![\\w\\\\])\\\\)" + Pattern.quote(place.className()) + "[;:]")
            .matcher(Bytes.string(source))
            .find();
  }

  private static int sharedDepth(Path one, Path other) {
    Path common = PathNames.nearest(one, other::startsWith);
    return common == null ? 0 : common.getNameCount();
  }

  private synchronized List<HelperPlace> existing(Layout layout) {
    return existing.computeIfAbsent(
        layout,
        unused -> {
          skim(layout);
          // Reads the folders' manifests on all threads, since other files wait for this one.
          project.workers().map(layout.files(), layout::unitOf);
          return layout.files().stream()
              .filter(file -> project.skim(file).generated())
              .filter(
                  file ->
                      !project
                          .read(file)
                          .map(Bytes::string)
                          .map(TraceSource::isTracer)
                          .orElse(true))
              .flatMap(
                  file -> Stream.ofNullable(classAt(file)).map(name -> new HelperPlace(file, name)))
              .toList();
        });
  }

  private Choice standard(Layout layout, Unit unit) {
    HelperPlace kept = kept(layout, unit);
    if (kept != null) {
      return fixed(unit, kept);
    }
    Homes homes = new Homes(project, layout, unit);
    // A second helper would only hide that the first is broken.
    for (Path file : layout.filesOf(unit)) {
      if (project.skim(file).generated() && classAt(file) == null) {
        return fixed(unit, new HelperPlace(file, homes.className(Homes.CLASS)));
      }
    }
    HelperPlace autoloaded = homes.autoloaded();
    return autoloaded != null
        ? new Choice(
            autoloaded,
            null,
            homes.mayBeShared(autoloaded.className()),
            problemWith(unit, autoloaded))
        : loaded(homes, unit, homes.className(Homes.CLASS));
  }

  /** One of the unit's own that is released with it, or else one outside that it calls already. */
  private @Nullable HelperPlace kept(Layout layout, Unit unit) {
    Autoloaders autoloaders = new Autoloaders(project, layout, unit);
    boolean released = layout.filesOf(unit).stream().anyMatch(file -> !unit.isForDevelopment(file));
    return existing(layout).stream()
        .filter(place -> layout.unitOf(place.path()).equals(unit))
        .filter(place -> !released || !unit.isForDevelopment(place.path()))
        .min(
            Comparator.comparing((HelperPlace place) -> autoloaders.of(place) == Autoloader.NONE)
                .thenComparing(place -> place.path().getNameCount()))
        .or(
            () ->
                existing(layout).stream()
                    .filter(
                        place ->
                            !layout.unitOf(place.path()).equals(unit)
                                && unit.folder().startsWith(layout.unitOf(place.path()).folder()))
                    .filter(
                        place ->
                            layout.filesOf(unit).stream()
                                .anyMatch(
                                    file ->
                                        project
                                            .read(file)
                                            .filter(source -> names(source, place))
                                            .isPresent()))
                    .findFirst())
        .orElse(null);
  }

  private Choice loaded(Homes homes, Unit unit, String className) {
    HelperPlace place = homes.loaded(className, List.of(), List.of());
    return place != null
        ? new Choice(place, homes, homes.mayBeShared(className), problemWith(unit, place))
        : new Choice(
            new HelperPlace(unit.folder().resolve(Homes.CLASS + ".php"), className),
            null,
            false,
            "no folder of the "
                + unit.kind()
                + " would take the helper into a release; set helper.path");
  }

  private Choice configured(Layout layout, Unit unit) {
    Config.Helper helper = configOf(unit);
    Unit home =
        helper.unit() != null
            ? unit
            : layout.unitOf(Objects.requireNonNull(config.folder()).resolve(ConfigLoader.FILE));
    Homes homes = new Homes(project, layout, home);
    Autoload autoload = home.composer() == null ? Autoload.NONE : home.composer().autoload();
    Path path = helper.path();
    String name = helper.className();
    if (path != null) {
      name =
          name != null
              ? name
              : Objects.requireNonNullElse(classAt(path), nameFor(path, autoload, homes));
      HelperPlace place = new HelperPlace(path, name);
      return new Choice(place, null, homes.mayBeShared(name), problemWith(unit, place));
    }
    String className = Objects.requireNonNull(name);
    return existing(layout).stream()
        .filter(
            place -> place.className().equals(className) && place.path().startsWith(home.folder()))
        .findFirst()
        .or(
            () ->
                autoload.roots().stream()
                    .sorted(Comparator.comparingInt(root -> -root.prefix().length()))
                    .map(root -> root.fileOf(className))
                    .filter(Objects::nonNull)
                    .map(file -> new HelperPlace(PathNames.real(file), className))
                    .findFirst())
        .map(place -> fixed(unit, place))
        .orElseGet(
            () ->
                home.equals(unit)
                    ? loaded(homes, unit, className)
                    : fixed(unit, of(layout, home).place()));
  }

  private static String nameFor(Path path, Autoload autoload, Homes homes) {
    for (Autoload.Root root : autoload.roots()) {
      String relative = PathNames.relative(root.folder(), path);
      if (!root.psr0() && relative.matches("(?:[A-Z]\\w*/)*[A-Z]\\w*\\.php")) {
        return root.prefix() + relative.replace(".php", "").replace('/', '\\');
      }
    }
    String file = PathNames.name(path);
    return homes.className(
        file.matches("[A-Z]\\w*\\.php") ? file.replace(".php", "") : Homes.CLASS);
  }

  private Choice fixed(Unit unit, HelperPlace place) {
    return new Choice(place, null, false, problemWith(unit, place));
  }

  private @Nullable String problemWith(Unit unit, HelperPlace place) {
    Composer composer = unit.composer();
    if (composer != null && composer.problem() != null) {
      return composer.problem();
    }
    for (Path loader : configOf(unit).loaders()) {
      if (index.tree(loader) == null || !project.layout().files().contains(loader)) {
        return "helper.load names "
            + project.shownName(loader)
            + ", which is ignored by git, skipped, or not PHP that parses";
      }
    }
    Path home = Objects.requireNonNullElse(config.folder(), unit.folder());
    if (Stream.of(unit.folder(), home, project.root()).noneMatch(place.path()::startsWith)
        && classAt(place.path()) == null) {
      return "the helper "
          + project.shownName(place.path())
          + " would be outside the project; set helper.path";
    }
    return clashAt(place);
  }

  /** What keeps the class from being written to its file, or null. */
  public @Nullable String clashAt(HelperPlace place) {
    String shown = project.shownName(place.path());
    String found = classAt(place.path());
    if (found == null
        && Files.exists(place.path(), LinkOption.NOFOLLOW_LINKS)
        && !project.isBlank(place.path())) {
      return shown + " exists, and is not a castfix helper that parses; set helper.path";
    }
    return found == null || found.equals(place.className())
        ? null
        : shown + " holds " + Bytes.decode(found) + ", not " + Bytes.decode(place.className());
  }

  @Nullable String classAt(Path path) {
    return classes
        .computeIfAbsent(
            path, file -> project.read(file).map(Bytes::string).map(HelperSource::classIn))
        .orElse(null);
  }
}
