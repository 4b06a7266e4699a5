package castfix.files;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What git ignores in one folder. Git itself is asked where it can be, since only it knows which
 * files are tracked in spite of a pattern. Otherwise the {@code .gitignore} files are read.
 */
record Ignores(@Nullable Set<Path> byGit, GitRules rules) {
  /** For the folder where a walk starts. */
  static Ignores at(Path folder, Map<Path, String> refusals) {
    Path top = PathNames.nearest(folder, Git::isRepository);
    Set<Path> byGit = top == null ? null : Git.ignored(folder, cause -> refusals.put(top, cause));
    GitRules whole =
        top == null || byGit != null
            ? new GitRules(folder)
            : new GitRules(top, Git.privateIgnores(top));
    // A folder that was asked for by name is taken, even if git ignores all of it.
    boolean ignored =
        byGit != null
            ? byGit.contains(folder)
            : whole.ignores(".gitignore", folder, true, whole.top());
    return ignored ? new Ignores(null, new GitRules(folder)) : new Ignores(byGit, whole);
  }

  static Ignores none(Path folder) {
    return new Ignores(Set.of(), new GitRules(folder));
  }

  /** For a folder below this one, given the names in it. */
  Ignores inside(Path folder, Set<String> names, Map<Path, String> refusals) {
    return names.contains(".git") ? at(folder, refusals) : this;
  }

  boolean ignores(Path path, boolean isFolder) {
    return byGit != null ? byGit.contains(path) : rules.matches(".gitignore", path, isFolder);
  }
}
