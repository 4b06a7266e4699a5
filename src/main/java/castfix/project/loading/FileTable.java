package castfix.project.loading;

import castfix.project.Composer;
import castfix.project.Convention;
import castfix.project.Layout;
import castfix.project.Project;
import castfix.project.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers a tree's files, and finds those that an include's path can mean. */
final class FileTable {
  private static final String ANY = IncludePaths.ANY;
  private static final String COMPOSER = "vendor/autoload.php";

  private final Project project;
  private final Layout layout;
  private final List<Path> files;
  private final List<String> names = new ArrayList<>();
  private final NavigableMap<String, Integer> numbers = new TreeMap<>();
  private final Map<String, List<Integer>> byFileName = new HashMap<>();
  private final Map<Unit, BitSet> byUnit = new ConcurrentHashMap<>();
  private final Map<List<Object>, BitSet> searches = new ConcurrentHashMap<>();
  private final Map<Unit, BitSet> classes = new ConcurrentHashMap<>();

  FileTable(Project project, Layout layout) {
    this.project = project;
    this.layout = layout;
    this.files = layout.files();
    for (Path file : files) {
      String name = IncludePaths.nameOf(top(), file);
      numbers.put(name, names.size());
      byFileName.computeIfAbsent(fileName(name), unused -> new ArrayList<>()).add(names.size());
      names.add(name);
    }
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  Path top() {
    return layout.top();
  }

  int size() {
    return files.size();
  }

  Path path(int number) {
    return files.get(number);
  }

  /** Negative for a file that is not among them. */
  int number(Path file) {
    return Collections.binarySearch(files, file);
  }

  /** The caller must not change the set. */
  BitSet of(Unit unit) {
    return byUnit.computeIfAbsent(unit, unused -> numbers(layout.filesOf(unit).stream()));
  }

  BitSet numbers(Stream<Path> paths) {
    BitSet set = new BitSet();
    paths.mapToInt(this::number).filter(number -> number >= 0).forEach(set::set);
    return set;
  }

  BitSet select(Unit unit, Predicate<Path> test) {
    return numbers(layout.filesOf(unit).stream().filter(test));
  }

  /** The unit's own autoloader may load any of its classes. */
  Load autoloader(Unit unit, Load at) {
    BitSet all =
        classes.computeIfAbsent(
            unit,
            unused ->
                select(
                    unit,
                    file -> project.skim(file).declaresClass() && !unit.isForDevelopment(file)));
    return new Load(Load.Kind.SOME, at.end(), all, false, at.deferred());
  }

  /** What an include in the file loads, if its path is one of the given ones. */
  List<Load> loads(Path from, List<String> paths, Load at) {
    Unit unit = layout.unitOf(from);
    List<Load> loads = new ArrayList<>();
    for (String path : paths) {
      Load load = load(from, unit, path, at);
      loads.add(
          paths.size() == 1
              ? load
              : new Load(load.kind(), at.end(), load.files(), false, at.deferred()));
    }
    paths.forEach(path -> loads.addAll(inOtherUnits(unit, IncludePaths.normalized(path), at)));
    return loads;
  }

  /** A path from a folder that only the host knows may lead into another unit of the project. */
  private List<Load> inOtherUnits(Unit unit, String path, Load at) {
    String end = path.lastIndexOf(ANY) == 0 ? path.substring(1).replaceFirst("^/?", "/") : "";
    // A bare file name says too little, but for one at the top of a plugin or theme.
    boolean bare = end.lastIndexOf('/') <= 0;
    if (end.length() <= 1 || (bare && unit.host() == null)) {
      return List.of();
    }
    return byFileName.getOrDefault(fileName(end), List.of()).stream()
        .filter(number -> names.get(number).endsWith(end) && !of(unit).get(number))
        .map(this::path)
        .filter(file -> !bare || layout.unitOf(file).folder().equals(file.getParent()))
        .map(
            file ->
                new Load(Load.Kind.NAMED, at.end(), numbers(Stream.of(file)), false, at.deferred()))
        .toList();
  }

  private Load load(Path from, Unit unit, String written, Load at) {
    // A stream, such as phar://, is none of the files.
    String path = written.contains("://") ? "/" : IncludePaths.normalized(written);
    boolean relative =
        !path.startsWith(IncludePaths.TOP) && !path.startsWith(ANY) && !path.startsWith("/");
    String nearby = relative ? nearby(from, unit, path) : path;
    // What is not nearby may be on the include path, or be the site's own file of settings.
    boolean sure = at.sure() && nearby != null;
    path =
        nearby != null
            ? nearby
            : Convention.ANY.matches("edited", path)
                ? "/"
                : IncludePaths.normalized(ANY + "/" + path);
    if (isComposer(unit, path)) {
      return new Load(Load.Kind.COMPOSER, at.end(), new BitSet(), sure, at.deferred());
    }
    BitSet found = matching(unit, path);
    String known =
        path.replace(ANY, "")
            .replace(IncludePaths.nameOf(top(), unit.folder()), "")
            .replace("/", "");
    Load.Kind kind;
    if (path.lastIndexOf(ANY) <= 0
        && !known.isEmpty()
        && !known.startsWith(".")
        && found.cardinality() <= 1) {
      kind = Load.Kind.NAMED;
    } else {
      kind = known.matches("(?:\\.\\w+)?") ? Load.Kind.ANY : Load.Kind.SOME;
    }
    return new Load(kind, at.end(), found, sure && kind == Load.Kind.NAMED, at.deferred());
  }

  /**
   * PHP looks for a relative path in the working directory, which is that of the requested script,
   * and beside the including file.
   */
  private @Nullable String nearby(Path from, Unit unit, String path) {
    for (Path at = from.getParent();
        at != null && at.startsWith(unit.folder());
        at = at.getParent()) {
      String there = IncludePaths.normalized(IncludePaths.nameOf(top(), at) + "/" + path);
      if (isComposer(unit, there) || !matching(unit, there).isEmpty()) {
        return there;
      }
    }
    return null;
  }

  /** In a plugin, a folder that is not known may be the site's. */
  private boolean isComposer(Unit unit, String path) {
    Composer composer = unit.composer();
    return composer != null
        && (path.equals(IncludePaths.nameOf(top(), composer.vendorDir().resolve("autoload.php")))
            || (unit.host() == null
                && (path.equals(ANY + "/" + COMPOSER) || path.equals(ANY + COMPOSER))));
  }

  /** A path whose start is not known is looked for in the unit alone. */
  private BitSet matching(Unit unit, String path) {
    if (path.contains(ANY)) {
      return searches.computeIfAbsent(List.of(unit, path), unused -> search(unit, path));
    }
    BitSet found = new BitSet();
    Optional.ofNullable(numbers.get(path)).ifPresent(found::set);
    return found;
  }

  private BitSet search(Unit unit, String path) {
    BitSet found = new BitSet();
    String[] parts = path.split(ANY, -1);
    boolean whole = parts.length == 2 && parts[0].isEmpty() && parts[1].matches("[^/.].*");
    parts[parts.length - 1] = (whole ? "/" : "") + parts[parts.length - 1];
    String end = parts[parts.length - 1];
    (end.contains("/")
            ? byFileName.getOrDefault(fileName(end), List.of()).stream()
                .mapToInt(Integer::intValue)
                .filter(number -> !path.startsWith(ANY) || of(unit).get(number))
            : path.startsWith(ANY) ? of(unit).stream() : startingWith(parts[0]))
        .filter(number -> matches(names.get(number), parts))
        .forEach(found::set);
    return found;
  }

  private IntStream startingWith(String start) {
    return numbers.subMap(start, start + Character.MAX_VALUE).values().stream()
        .mapToInt(Integer::intValue);
  }

  private static boolean matches(String name, String[] parts) {
    String last = parts[parts.length - 1];
    int at = name.startsWith(parts[0]) && name.endsWith(last) ? parts[0].length() : -1;
    for (int i = 1; at >= 0 && i < parts.length - 1; i++) {
      at = name.indexOf(parts[i], at);
      at += at < 0 ? 0 : parts[i].length();
    }
    return at >= 0 && at <= name.length() - last.length();
  }
}
