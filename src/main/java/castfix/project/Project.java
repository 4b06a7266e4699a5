package castfix.project;

import castfix.config.Config;
import castfix.config.Settings;
import castfix.files.Contents;
import castfix.files.Discovery;
import castfix.files.Globs;
import castfix.files.Notice;
import castfix.files.PathNames;
import castfix.files.SourceReader;
import castfix.files.Workers;
import castfix.lexer.Bytes;
import castfix.lexer.Tokens;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import castfix.recipes.trace.Instrumentation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The files of a run: which they are, where they belong, and what they hold. */
public final class Project {
  private final Path workingDirectory;
  private final Config config;
  private final Manifests manifests;
  private final Parser parser;
  private final Discovery discovery;
  private final Workers workers;
  private final Tops tops;
  private final Set<Path> roots = new TreeSet<>();
  private final Map<Path, InputFile> inputs = new LinkedHashMap<>();
  private @Nullable List<InputFile> sorted;
  private final List<Notice> errors = new ArrayList<>();
  private final Map<Path, Layout> layouts = new HashMap<>();
  private final Map<Path, Skim> skims = new ConcurrentHashMap<>();
  private final Globs exclude;

  /** The text that stands in for a file, as an editor's buffer does. */
  private final Map<Path, byte[]> buffers = new HashMap<>();

  private @Nullable Contents contents;

  public Project(Path workingDirectory, Settings settings, Workers workers, Globs exclude) {
    this.exclude = exclude;
    this.workingDirectory = workingDirectory;
    this.config = settings.config();
    this.manifests =
        new Manifests(
            workingDirectory,
            file -> Optional.ofNullable(skims.get(file)).map(Skim::mayNameHost).orElse(true));
    this.parser = settings.parser();
    this.workers = workers;
    this.discovery = new Discovery(config.extensions(), config.skipped());
    this.tops = new Tops(workingDirectory, config.folder(), manifests, discovery);
  }

  /** The folder that stored paths, such as the baseline's, are relative to. */
  public Path root() {
    return tops.root();
  }

  /** The projects that the named paths lie in. */
  public Set<Path> roots() {
    return roots;
  }

