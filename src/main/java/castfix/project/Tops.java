package castfix.project;

import castfix.config.ConfigLoader;
import castfix.files.Discovery;
import castfix.files.Git;
import castfix.files.PathNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the top folder of the project that a path belongs to. */
final class Tops {
  private final Manifests manifests;
  private final Discovery discovery;
  private final @Nullable Path configured;
  private final Path root;

  /** Takes the config's folder, if there is a config. */
  Tops(Path workingDirectory, @Nullable Path configured, Manifests manifests, Discovery discovery) {
    this.manifests = manifests;
    this.discovery = discovery;
    this.configured = configured;
    Path marked =
        configured != null && !isShared(configured) ? configured : marked(workingDirectory);
    this.root = marked == null ? workingDirectory : marked;
  }

  /** That of the working directory. */
  Path root() {
    return root;
  }

  /** The repository around the folder, or else the nearest Composer package. */
  private static @Nullable Path marked(Path folder) {
    Path repository = PathNames.nearest(folder, at -> Git.isRepository(at) && !isShared(at));
    return repository != null
        ? repository
        : PathNames.nearest(
            folder,
            at ->
                !isShared(at)
                    && (Files.exists(at.resolve(ConfigLoader.COMPOSER))
                        || Files.exists(at.resolve(ConfigLoader.FILE))));
  }

  /** A folder that holds many unrelated things is no project. */
  static boolean isShared(Path folder) {
    return folder.getParent() == null
        || folder.toString().equals(System.getProperty("user.home"))
        || folder.toString().equals(System.getProperty("java.io.tmpdir"));
  }

  /** The folder in which the names of the given one's files are looked up. */
  Path projectOf(Path folder) {
    boolean inside = folder.startsWith(root) && !isShared(root);
    return inside ? root : Objects.requireNonNullElse(marked(folder), folder);
  }

  /** The folder whose units the files in a named folder belong to. */
  Path topOf(Path project, Path named) {
    // A folder with no mark and no code is only where the user happens to be.
    boolean mere =
        !project.equals(configured)
            && !project.equals(marked(project))
            && manifests.entries(project).stream()
                .map(PathNames::name)
                .noneMatch(discovery::hasExtension);
    // What the project skips or ignores is no part of it.
    boolean apart =
        !named.equals(project)
            && discovery.walk(project, project).files().stream()
                .noneMatch(file -> file.startsWith(named));
    return mere ? unitAround(named) : apart ? named : unitAround(project);
  }

  /** The package or plugin that the folder is a part of, or else the folder. */
  private Path unitAround(Path folder) {
    for (Path at = folder; !isShared(at); at = PathNames.parent(at)) {
      Composer composer = manifests.composer(at);
      boolean autoloads =
          composer != null
              && composer.autoload().roots().stream()
                  .anyMatch(
                      own -> own.folder().startsWith(folder) || folder.startsWith(own.folder()));
      if (autoloads || manifests.host(at) != null) {
        return at;
      }
      if (composer != null || manifests.has(at, ".git")) {
        break;
      }
    }
    return folder;
  }
}
