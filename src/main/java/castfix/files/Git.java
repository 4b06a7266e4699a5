package castfix.files;

import castfix.lexer.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks git about a working tree. */
public final class Git {
  private Git() {}

  /** Whether the folder is the top of a working tree. */
  public static boolean isRepository(Path folder) {
    return Files.exists(folder.resolve(".git"));
  }

  /** What git ignores in and below the folder, or null if git cannot say. */
  static @Nullable Set<Path> ignored(Path folder) {
    String output =
        run(folder, "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory");
    Set<Path> ignored = output == null ? null : paths(folder, output);
    // A folder that was asked for by name is taken, even if git ignores all of it.
    return ignored == null || ignored.contains(folder) ? null : ignored;
  }

  public static boolean tracks(Path file) {
    String listed =
        run(PathNames.parent(file), "--literal-pathspecs", "ls-files", "--", PathNames.name(file));
    return listed != null && !listed.isEmpty();
  }

  /** The files that differ from where the branch left the given revision, and the new ones. */
  public static Set<Path> changedSince(Path folder, String revision) {
    Path top = top(folder, "--since");
    String base = run(top, "merge-base", "--end-of-options", revision, "HEAD");
    String changed =
        base == null ? null : run(top, "diff", "--name-only", "-z", base.strip(), "--");
    if (changed == null) {
      throw new UserError(
          "--since: git finds no revision \"" + revision + "\" that shares history with HEAD");
    }
    return paths(
        top,
        changed
            + Objects.toString(run(top, "ls-files", "-z", "--others", "--exclude-standard"), ""));
  }

  public static Set<Path> staged(Path folder) {
    Path top = top(folder, "--staged");
    String staged = run(top, "diff", "--name-only", "-z", "--cached", "--");
    if (staged == null) {
      throw new UserError("--staged: git could not list the staged files");
    }
    return paths(top, staged);
  }

  private static Path top(Path folder, String option) {
    String up = run(folder, "rev-parse", "--show-cdup");
    if (up == null) {
      throw new UserError(option + " needs git, and a working directory inside a git repository");
    }
    return folder.resolve(up.strip()).normalize();
  }

  private static Set<Path> paths(Path base, String output) {
    Set<Path> paths = new HashSet<>();
    for (String name : output.split("\0", -1)) {
      if (!name.isEmpty()) {
        paths.add(PathNames.resolve(base, name).normalize());
      }
    }
    return paths;
  }

  private static @Nullable String run(Path folder, String... arguments) {
    List<String> command = new ArrayList<>(List.of("git", "-c", "core.fsmonitor=false"));
    command.addAll(List.of(arguments));
    try {
      Process git =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      git.getOutputStream().close();
      String output = Bytes.string(git.getInputStream().readAllBytes());
      return git.waitFor() == 0 ? output : null;
    } catch (IOException e) {
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
  }
}