  Set<Path> buffered() {
    return buffers.keySet();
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
  public void add(Path named) {
    Path path = PathNames.real(named);
    if (Files.isDirectory(path)) {
      Path project = projectOf(path);
      Discovery.Found found = discovery.walk(path, project);

      Layout layout = layoutOf(project, path);
      found.files().stream()
          .filter(file -> !isExcluded(file))
          .forEach(file -> take(file, layout, path));
      found
          .unreadable()
          .forEach(
              (folder, cause) -> {
                if (!exclude.cover(folder, true)) {
                  errors.add(Notice.about(shownName(folder), cause));
                }
              });
    } else if (Files.isRegularFile(path) || buffers.containsKey(path)) {
      Path project = projectOf(PathNames.parent(path));
      take(path, layoutOf(project, project), path);
    } else {
      errors.add(
          Notice.about(
              shownName(path),
              Files.exists(path) ? "not a regular file" : "no such file or folder"));
    }
  }

  public boolean isExcluded(Path file) {
    return exclude.cover(file, false);
  }

  /** Whether a run that names no path would leave this one out, for any reason but git's. */
  public boolean isLeftOut(Path path) {
    boolean outside =
        !config.paths().isEmpty() && config.paths().stream().noneMatch(path::startsWith);
    boolean skipped =
        PathNames.nearest(
                path,
                at ->
                    at.startsWith(root())
                        && !at.equals(root())
                        && config.skipped().contains(PathNames.name(at))
                        && !Discovery.isPublished(at))
            != null;
    return outside || skipped || exclude.cover(path, Files.isDirectory(path)) || isBundled(path);
  }

  /** Of two paths that lead to one file, the nearer says more about what the user means. */
  private void take(Path file, Layout layout, Path named) {
    sorted = null;
    inputs.merge(
        file,
        new InputFile(file, nameOf(file), layout, named),
        (first, second) -> second.named().startsWith(first.named()) ? second : first);
  }

  /** The tree of the working directory. */
  public Layout layout() {
    return layoutOf(root(), root());
  }

  private synchronized Layout layoutOf(Path project, Path named) {
    return layouts.computeIfAbsent(
        tops.topOf(project, named), top -> new Layout(top, manifests, () -> filesIn(top)));
  }

  private List<Path> filesIn(Path top) {
    Set<Path> files =
        Tops.isShared(top) ? new TreeSet<>() : new TreeSet<>(discovery.walk(top, top).files());
    buffers.keySet().stream().filter(file -> file.startsWith(top)).forEach(files::add);
    return List.copyOf(files);
  }

  /**
   * The bundle that keeps the file from being rewritten. Naming the bundle or a part of it lifts
   * that, and so does taking {@code vendor} out of {@code skip}.
   */
  public @Nullable Bundle bundleOf(InputFile file) {
    Bundle bundle = file.layout().bundleOf(file.path());
    return bundle == null || file.named().startsWith(bundle.path()) || isAskedFor(bundle)
        ? null
        : bundle;
  }

  private boolean isAskedFor(Bundle bundle) {
    return (bundle.path().endsWith("vendor") && !config.skipped().contains("vendor"))
        || config.paths().stream().anyMatch(path -> PathNames.real(path).startsWith(bundle.path()));
  }

  /** Whether the path would be left alone as other people's code, if it were not named. */
  private boolean isBundled(Path named) {
    Path path = PathNames.real(named);
    Bundle bundle =
        path.startsWith(root()) && !Files.isDirectory(path) ? layout().bundleOf(path) : null;
    return bundle != null && !isAskedFor(bundle);
  }

  public void addBuffer(Path named, byte[] text) {
    buffers.put(PathNames.real(named), text);
    add(named);
  }

  /** Gives a file other text, or the disk's again if that is null. No thread may be at work. */
  public void replace(Path file, byte @Nullable [] text) {
    if (text == null) {
      buffers.remove(file);
    } else {
      addBuffer(file, text);
    }
    skims.remove(file);
  }

  /** Whether a walk of its project finds the file, or would once it is saved. */
  public boolean holds(Path file) {
    Path top = tops.projectOf(PathNames.parent(file));
    return (Tops.isShared(top) || !Files.exists(file))
        ? discovery.isPhp(file)
        : discovery.walk(top, top).files().contains(file);
  }

  /** Takes a file that has been added. */
  public InputFile input(Path file) {
    return Objects.requireNonNull(inputs.get(file));
  }

  private Path projectOf(Path folder) {
    Path project = tops.projectOf(folder);
    if (!Tops.isShared(project)) {
      roots.add(project);
    }
    return project;
  }

  /** Keeps only the given files. */
  public void retain(Set<Path> files) {
    inputs.keySet().retainAll(files);
    sorted = null;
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
  public List<InputFile> inputs() {
    if (sorted == null) {
      sorted = inputs.values().stream().sorted(Comparator.comparing(InputFile::name)).toList();
    }
    return sorted;
  }

  /** The named paths that could not be read. */
  public List<Notice> errors() {
    return errors;
  }

  /** The checkouts of which git would not say what it ignores. */
  public List<Notice> warnings() {
    return discovery.refusals().entrySet().stream()
        .map(
            refusal ->
                Notice.about(
                    shownName(refusal.getKey().resolve(".git")),
                    "only the ignore files were read, so a tracked file that matches one is not checked; "
                        + refusal.getValue()))
        .toList();
  }

  public byte[] bytes(Path file) throws IOException {
    byte[] buffer = buffers.get(file);
    return buffer != null
        ? buffer
        : contents == null ? SourceReader.read(file) : contents.read(file);
  }

  /** From now on, notes the version of each file that is read. */
  public Contents watch() {
    Contents watched = new Contents();
    buffers.forEach(watched::note);
    contents = watched;
    return watched;
  }

  /** The text of an SQL file or a mapping. */
  String schemaText(Path file) {
    if (contents != null) {
      contents.of(file, null);
    }
    return SourceReader.head(file, SourceReader.MOST_BYTES);
  }

  /** The file as it is without any tracing code, which keeps its lines. */
  public byte[] source(Path file) throws IOException, SyntaxError {
    return Instrumentation.removed(bytes(file), parser.forFile(file));
  }

  /** The file's tokens. What they show of its part in the project is kept. */
  public Tokens scan(Path file) throws IOException {
    Tokens tokens = parser.forFile(file).scan(bytes(file));
    skims.put(file, Skim.of(tokens));
    return tokens;
  }

  Optional<Tokens> tokens(Path file) {
    try {
      return Optional.of(scan(file));
    } catch (IOException e) {
      skims.put(file, Skim.UNREADABLE);
      return Optional.empty();
    }
  }

  public Skim skim(Path file) {
    return skims.containsKey(file) || tokens(file).isPresent()
        ? Objects.requireNonNull(skims.get(file))
        : Skim.UNREADABLE;
  }

  /** Saves scanning a file whose skim is known. */
  public void learn(Path file, Skim skim) {
    skims.put(file, skim);
  }

  /** The file's skim if it has been scanned, or else null. */
  public @Nullable Skim knownSkim(Path file) {
    return skims.get(file);
  }

  /** Skims, on all threads, those of the files that have not been scanned yet. */
  public void skim(List<Path> files) {
    workers.map(files.stream().filter(file -> !skims.containsKey(file)).toList(), this::skim);
  }

  /** Whether the file exists and holds nothing, as when an editor has undone its creation. */
  public boolean isBlank(Path file) {
    return !Files.isSymbolicLink(file)
        && read(file).filter(text -> Bytes.string(text).isBlank()).isPresent();
  }

  /** The source, or nothing if it cannot be read. */
  public Optional<byte[]> read(Path file) {
    try {
      return Optional.of(source(file));
    } catch (IOException | SyntaxError e) {
      return Optional.empty();
    }
  }
}
