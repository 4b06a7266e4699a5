package castfix.trace;

import castfix.files.PathNames;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.project.Project;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Anywhere: the command runs in a copy of the project. Afterwards the files that it created or
 * changed are copied back, but for the project's PHP files and any that name the copy's path.
 */
public final class CopiedView implements View {
  /** Larger files that are not PHP are linked. */
  private static final long LARGEST_COPY = 1 << 20;

  private static final Set<String> LINKED_FOLDERS = Set.of(".git", "node_modules");

  private final Project project;
  private final Path root;
  private final Path copy;
  private final Map<Path, FileTime> data = new HashMap<>();
  private final Set<Path> sources = new HashSet<>();

  public CopiedView(Map<Path, byte[]> files, Project project, Path scratch) throws IOException {
    this.project = project;
    this.root = project.root();
    this.copy = Files.createDirectory(scratch.resolve("copy")).resolve(PathNames.name(root));
    if (!project.workingDirectory().startsWith(root)
        || !files.keySet().stream().allMatch(file -> file.startsWith(root))
        || scratch.startsWith(root)) {
      throw new UserError("run castfix trace from inside the project that it is to trace");
    }
    copy(root, files);
  }

  private Path twin(Path original) {
    return copy.resolve(root.relativize(original));
  }

  private void copy(Path original, Map<Path, byte[]> files) throws IOException {
    Path twin = twin(original);
    if (Files.isSymbolicLink(original)) {
      Path target = PathNames.real(original.resolveSibling(Files.readSymbolicLink(original)));
      Files.createSymbolicLink(twin, target.startsWith(root) ? twin(target) : target);
    } else if (Files.isDirectory(original)
        && Files.isReadable(original)
        && !LINKED_FOLDERS.contains(PathNames.name(original))) {
      Files.createDirectories(twin);
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(original)) {
        for (Path entry : entries) {
          copy(entry, files);
        }
      }
    } else if (Files.isRegularFile(original)
        && Files.isReadable(original)
        && (Files.size(original) <= LARGEST_COPY || project.discovery().isPhp(original))) {
      copyFile(original, twin, files.get(original));
    } else {
      link(twin, original);
    }
  }

  /** Windows lets few users make links. */
  private static void link(Path twin, Path original) throws IOException {
    try {
      Files.createSymbolicLink(twin, original);
    } catch (FileSystemException | UnsupportedOperationException e) {
      if (Files.isRegularFile(original)) {
        Files.copy(original, twin, StandardCopyOption.COPY_ATTRIBUTES);
      } else if (!LINKED_FOLDERS.contains(PathNames.name(original))) {
        throw e;
      }
    }
  }

  private void copyFile(Path original, Path twin, byte @Nullable [] instrumented)
      throws IOException {
    Files.copy(original, twin, StandardCopyOption.COPY_ATTRIBUTES);
    if (instrumented != null && twin.toFile().setWritable(true)) {
      Files.write(twin, instrumented);
    }
    if (instrumented != null || project.discovery().isPhp(original)) {
      sources.add(twin);
    } else {
      data.put(twin, Files.getLastModifiedTime(twin));
    }
  }

  @Override
  public ProcessBuilder process(List<String> command) {
    Pattern inProject =
        Pattern.compile(
            "(?<=^|[=\\s'\"])" + Pattern.quote(root.toString()) + "(?=$|[/\\\\\\s'\"])");
    List<String> moved =
        command.stream()
            .map(
                word ->
                    inProject.matcher(word).replaceAll(Matcher.quoteReplacement(copy.toString())))
            .toList();
    Path folder = twin(project.workingDirectory());
    ProcessBuilder process = new ProcessBuilder(moved).directory(folder.toFile());
    process.environment().put("PWD", folder.toString());
    return process;
  }

  @Override
  public void finish() throws IOException {
    List<Path> written;
    try (Stream<Path> all = Files.walk(copy)) {
      written =
          all.filter(
                  file ->
                      Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                          && !sources.contains(file))
              .toList();
    }
    for (Path file : written) {
      Path original = root.resolve(copy.relativize(file));
      boolean fresh =
          !Files.getLastModifiedTime(file).equals(data.get(file))
              && (data.containsKey(file) || !Files.exists(original, LinkOption.NOFOLLOW_LINKS));
      if (fresh && !isTiedToCopy(file)) {
        Files.createDirectories(PathNames.parent(original));
        Files.copy(file, original, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  /** A cache that holds the copy's path, or instrumented code, would break the real project. */
  private boolean isTiedToCopy(Path file) throws IOException {
    return project.discovery().isPhp(file)
        && Bytes.string(Files.readAllBytes(file))
            .contains(Bytes.encode(PathNames.parent(PathNames.parent(copy)).toString()));
  }
}
