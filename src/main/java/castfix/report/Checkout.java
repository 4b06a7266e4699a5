package castfix.report;

import castfix.files.Git;
import castfix.files.PathNames;
import castfix.project.Project;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The run's files as a CI service sees them. */
public final class Checkout {
  private final Project project;
  private final Map<String, String> environment;
  private final Map<String, List<String>> hashes = new HashMap<>();
  private final Map<String, Path> files = new HashMap<>();
  private @Nullable String prefix;

  public Checkout(Project project, Map<String, String> environment) {
    this.project = project;
    this.environment = environment;
  }

  /** A path from the working directory, as one from the repository's top. */
  String path(String shown) {
    if (prefix == null) {
      prefix = PathNames.shown(top(), project.workingDirectory());
    }
    Deque<String> parts = new ArrayDeque<>();
    for (String part : (prefix + "/" + shown).split("/", -1)) {
      if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
        parts.removeLast();
      } else if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    return String.join("/", parts);
  }

  /** A job's image that has no git gets the files without {@code .git}. */
  private Path top() {
    Path here = project.workingDirectory();
    return Stream.concat(
            Stream.ofNullable(Git.outermostTop(here)),
            Stream.of("GITHUB_WORKSPACE", "CI_PROJECT_DIR")
                .map(name -> environment.getOrDefault(name, ""))
                .filter(name -> !name.isEmpty())
                .map(name -> PathNames.real(here.resolve(name))))
        .filter(here::startsWith)
        .findFirst()
        .orElse(here);
  }

  /** The line's fingerprint for GitHub's code scanning, or null if the file no longer has it. */
  @Nullable String lineHash(String shown, int line) {
    if (files.isEmpty()) {
      project.inputs().forEach(input -> files.put(input.shownName(), input.path()));
    }
    List<String> lines =
        hashes.computeIfAbsent(
            shown,
            unused ->
                Optional.ofNullable(files.get(shown))
                    .flatMap(project::read)
                    .map(LineHashes::of)
                    .orElse(List.of()));
    return line <= lines.size() ? lines.get(line - 1) : null;
  }
}
