package castfix.files;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Asks git about a working tree. */
public final class Git {
  /** It is in git's message in every language. */
  private static final String DISTRUST = "safe.directory";

  private Git() {}

  /** Whether the folder is the top of a working tree. */
  public static boolean isRepository(Path folder) {
    return Files.exists(folder.resolve(".git"));
  }

  /**
   * The top of the working tree around the folder, where a submodule counts as part of its host.
   */
  public static @Nullable Path outermostTop(Path folder) {
    return PathNames.nearest(folder, at -> isRepository(at) && !isSubmodule(at));
  }

  private static boolean isSubmodule(Path top) {
    Path gitDir = GitProcess.gitDirOf(top);
    return !Files.exists(gitDir.resolve("commondir"))
        && gitDir
            .toString()
            .replace(File.separatorChar, '/')
            .matches(".*/\\.git/(?:worktrees/[^/]+/)?modules/.*");
  }

  /** What git ignores in and below the folder, or null if git cannot say. It tells of a refusal. */
  static @Nullable Set<Path> ignored(Path folder, Consumer<String> refused) {
    GitProcess.Answer answer =
        GitProcess.run(
            folder, "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory");
    if (answer.out() == null && answer.complaint().contains(DISTRUST)) {
      refused.accept(cause(answer));
    }
    return answer.out() == null ? null : paths(folder, answer.out());
  }

  /** The ignore files that are not in the tree: the user's, and then the repository's. */
  static List<Path> privateIgnores(Path top) {
    String named = run(top, "config", "--path", "core.excludesFile");
    String base = Objects.toString(System.getenv("XDG_CONFIG_HOME"), "");
    Path gitDir = GitProcess.gitDirOf(top);
    return List.of(
        named != null
            ? PathNames.resolve(top, named.strip())
            : Path.of(
                base.isEmpty() ? Objects.toString(System.getenv("HOME"), "") + "/.config" : base,
                "git",
                "ignore"),
        PathNames.resolve(gitDir, SourceReader.head(gitDir.resolve("commondir"), 4096).strip())
            .resolve("info/exclude"));
  }

  public static boolean tracks(Path file) {
    String listed =
        run(PathNames.parent(file), "--literal-pathspecs", "ls-files", "--", PathNames.name(file));
    return listed != null && !listed.isEmpty();
  }

  /** The files that differ from where the branch left the given revision, and the new ones. */
  public static Set<Path> changedSince(Path folder, String revision) {
    String option = "--since";
    Path top = top(folder, option);
    String base = run(top, "merge-base", "--end-of-options", revision, "HEAD");
    if (base == null) {
      throw new UserError(option + ": " + whyUnrelated(top, revision));
    }
    return paths(
        top,
        require(option, top, "diff", "--name-only", "-z", base.strip(), "--")
            + untracked(option, top));
  }

  private static String whyUnrelated(Path top, String revision) {
    boolean exists =
        run(top, "rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}")
            != null;
    String problem =
        exists
            ? "git finds no history that \"" + revision + "\" shares with HEAD"
            : "git finds no revision \"" + revision + "\"";
    if (Objects.toString(run(top, "rev-parse", "--is-shallow-repository")).startsWith("true")) {
      return problem
          + ", and the clone is shallow. Run \"git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'\", or set \"fetch-depth: 0\" for GitHub's checkout or \"GIT_DEPTH: 0\" on GitLab";
    }
    return exists ? problem : problem + ". Check its name, or fetch its branch";
  }

  public static Set<Path> staged(Path folder) {
    Path top = top(folder, "--staged");
    return paths(top, require("--staged", top, "diff", "--name-only", "-z", "--cached", "--"));
  }

  /** The files that are not in the index as they are on the disk. It is none if git cannot say. */
  public static Set<Path> unstaged(Path folder) {
    Path top = PathNames.nearest(folder, Git::isRepository);
    return top == null
        ? Set.of()
        : paths(
            top,
            Objects.toString(
                run(top, "ls-files", "-z", "--modified", "--others", "--exclude-standard"), ""));
  }

  /** What a commit would hold of the file, as a byte string. It is empty if that is nothing. */
  public static String stagedText(Path file) {
    return Objects.toString(
        run(PathNames.parent(file), "cat-file", "blob", ":./" + PathNames.name(file)), "");
  }

  private static String untracked(String option, Path top) {
    return require(option, top, "ls-files", "-z", "--others", "--exclude-standard");
  }

  private static Path top(Path folder, String option) {
    GitProcess.Answer up = GitProcess.run(folder, "rev-parse", "--show-cdup");
    if (up.out() == null) {
      throw new UserError(
          option
              + (PathNames.nearest(folder, Git::isRepository) == null
                  ? " needs git, and a working directory inside a git repository"
                  : ": " + cause(up)));
    }
    return folder.resolve(up.out().strip()).normalize();
  }

  private static String require(String option, Path top, String... arguments) {
    GitProcess.Answer answer = GitProcess.run(top, arguments);
    if (answer.out() == null) {
      throw new UserError(option + ": " + cause(answer));
    }
    return answer.out();
  }

  /** Git's own words, which name the remedy where it has one. */
  private static String cause(GitProcess.Answer answer) {
    return answer
        .complaint()
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining(" "))
        .replaceFirst("^fatal: ", "git says: ")
        .replaceFirst("(?<=') (?=\\p{Lu})", ". ");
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
    return GitProcess.run(folder, arguments).out();
  }
}
