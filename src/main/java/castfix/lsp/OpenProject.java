package castfix.lsp;

import castfix.config.Config;
import castfix.config.ConfigLoader;
import castfix.config.Layer;
import castfix.config.Settings;
import castfix.engine.Draft;
import castfix.engine.Session;
import castfix.files.Discovery;
import castfix.files.Git;
import castfix.files.PathNames;
import castfix.files.SourceReader;
import castfix.files.Workers;
import castfix.parser.SyntaxError;
import castfix.placement.HelperGaps;
import castfix.project.Project;
import castfix.project.ProjectSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files under one config and one top folder, kept in step with the editor and the disk. */
final class OpenProject {
  private final Project project;
  private final Config config;
  private final Set<Path> roots;
  private final List<Path> dependencies;
  private final Session session;
  private final Map<Path, byte[]> texts = new HashMap<>();
  private final Map<Path, Draft> drafts = new HashMap<>();
  private final Map<Path, Draft> withFixes = new HashMap<>();
  private DiskState disk;

  /** Where a command line would be run to check a file, and the config that it would find. */
  record Home(Path folder, Config config) {
    static Home of(Path file, List<Path> workspace, Layer flags) {
      Path near = PathNames.parent(file);
      Config config = ConfigLoader.load(near, null);
      boolean marked =
          config.file() != null
              || PathNames.nearest(
                      near,
                      at -> Git.isRepository(at) || Files.exists(at.resolve(ConfigLoader.COMPOSER)))
                  != null;
      return new Home(
          marked
              ? new Home(near, config).project(new Settings(config, flags)).root()
              : workspace.stream().filter(file::startsWith).findFirst().orElse(near),
          config);
    }

    Project project(Settings settings) {
      return new Project(
          folder,
          settings,
          new Workers(Runtime.getRuntime().availableProcessors()),
          config.exclude());
    }

    String key() {
      return folder + "\0" + config.file();
    }
  }

  OpenProject(Home home, Layer flags, Document first, Collection<Document> open) {
    this.config = home.config;
    Settings settings = new Settings(config, flags);
    this.project = home.project(settings);
    for (Document document : open) {
      if ((document.equals(first) || document.path().startsWith(home.folder))
          && takes(document.path())) {
        texts.put(document.path(), document.text());
        project.addBuffer(document.path(), document.text());
      }
    }
    this.roots = Set.copyOf(project.roots());
    this.dependencies = new ProjectSources(project).vendorFiles();
    this.disk = DiskState.of(project, config, roots, dependencies, project.discovery());
    this.session = new Session(project, settings);
  }

  /** Whether the file's text bears on any finding. */
  private boolean takes(Path file) {
    return project.holds(file) && (Files.exists(file) || !project.isLeftOut(file));
  }

  /** Whether the file is newer than this object, which then has to be replaced. */
  boolean misses(Path file) {
    return !texts.containsKey(file)
        && !disk.sources().containsKey(file)
        && !project.isLeftOut(file)
        && project.discovery().isPhp(file);
  }

  /**
   * Takes the editor's text, or null once it is closed. Returns false if this is to be replaced.
   */
  boolean edit(Path file, byte @Nullable [] text) {
    boolean saved = disk.sources().containsKey(file);
    if ((!saved && !texts.containsKey(file)) || Arrays.equals(text, texts.get(file))) {
      return true;
    }
    if (text == null) {
      texts.remove(file);
    } else {
      texts.put(file, text);
    }
    return update(file, text) && (saved || text != null);
  }

  private boolean update(Path file, byte @Nullable [] text) {
    drafts.clear();
    withFixes.clear();
    return session.update(file, text);
  }

  /** It may be called on any thread. */
  DiskState look() {
    return DiskState.of(
        project, config, roots, dependencies, new Discovery(config.extensions(), config.skipped()));
  }

  /** Returns whether any finding may have changed, or null if this is to be replaced. */
  @Nullable Boolean follow(DiskState now) {
    List<Path> edited = now.editedSince(disk);
    disk = now;
    if (edited == null) {
      return null;
    }
    List<Path> closed = edited.stream().filter(file -> !texts.containsKey(file)).toList();
    return closed.stream().allMatch(file -> update(file, null)) ? !closed.isEmpty() : null;
  }

  /** Returns null for a file that {@code castfix check} would not report on. */
  @Nullable Draft check(Path file) throws IOException, SyntaxError {
    if (!texts.containsKey(file) || project.isLeftOut(file) || project.skim(file).generated()) {
      return null;
    }
    if (!drafts.containsKey(file)) {
      drafts.put(file, session.check(file));
    }
    return drafts.get(file);
  }

  /** What must still be saved for the saved file to run, or null. */
  @Nullable String unsavedFor(Path file) {
    HelperGaps.Gap gap =
        new HelperGaps(
                project, texts.keySet(), path -> SourceReader.head(path, SourceReader.MOST_BYTES))
            .in(texts.containsKey(file) ? List.of(file) : List.of())
            .get(file);
    return gap == null ? null : project.shownName(file) + " " + gap.what() + " is not saved";
  }

  Draft prepareFixes(Path file) throws IOException, SyntaxError {
    if (!withFixes.containsKey(file)) {
      withFixes.put(file, session.prepareFixes(file));
    }
    return Objects.requireNonNull(withFixes.get(file));
  }
}
