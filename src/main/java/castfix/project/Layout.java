package castfix.project;

import castfix.config.ConfigLoader;
import castfix.files.Git;
import castfix.files.GitRules;
import castfix.files.PathNames;
import castfix.lexer.PhpVersion;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The tree below one top folder: its units, other people's code in it, and what ships. */
public final class Layout {
  private final Path top;
  private final Manifests manifests;
  private final GitRules rules;
  private final Ownership ownership;
  private final Supplier<List<Path>> walk;
  private final Map<Path, Unit> unitsByFolder = new ConcurrentHashMap<>();
  private @Nullable List<Path> files;
  private @Nullable Map<Unit, List<Path>> filesByUnit;
  private @Nullable Set<Path> applications;

  Layout(Path top, Manifests manifests, Supplier<List<Path>> walk) {
    this.top = top;
    this.manifests = manifests;
    this.walk = walk;
    Path repository = PathNames.nearest(top, Git::isRepository);
    this.rules = new GitRules(Objects.requireNonNullElse(repository, top));
    this.ownership = new Ownership(top, manifests, rules, this::files);
  }

  public Path top() {
    return top;
  }

  public Manifests manifests() {
    return manifests;
  }

  /** Whether the top is recorded in git, which does not record the name of its folder. */
  public boolean isCheckout() {
    return Git.isRepository(top);
  }

  /** Every PHP file that is neither skipped nor ignored, in order. */
  public synchronized List<Path> files() {
    if (files == null) {
      files = walk.get();
    }
    return files;
  }

  public @Nullable Bundle bundleOf(Path file) {
    return ownership.bundleOf(file);
  }

  /** The lowest PHP version that the manifests around the file allow. */
  public @Nullable PhpVersion phpOf(Path file) {
    return manifests.php(PathNames.parent(file), top);
  }

  /** A bundle that is rewritten all the same is a unit of its own. */
  public Unit unitOf(Path file) {
    Bundle bundle = bundleOf(file);
    Unit unit = unitAround(PathNames.parent(file));
    return bundle == null || bundle.path().equals(file) || unit.folder().startsWith(bundle.path())
        ? unit
        : unitAt(bundle.path());
  }

  private Unit unitAt(Path folder) {
    return new Unit(folder, manifests.composer(folder), manifests.host(folder));
  }

  private Unit unitAround(Path folder) {
    Unit unit = unitsByFolder.get(folder);
    if (unit == null) {
      boolean isTop = folder.equals(top) || !folder.startsWith(top);
      Unit outer = isTop ? null : unitAround(PathNames.parent(folder));
      unit = outer == null || startsUnit(folder, outer) ? unitAt(folder) : outer;
      unitsByFolder.put(folder, unit);
    }
    return unit;
  }

  private boolean startsUnit(Path folder, Unit outer) {
    Composer composer = manifests.composer(folder);
    boolean isPackage =
        composer != null
            && (composer.name().isEmpty()
                ? !composer.autoload().isEmpty() || composer.problem() != null
                : outer.composer() == null || !outer.composer().name().equals(composer.name()));
    return isPackage
        || manifests.host(folder) != null
        || manifests.has(folder, ".git")
        || manifests.has(folder, ConfigLoader.FILE)
        || (top.equals(folder.getParent())
            && manifests.has(folder, "index.php")
            && applications().contains(folder));
  }

  /** The top's folders, if each has an {@code index.php} and there is no code for them to share. */
  private synchronized Set<Path> applications() {
    if (applications == null) {
      Unit whole = unitAt(top);
      Set<Path> parts =
          files().stream()
              .filter(file -> !whole.isForDevelopment(file))
              .map(file -> top.resolve(top.relativize(file).getName(0)))
              .collect(Collectors.toSet());
      boolean apart =
          parts.size() > 1
              && whole.host() == null
              && (whole.composer() == null || whole.composer().autoload().isEmpty())
              && parts.stream().allMatch(part -> manifests.has(part, "index.php"));
      applications = apart ? parts : Set.of();
    }
    return applications;
  }

  /** The unit's own files, without those of the units and bundles inside it. */
  public List<Path> filesOf(Unit unit) {
    return filesByUnit().getOrDefault(unit, List.of());
  }

  /** The units that are the project's own, in the order of their first files. */
  public List<Unit> ownUnits() {
    return filesByUnit().entrySet().stream()
        .filter(entry -> bundleOf(entry.getValue().get(0)) == null)
        .map(Map.Entry::getKey)
        .toList();
  }

  private synchronized Map<Unit, List<Path>> filesByUnit() {
    if (filesByUnit == null) {
      filesByUnit =
          files().stream()
              .filter(
                  file ->
                      Optional.ofNullable(bundleOf(file))
                          .map(Bundle::path)
                          .filter(file::equals)
                          .isEmpty())
              .collect(
                  Collectors.groupingBy(this::unitOf, LinkedHashMap::new, Collectors.toList()));
    }
    return filesByUnit;
  }

  /** Whether a new file would be committed, and be in the unit's archive. */
  public boolean ships(Path file, Unit unit) {
    // What drops the whole unit, as a monorepo's archive may, says nothing of a place in it.
    return !rules.ignores(".gitignore", file, unit.folder())
        && !rules.ignores(".distignore", file, unit.folder())
        && (unit.composer() == null
            || !GitRules.ignores(unit.composer().unarchived(), file, unit.folder()))
        && !rules.isExportIgnored(file, unit.folder());
  }

  /** Whether the file exists, and nothing keeps it out of git. */
  public boolean isCommitted(Path file) {
    return Files.exists(file)
        && (!rules.ignores(".gitignore", file, rules.top()) || Git.tracks(file));
  }
}
