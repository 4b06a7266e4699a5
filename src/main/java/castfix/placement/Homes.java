package castfix.placement;

import castfix.analysis.source.Names;
import castfix.files.PathNames;
import castfix.lexer.Bytes;
import castfix.project.Autoload;
import castfix.project.Layout;
import castfix.project.Project;
import castfix.project.Unit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a place for a unit's new helper, beside code that is sure to be released with it. */
final class Homes {
  static final String CLASS = "Cast";

  private static final String NAMESPACE = "Castfix\\";

  private final Project project;
  private final Layout layout;
  private final Unit unit;
  private final UnitName name;

  /** The files that are released. */
  private final List<Path> files;

  Homes(Project project, Layout layout, Unit unit) {
    this.project = project;
    this.layout = layout;
    this.unit = unit;
    this.files =
        layout.filesOf(unit).stream().filter(file -> !unit.isForDevelopment(file)).toList();
    this.name = UnitName.of(unit, files, layout, project);
  }

  /** The class's name where no autoloader dictates one. */
  String className(String shortName) {
    return name.namespace() + NAMESPACE + shortName;
  }

  /** Whether another unit in the same process may give its helper the same name. */
  boolean mayBeShared(String className) {
    return !name.distinct() && className.equals(className(CLASS));
  }

  /** A place where the host's autoloader or Composer's looks, if there is one. */
  @Nullable HelperPlace autoloaded() {
    Autoload host = unit.host() == null ? Autoload.NONE : unit.host().autoload();
    Autoload composer = unit.composer() == null ? Autoload.NONE : unit.composer().autoload();
    Stream<HelperPlace> mapped =
        Stream.of(composer)
            .flatMap(map -> folders(classes(map::maps)))
            .map(folder -> new HelperPlace(folder.resolve(CLASS + ".php"), className(CLASS)))
            .filter(place -> composer.maps(place.path()));
    return Stream.concat(Stream.of(host, composer).flatMap(this::underRoots), mapped)
        .filter(this::isFree)
        .findFirst()
        .orElse(null);
  }

  private List<Path> classes(Predicate<Path> test) {
    return files.stream()
        .filter(file -> project.skim(file).declaresClass() && test.test(file))
        .toList();
  }

  /** The root with the most classes comes first, and one that a site may drop comes last. */
  private Stream<HelperPlace> underRoots(Autoload autoload) {
    Map<Autoload.Root, Integer> sizes = new HashMap<>();
    for (Autoload.Root root : autoload.roots()) {
      sizes.put(
          root, classes(file -> file.equals(root.fileOf(project.skim(file).className()))).size());
    }
    return autoload.roots().stream()
        .filter(root -> Files.isDirectory(root.folder()))
        .sorted(
            Comparator.comparing((Autoload.Root root) -> unit.is("optional", root.folder()))
                .thenComparing(root -> -sizes.getOrDefault(root, 0)))
        .flatMap(
            root ->
                namesUnder(root)
                    .flatMap(
                        className ->
                            Stream.ofNullable(root.fileOf(className))
                                .map(path -> new HelperPlace(path, className))));
  }

  private Stream<String> namesUnder(Autoload.Root root) {
    String prefix = root.prefix();
    if (root.psr0() && prefix.endsWith("_")) {
      return Stream.of(prefix + CLASS);
    }
    if (root.psr0()
        && !prefix.isEmpty()
        && !Files.isDirectory(PathNames.resolve(root.folder(), prefix.replace('\\', '/')))) {
      return Stream.of();
    }
    String base =
        prefix.isEmpty() ? name.namespace() : prefix.endsWith("\\") ? prefix : prefix + "\\";
    String own = UnitName.packageName(unit);
    boolean installed =
        unit.host() != null
            || (unit.composer() != null && unit.composer().isLibrary() && !base.equals("App\\"));
    String part = installed && !UnitName.isOwnPrefix(base, own) ? UnitName.identifier(own) : "";
    Stream<String> inTop =
        folders(classes(file -> file.startsWith(root.folder())))
            .filter(folder -> !root.psr0() && folder.startsWith(root.folder()))
            .map(folder -> PathNames.relative(root.folder(), folder))
            .filter(path -> path.matches("[A-Z]\\w*(?:/[A-Z]\\w*)*|"))
            .map(
                path ->
                    prefix + (path.isEmpty() ? "" : path.replace('/', '\\') + "\\") + part + CLASS)
            .filter(className -> className.contains("\\"));
    return Stream.concat(
        Stream.of(base + NAMESPACE + (part.isEmpty() ? "" : part + "\\") + CLASS), inTop);
  }

