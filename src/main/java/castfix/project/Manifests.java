package castfix.project;

import castfix.config.ConfigLoader;
import castfix.files.Git;
import castfix.files.PathNames;
import castfix.files.SourceReader;
import castfix.lexer.PhpVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each folder says of itself. A folder is read once, and only as far as it is asked about. */
public final class Manifests {
  private final Path workingDirectory;
  private final Predicate<Path> mayNameHost;
  private final Map<Path, List<Path>> listings = new ConcurrentHashMap<>();
  private final Map<Path, Optional<Composer>> composers = new ConcurrentHashMap<>();
  private final Map<Path, Optional<Host>> hosts = new ConcurrentHashMap<>();

  /** Takes a test that can spare it the reading of a file. */
  Manifests(Path workingDirectory, Predicate<Path> mayNameHost) {
    this.mayNameHost = mayNameHost;
    this.workingDirectory = workingDirectory;
  }

  /** What the folder holds, in order. It is nothing if the folder cannot be read. */
  public List<Path> entries(Path folder) {
    return listings.computeIfAbsent(
        folder,
        unused -> {
          try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
          } catch (IOException | UncheckedIOException e) {
            return List.of();
          }
        });
  }

  boolean has(Path folder, String name) {
    return Collections.binarySearch(entries(folder), folder.resolve(name)) >= 0;
  }

  public @Nullable Composer composer(Path folder) {
    return composers
        .computeIfAbsent(
            folder,
            unused ->
                Optional.of(folder.resolve(ConfigLoader.COMPOSER))
                    .filter(Files::isRegularFile)
                    .map(file -> Composer.read(folder, PathNames.shown(workingDirectory, file))))
        .orElse(null);
  }

  @Nullable Host host(Path folder) {
    return hosts
        .computeIfAbsent(
            folder,
            unused ->
                Optional.ofNullable(
                    Host.of(folder, entries(folder).stream().filter(mayNameHost).toList())))
        .orElse(null);
  }

  /** The start of the folder's licence file, or null if it has none. */
  @Nullable String licence(Path folder) {
    for (Path entry : entries(folder)) {
      String name = PathNames.name(entry);
      if ("LlCcUu".indexOf(name.charAt(0)) >= 0
          && Convention.ANY.matches("licence", name)
          && Files.isRegularFile(entry)) {
        return SourceReader.head(entry, 4096);
      }
    }
    return null;
  }

  /** The lowest PHP version that the folder allows, or else the nearest one up to the top. */
  @Nullable PhpVersion php(Path folder, Path top) {
    Composer composer = composer(folder);
    Host host = host(folder);
    return Stream.of(composer == null ? null : composer.php(), host == null ? null : host.php())
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElseGet(
            () ->
                folder.getParent() == null || has(folder, ".git")
                    ? null
                    : folder.equals(top) ? phpAbove(folder) : php(PathNames.parent(folder), top));
  }

  private @Nullable PhpVersion phpAbove(Path folder) {
    Path found =
        PathNames.nearest(
            PathNames.parent(folder), at -> composer(at) != null || Git.isRepository(at));
    Composer composer = found == null ? null : composer(found);
    return composer == null ? null : composer.php();
  }
}
