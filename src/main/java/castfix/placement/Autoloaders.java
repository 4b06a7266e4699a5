package castfix.placement;

import castfix.files.SourceReader;
import castfix.project.Autoload;
import castfix.project.Composer;
import castfix.project.Host;
import castfix.project.Layout;
import castfix.project.Project;
import castfix.project.Unit;
import castfix.project.loading.Autoloader;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Says which autoloader can be relied on to find a unit's helper once the unit is released. */
record Autoloaders(Project project, Layout layout, Unit unit) {
  private static final int MOST_BYTES = 16 << 20;

  Autoloader of(HelperPlace place) {
    Host host = unit.host();
    if (host != null && host.autoload().finds(place.className(), place.path())) {
      return Autoloader.HOST;
    }
    Composer own = unit.composer();
    // Nothing shows that a bundled package's composer.json is used at all.
    boolean found =
        own != null
            && own.autoload().loads(place.className(), place.path())
            && layout.bundleOf(place.path()) == null
            && packages().noneMatch(composer -> misses(composer, place));
    return found ? Autoloader.COMPOSER : Autoloader.NONE;
  }

  /** Whether the helper is found only once the class map has been made again. */
  boolean needsNewMap(HelperPlace place) {
    Composer own = unit.composer();
    return own != null
        && (!own.autoload().finds(place.className(), place.path())
            || packages().anyMatch(Composer::authoritative));
  }

  /** The unit's package, and those around it. */
  private Stream<Composer> packages() {
    return Stream.iterate(
            unit.folder(), at -> at != null && at.startsWith(layout.top()), Path::getParent)
        .map(layout.manifests()::composer)
        .filter(Objects::nonNull);
  }

  private boolean misses(Composer composer, HelperPlace place) {
    Autoload autoload = composer.autoload();
    if (!autoload.loads(place.className(), place.path())
        && layout.filesOf(unit).stream()
            .anyMatch(file -> autoload.loads(project.skim(file).className(), file))) {
      return true;
    }
    Path generated = composer.vendorDir().resolve("composer");
    Path map = generated.resolve("autoload_classmap.php");
    return layout.isCommitted(map)
        && (needsNewMap(place)
            || SourceReader.head(generated.resolve("autoload_real.php"), MOST_BYTES)
                .contains("setClassMapAuthoritative(true)"))
        && !SourceReader.head(map, MOST_BYTES)
            .contains("'" + place.className().replace("\\", "\\\\") + "'");
  }
}
