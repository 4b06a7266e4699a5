package castfix.trace;

import castfix.files.PathNames;
import castfix.lexer.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * On Linux: each instrumented file is mounted over its original, in a mount namespace that only the
 * command is in. Every path stays the same, and the mounts end with the command.
 */
public record MountedView(Path workingDirectory, List<String> prefix) implements View {
  /** Returns null where the system does not allow it. */
  public static @Nullable View open(Map<Path, byte[]> files, Path workingDirectory, Path scratch)
      throws IOException {
    if (!Files.exists(Path.of("/proc/self/ns/mnt"))) {
      return null;
    }
    StringBuilder table = new StringBuilder();
    Path copies = Files.createDirectory(scratch.resolve("mounted"));
    int count = 0;
    for (Map.Entry<Path, byte[]> file : files.entrySet()) {
      Path copy = Files.write(copies.resolve(Integer.toString(++count)), file.getValue());
      Files.setPosixFilePermissions(copy, Files.getPosixFilePermissions(file.getKey()));
      table
          .append(escaped(copy))
          .append(' ')
          .append(escaped(file.getKey()))
          .append(" none bind 0 0\n");
    }
    String fstab = Files.write(scratch.resolve("fstab"), Bytes.of(table.toString())).toString();
    List<String> mounting =
        List.of("sh", "-c", "mount --no-mtab --all --fstab \"$0\" && exec \"$@\"", fstab);
    // Mounting takes a user namespace's root. A second namespace gives the user's identity back.
    List<String> asUser =
        List.of(
            "unshare",
            "--map-user=" + Files.getAttribute(scratch, "unix:uid"),
            "--map-group=" + Files.getAttribute(scratch, "unix:gid"),
            "--");
    for (List<String> prefix :
        List.of(
            joined(List.of("unshare", "--mount"), mounting),
            joined(joined(List.of("unshare", "--map-root-user", "--mount"), mounting), asUser))) {
      MountedView view = new MountedView(workingDirectory, prefix);
      if (view.shows(files)) {
        return view;
      }
    }
    return null;
  }

  private static String escaped(Path path) {
    StringBuilder text = new StringBuilder("/");
    PathNames.relative(Objects.requireNonNull(path.getRoot()), path)
        .chars()
        .forEach(
            c ->
                text.append(
                    c <= ' ' || c == '\\'
                        ? String.format(Locale.ROOT, "\\%03o", c)
                        : Character.toString(c)));
    return text.toString();
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Tries the view out on one file. */
  private boolean shows(Map<Path, byte[]> files) {
    Map.Entry<Path, byte[]> sample = files.entrySet().iterator().next();
    try {
      Process cat =
          process(List.of("cat", sample.getKey().toString()))
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      return Arrays.equals(cat.getInputStream().readAllBytes(), sample.getValue());
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public ProcessBuilder process(List<String> command) {
    return new ProcessBuilder(joined(prefix, command)).directory(workingDirectory.toFile());
  }
}
