package castfix.files;

import castfix.lexer.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Runs git for the working tree around a folder, also from inside a hook. */
final class GitProcess {
  /** What git gives a hook. It is about the hook's own repository and working directory. */
  private static final List<String> LOCAL =
      List.of(
          "GIT_DIR",
          "GIT_WORK_TREE",
          "GIT_COMMON_DIR",
          "GIT_PREFIX",
          "GIT_OBJECT_DIRECTORY",
          "GIT_INDEX_FILE");

  /**
   * What git said.
   *
   * @param out a byte string, or null if git failed
   */
  record Answer(@Nullable String out, String complaint) {}

  private GitProcess() {}

  static Answer run(Path folder, String... arguments) {
    List<String> command = new ArrayList<>(List.of("git", "-c", "core.fsmonitor=false"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    aim(builder.environment(), folder);
    try {
      Process git = builder.start();
      git.getOutputStream().close();
      FutureTask<byte[]> errors = new FutureTask<>(git.getErrorStream()::readAllBytes);
      new Thread(errors).start();
      String out = Bytes.string(git.getInputStream().readAllBytes());
      return new Answer(git.waitFor() == 0 ? out : null, Bytes.decode(Bytes.string(errors.get())));
    } catch (IOException | ExecutionException e) {
      return new Answer(null, "git could not be started; install it");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Answer(null, "git was interrupted");
    }
  }

  /** With {@code GIT_DIR} alone, git would take whatever folder it runs in for the tree's top. */
  private static void aim(Map<String, String> environment, Path folder) {
    Path top = PathNames.nearest(folder, Git::isRepository);
    Path tree = absolute(environment.get("GIT_WORK_TREE"));
    Path gitDir = absolute(environment.get("GIT_DIR"));
    if (gitDir != null
        && tree != null
        && folder.startsWith(tree)
        && (top == null || !top.startsWith(tree))) {
      environment.put("GIT_DIR", gitDir.toString());
      environment.put("GIT_WORK_TREE", tree.toString());
    } else if (top != null) {
      // "git commit -a" and "git commit FILE" stage into an index of their own.
      String index = environment.get("GIT_INDEX_FILE");
      LOCAL.forEach(environment::remove);
      if (index != null && isIndexOf(top, PathNames.real(top.resolve(index)))) {
        environment.put("GIT_INDEX_FILE", index);
      }
    }
  }

  private static @Nullable Path absolute(@Nullable String path) {
    return path == null || path.isEmpty() ? null : PathNames.real(Path.of(path).toAbsolutePath());
  }

  private static boolean isIndexOf(Path top, Path index) {
    Path holder = PathNames.parent(index);
    return Files.isRegularFile(index)
        && (holder.equals(gitDirOf(top)) || !Files.exists(holder.resolve("HEAD")));
  }

  /** In a linked work tree or a submodule, {@code .git} is a file that names the folder. */
  static Path gitDirOf(Path top) {
    String link = SourceReader.head(top.resolve(".git"), 4096);
    return PathNames.real(
        PathNames.resolve(
            top, link.startsWith("gitdir:") ? link.substring("gitdir:".length()).strip() : ".git"));
  }
}
