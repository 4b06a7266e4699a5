package castfix.lsp;

import castfix.config.Config;
import castfix.config.ConfigLoader;
import castfix.files.Discovery;
import castfix.files.PathNames;
import castfix.project.Project;
import castfix.stored.Baseline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The size and time of each file that a project's findings rest on.
 *
 * @param sources the PHP files
 * @param setting the config, the baseline, the manifests, the schema and the dependencies
 */
record DiskState(Map<Path, String> sources, Map<Path, String> setting) {
  private static final List<String> MANIFESTS =
      List.of(
          ConfigLoader.FILE,
          ConfigLoader.COMPOSER,
          ".gitattributes",
          "vendor/composer/installed.json");

  /** Starting anew costs less than following so many changes. */
  private static final int MOST_CHANGES = 30;

  static DiskState of(
      Project project,
      Config config,
      Set<Path> roots,
      List<Path> dependencies,
      Discovery discovery) {
    Map<Path, String> sources = new HashMap<>();
    Set<Path> others = new HashSet<>(List.of(Baseline.fileOf(config, project)));
    others.addAll(dependencies);
    Set<Path> folders = new HashSet<>();
    for (Path root : roots) {
      Discovery.Found found = discovery.walk(root, root);
      found.files().forEach(file -> sources.put(file, stamp(file)));
      others.addAll(found.schemas());
    }
    Stream.concat(
            sources.keySet().stream().map(PathNames::parent), Stream.of(project.workingDirectory()))
        .forEach(folder -> PathNames.nearest(folder, at -> !folders.add(at)));
    folders.forEach(folder -> MANIFESTS.forEach(name -> others.add(folder.resolve(name))));
    return new DiskState(
        sources,
        others.stream()
            .filter(Files::exists)
            .collect(Collectors.toMap(file -> file, DiskState::stamp)));
  }

  private static String stamp(Path file) {
    try {
      BasicFileAttributes status = Files.readAttributes(file, BasicFileAttributes.class);
      return status.size()
          + " "
          + status.lastModifiedTime().to(TimeUnit.NANOSECONDS)
          + " "
          + status.fileKey();
    } catch (IOException e) {
      return "";
    }
  }

  /** The PHP files that were edited since the earlier state, or null if more than that happened. */
  @Nullable List<Path> editedSince(DiskState earlier) {
    if (!setting.equals(earlier.setting) || !sources.keySet().equals(earlier.sources.keySet())) {
      return null;
    }
    List<Path> edited =
        sources.keySet().stream()
            .filter(file -> !Objects.equals(sources.get(file), earlier.sources.get(file)))
            .toList();
    return edited.size() > MOST_CHANGES ? null : edited;
  }
}
