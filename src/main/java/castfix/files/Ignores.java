package castfix.files;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What git ignores in one folder. Git itself is asked where it can be, since only it knows which
 * files are tracked in spite of a pattern. Otherwise the {@code .gitignore} files are read.
 */
record Ignores(@Nullable Set<Path> byGit, GitRules rules) {
  /** For the folder where a walk starts. */
  static Ignores at(Path folder) {
    boolean inRepository = PathNames.nearest(folder, Git::isRepository) != null;
    return new Ignores(inRepository ? Git.ignored(folder) : null, new GitRules(folder));
  }

  static Ignores none(Path folder) {
    return new Ignores(Set.of(), new GitRules(folder));
  }

  /** For a folder below this one, given the names in it. */
  Ignores inside(Path folder, Set<String> names) {
    return names.contains(".git") ? at(folder) : this;
  }

  boolean ignores(Path path, boolean isFolder) {
    return byGit != null ? byGit.contains(path) : rules.matches(".gitignore", path, isFolder);
  }
}
