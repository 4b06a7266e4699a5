package castfix.files;

import castfix.lexer.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What git ignores in one folder. Git itself is asked where it can be, since only it knows which
 * files are tracked in spite of a pattern. Otherwise the {@code .gitignore} files are read.
 */
record Ignores(@Nullable Set<Path> byGit, List<Ignores.Rule> rules) {
  /** A line of a {@code .gitignore}. */
  record Rule(Glob glob, boolean ignores, boolean foldersOnly) {}

  /** For the folder where a walk starts. */
  static Ignores at(Path folder) {
    boolean inRepository = PathNames.nearest(folder, Ignores::isRepository) != null;
    Set<Path> byGit = inRepository ? Git.ignored(folder) : null;
    return byGit != null
        ? new Ignores(byGit, List.of())
        : new Ignores(null, List.of()).withRulesOf(folder);
  }

  private static boolean isRepository(Path folder) {
    return Files.exists(folder.resolve(".git"));
  }

  /** For a folder below this one, given the names in it. */
  Ignores inside(Path folder, Set<String> names) {
    if (names.contains(".git")) {
      return at(folder);
    }
    return byGit == null && names.contains(".gitignore") ? withRulesOf(folder) : this;
  }

  private Ignores withRulesOf(Path folder) {
    List<Rule> all = new ArrayList<>(rules);
    try {
      byte[] bytes = Files.readAllBytes(folder.resolve(".gitignore"));
      for (String line :
          Bytes.string(bytes, Bytes.bomLength(bytes), bytes.length)
              .lines()
              .map(String::stripTrailing)
              .toList()) {
        if (!line.isEmpty() && !line.startsWith("#")) {
          boolean ignores = !line.startsWith("!");
          all.add(
              new Rule(
                  new Glob(folder, ignores ? line : line.substring(1)),
                  ignores,
                  line.endsWith("/")));
        }
      }
    } catch (IOException e) {
      return this;
    }
    return new Ignores(null, all);
  }

  boolean ignores(Path path, boolean isFolder) {
    if (byGit != null) {
      return byGit.contains(path);
    }
    for (int i = rules.size() - 1; i >= 0; i--) {
      Rule rule = rules.get(i);
      if ((isFolder || !rule.foldersOnly) && rule.glob.matches(path)) {
        return rule.ignores;
      }
    }
    return false;
  }
}