  /**
   * A place for a helper that a line is to load.
   *
   * @param start the file that is to load it for the others, if any
   * @param essentials what that file includes
   */
  @Nullable HelperPlace loaded(String className, List<Path> start, List<Path> essentials) {
    String file = Names.shortName(className) + ".php";
    Stream<Path> started =
        Stream.of(start, essentials)
            .flatMap(this::folders)
            .filter(folder -> !folder.equals(unit.folder()));
    // A plugin's folders that its main file does not load may be only the sources of a build.
    Stream<Path> solid =
        unit.host() != null && !start.isEmpty()
            ? Stream.of(unit.folder())
            : Stream.of(classes(any -> true), files)
                .flatMap(this::folders)
                .filter(folder -> !folder.equals(unit.folder()));
    Stream<Path> others =
        Stream.concat(files.stream(), layout.filesOf(unit).stream())
            .map(PathNames::parent)
            .distinct()
            .sorted(Comparator.comparing(unit::isForDevelopment).thenComparing(Path::getNameCount));
    return Stream.of(started, solid, others, Stream.of(unit.folder()))
        .flatMap(folders -> folders)
        .map(folder -> isListed(folder, start) ? folder.resolve("Castfix") : folder)
        .flatMap(
            folder -> Stream.of(file, "Castfix" + file).map(own -> PathNames.resolve(folder, own)))
        .map(path -> new HelperPlace(path, className))
        .filter(place -> isFree(place) || (isVacant(place) && files.isEmpty()))
        .findFirst()
        .orElse(null);
  }

  /** Whether the start file may list the folder, and take each file in it for one of a kind. */
  private boolean isListed(Path folder, List<Path> listers) {
    Pattern listing =
        Pattern.compile(
            "(?:glob|scandir|opendir|DirectoryIterator)\\s*\\([^;]*"
                + Pattern.quote(Bytes.encode(PathNames.name(folder))));
    return !folder.equals(unit.folder())
        && listers.stream()
            .flatMap(file -> project.read(file).stream())
            .anyMatch(source -> listing.matcher(Bytes.string(source)).find());
  }

  /** The folders that hold the most of the files, the best first, and last the unit's own. */
  private Stream<Path> folders(List<Path> members) {
    List<Path> solid =
        members.stream().filter(file -> !unit.is("optional", PathNames.parent(file))).toList();
    return Stream.concat(
        groups(unit.folder(), solid).stream()
            .flatMap(group -> within(group.getKey(), group.getValue())),
        Stream.of(unit.folder()));
  }

  /** A folder that holds nothing but, in the main, one other stands for that one. */
  private Stream<Path> within(Path folder, List<Path> members) {
    List<Map.Entry<Path, List<Path>>> groups = groups(folder, members);
    boolean passes =
        members.stream().noneMatch(file -> folder.equals(file.getParent()))
            && 3 * groups.get(0).getValue().size() > 2 * members.size();
    Stream<Path> inner = groups.stream().flatMap(group -> within(group.getKey(), group.getValue()));
    return passes
        ? Stream.concat(inner, Stream.of(folder))
        : Stream.concat(Stream.of(folder), inner);
  }

  /** The folder's subfolders, each with the members in it, the fullest first. */
  private static List<Map.Entry<Path, List<Path>>> groups(Path folder, List<Path> members) {
    return members.stream()
        .filter(file -> file.startsWith(folder) && !folder.equals(file.getParent()))
        .collect(
            Collectors.groupingBy(
                file -> folder.resolve(file.getName(folder.getNameCount())),
                TreeMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
        .toList();
  }

  private boolean isFree(HelperPlace place) {
    return !unit.isForDevelopment(PathNames.parent(place.path())) && isVacant(place);
  }

  /** Some disks take no notice of case, and a link may lead out of the unit. */
  private boolean isVacant(HelperPlace place) {
    Path path = place.path();
    Path folder = PathNames.parent(path);
    return path.startsWith(unit.folder())
        && PathNames.real(path).equals(path)
        && (folder.equals(unit.folder())
            || Files.isDirectory(unit.folder().resolve(path.getName(unit.folder().getNameCount()))))
        && layout.manifests().entries(folder).stream()
            .noneMatch(
                entry ->
                    PathNames.name(entry).equalsIgnoreCase(PathNames.name(path))
                        && !(entry.equals(path) && project.isBlank(path)))
        && layout.unitOf(path).equals(unit)
        && Objects.equals(
            layout.bundleOf(path), layout.bundleOf(unit.folder().resolve(path.getFileName())))
        && layout.ships(path, unit)
        && files.stream()
            .noneMatch(file -> project.skim(file).className().equalsIgnoreCase(place.className()));
  }
}
