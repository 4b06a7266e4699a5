package castfix.placement;

import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.config.Config;
import castfix.files.PathNames;
import castfix.lexer.Blade;
import castfix.project.Layout;
import castfix.project.Unit;
import castfix.project.loading.Autoloader;
import castfix.project.loading.Loading;
import castfix.recipes.trace.TraceSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One helper as one unit uses it. Its name is known at once. Its folder and its loading may need
 * the unit's includes to be read, so they are worked out when first asked for.
 */
public final class Helper {
  private final Placement placement;
  private final Layout layout;
  private final Unit unit;
  private final Config.Helper config;
  private final Autoloader autoloader;
  private final @Nullable String problem;
  private final boolean shared;

  /** Set while the folder may still move to where the start file is. */
  private @Nullable Homes movable;

  private HelperPlace place;
  private @Nullable Loading loading;

  Helper(Placement placement, Layout layout, Unit unit, Placement.Choice choice) {
    this.placement = placement;
    this.layout = layout;
    this.unit = unit;
    this.config = placement.configOf(unit);
    this.place = choice.place();
    this.movable = choice.movable();
    this.shared = choice.shared();
    this.problem = choice.problem();
    this.autoloader = movable == null ? autoloaders().of(place) : Autoloader.NONE;
  }

  private Autoloaders autoloaders() {
    return new Autoloaders(placement.project(), layout, unit);
  }

  public Unit unit() {
    return unit;
  }

  public synchronized String className() {
    return place.className();
  }

  public synchronized HelperPlace place() {
    if (movable != null) {
      List<Path> start = loading().starts().stream().limit(1).toList();
      place =
          Objects.requireNonNullElse(
              movable.loaded(place.className(), start, loading().essentials()), place);
      movable = null;
    }
    return place;
  }

  /** The tracing class lies beside the helper. */
  public HelperPlace tracer() {
    String name = className() + TraceSource.SUFFIX;
    Path path = PathNames.resolve(PathNames.parent(place().path()), Names.shortName(name) + ".php");
    return new HelperPlace(path, Objects.requireNonNullElse(placement.classAt(path), name));
  }

  public Autoloader autoloader() {
    return autoloader;
  }

  boolean needsNewMap() {
    return autoloader == Autoloader.COMPOSER && autoloaders().needsNewMap(place());
  }

  /** Whether another unit's helper may have the same name, and so be loaded in this one's place. */
  boolean isShared() {
    return shared;
  }

  /** Whether castfix adds any line that loads it. */
  public boolean isLoadedByCastfix() {
    return config.loads();
  }

  /** Why no file of the unit can use it, or null. */
  public @Nullable String problem() {
    return problem;
  }

  /** Why the file cannot load it, where that would be needed, or null. */
  public @Nullable String obstacleIn(SourceFile file) {
    if (config.loads() && unit.is("copied", file.path())) {
      return "a copy of this file runs from another folder, before the helper is loaded";
    }
    return Blade.isView(file.path()) && startsFor(file, 0).isEmpty()
        ? "a Blade view runs from another folder, and nothing is known to load the helper for it; set helper.load"
        : null;
  }

  /**
   * All that its name and its obstacles can tell of a file, or null if they need the file's tree.
   */
  public @Nullable String termsFor(Path file) {
    return Blade.isView(file) && config.loads() && autoloader != Autoloader.COMPOSER
        ? null
        : className() + " " + unit.is("copied", file) + " " + problem;
  }

  /**
   * The files that must load it for the given one. It is nothing if that file must load it itself.
   *
   * @param firstUse the offset of the first code that calls it
   */
  public Optional<List<Path>> startsFor(SourceFile file, int firstUse) {
    return !config.loads() || (Blade.isView(file.path()) && autoloader == Autoloader.COMPOSER)
        ? Optional.of(List.of())
        : loading().neededBy(file, firstUse);
  }

  /** All the files that are to load it for others. */
  public List<Path> starts() {
    return config.loads() ? loading().starts() : List.of();
  }

  /** Whether naming the start files in the config would leave every other file as it is now. */
  public boolean canNameStarts() {
    return !starts().isEmpty() && loading().coversTheSameAs(loading(starts()));
  }

  private synchronized Loading loading() {
    if (loading == null) {
      // A helper that every unit shares may be loaded from any of them.
      loading =
          loading(
              config.loaders().stream()
                  .filter(
                      file ->
                          layout.unitOf(file).equals(unit)
                              || config.unit() != null
                              || !place.path().startsWith(unit.folder()))
                  .toList());
    }
    return loading;
  }

  private Loading loading(List<Path> named) {
    return new Loading(
        placement.graphOf(layout),
        unit,
        movable == null ? place.path() : null,
        autoloader,
        named,
        placement::isEditable);
  }
}
