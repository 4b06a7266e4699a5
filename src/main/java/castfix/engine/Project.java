package castfix.engine;

import castfix.analysis.index.Sources;
import castfix.config.Composer;
import castfix.config.Config;
import castfix.config.ConfigLoader;
import castfix.config.Settings;
import castfix.files.Discovery;
import castfix.files.Glob;
import castfix.files.PathNames;
import castfix.files.SourceReader;
import castfix.files.Workers;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import castfix.recipes.trace.Instrumentation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The files of a run, and the larger set in which their names are looked up. That set is the whole
 * project, so that a file's findings do not depend on which paths were named.
 */
public final class Project implements Sources {
  private final Path workingDirectory;

  private final Parser parser;
  private final Discovery discovery;
  private final Workers workers;
  private final Path root;
  private final SortedSet<Path> roots = new TreeSet<>();
  private final SortedMap<Path, Target> targets = new TreeMap<>();
  private final List<Notice> errors = new ArrayList<>();

  /** The text that stands in for a file, as an editor's buffer does. */
  private final Map<Path, byte[]> buffers = new HashMap<>();

  public Project(Path workingDirectory, Settings settings, Workers workers) {
    this.workingDirectory = workingDirectory;
    Config config = settings.config();
    this.parser = settings.parser();
    this.workers = workers;
    this.discovery = new Discovery(config.extensions(), config.skipped());
    Path configured = config.folder();
    Path marked =
        configured != null && !isShared(configured) ? configured : markedRoot(workingDirectory);
    this.root = marked == null ? workingDirectory : marked;
  }

  /** The repository around the folder, or else the nearest Composer package. */
  private static @Nullable Path markedRoot(Path folder) {
    Path repository =
        PathNames.nearest(folder, at -> Files.exists(at.resolve(".git")) && !isShared(at));
    return repository != null
        ? repository
        : PathNames.nearest(
            folder,
            at ->
                !isShared(at)
                    && (Files.exists(at.resolve(Composer.FILE))
                        || Files.exists(at.resolve(ConfigLoader.FILE))));
  }

  /** A folder that holds many unrelated things is no project. */
  private static boolean isShared(Path folder) {
    return folder.getParent() == null
        || folder.toString().equals(System.getProperty("user.home"))
        || folder.toString().equals(System.getProperty("java.io.tmpdir"));
  }

  /** The folder that stored paths, such as the baseline's, are relative to. */
  public Path root() {
    return root;
  }

  public Path workingDirectory() {
    return workingDirectory;
  }

  public Workers workers() {
    return workers;
  }

  public Discovery discovery() {
    return discovery;
  }

  /** Takes a named file, or the files in a named folder that are not excluded. */
  public void add(Path named, List<Glob> exclude) {
    Path path = PathNames.real(named);
    if (Files.isDirectory(path)) {
      Path project = projectOf(path);
      Discovery.Found found = discovery.walk(path, project);
      Predicate<Path> wanted = file -> exclude.stream().noneMatch(glob -> glob.covers(file));
      found.files().stream()
          .filter(wanted)
          .forEach(
              file ->
                  targets.putIfAbsent(
                      file,
                      new Target(
                          file, nameOf(file), project, file.startsWith(path) ? path : project)));
      found
          .unreadable()
          .forEach(
              (folder, cause) -> {
                if (wanted.test(folder)) {
                  errors.add(Notice.about(shownName(folder), cause));
                }
              });
    } else if (Files.isRegularFile(path) || buffers.containsKey(path)) {
      Path project = projectOf(PathNames.parent(path));
      targets.putIfAbsent(path, new Target(path, nameOf(path), project, project));
    } else {
      errors.add(
          Notice.about(
              shownName(path),
              Files.exists(path) ? "not a regular file" : "no such file or folder"));
    }
  }

  public void addBuffer(Path named, byte[] text) {
    buffers.put(PathNames.real(named), text);
    add(named, List.of());
  }

  private Path projectOf(Path folder) {
    boolean inside = folder.startsWith(root) && !isShared(root);
    Path project = inside ? root : Objects.requireNonNullElse(markedRoot(folder), folder);
    if (!isShared(project)) {
      roots.add(project);
    }
    return project;
  }

  /** Keeps only the given files. */
  public void retain(Set<Path> files) {
    targets.keySet().retainAll(files);
  }

  /** The file's path from the working directory, for people to read. */
  public String shownName(Path file) {
    return PathNames.shown(workingDirectory, file);
  }

  /** The same as a byte string. */
  public String nameOf(Path file) {
    return PathNames.relative(workingDirectory, file);
  }

  /** In the order of their names. */
  public List<Target> targets() {
    return targets.values().stream().sorted(Comparator.comparing(Target::name)).toList();
  }

  /** The named paths that could not be read. */
  public List<Notice> errors() {
    return errors;
  }

  public byte[] bytes(Path file) throws IOException {
    byte[] buffer = buffers.get(file);
    return buffer != null ? buffer : SourceReader.read(file);
  }

  /** The file as it is without any tracing code, which keeps its lines. */
  byte[] source(Path file) throws IOException, SyntaxError {
    return Instrumentation.removed(bytes(file), parser);
  }

  @Override
  public List<Path> projectFiles() {
    SortedSet<Path> files = new TreeSet<>(buffers.keySet());
    roots.forEach(folder -> files.addAll(discovery.walk(folder, folder).files()));
    targets.values().stream()
        .filter(target -> !roots.contains(target.project()))
        .forEach(target -> files.add(target.path()));
    return List.copyOf(files);
  }

  @Override
  public List<Path> vendorFiles() {
    return roots.stream()
        .flatMap(folder -> discovery.walk(folder, folder).vendors().stream())
        .flatMap(vendor -> discovery.walkVendor(vendor).files().stream())
        .distinct()
        .toList();
  }

  @Override
  public Optional<byte[]> read(Path file) {
    try {
      return Optional.of(source(file));
    } catch (IOException | SyntaxError e) {
      return Optional.empty();
    }
  }

  @Override
  public <T> List<T> map(List<Path> files, Function<Path, T> task) {
    return workers.map(files, task);
  }
}
