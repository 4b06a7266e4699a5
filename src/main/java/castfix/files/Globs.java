package castfix.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/** Patterns that are read as the lines of a {@code .gitignore} are. Each has its own folder. */
public final class Globs {
  private record Line(Path base, FastIgnoreRule rule) {}

  private final List<Line> lines;
  private final Map<Path, Boolean> folders = new ConcurrentHashMap<>();

  public Globs(Path base, List<String> patterns) {
    this(
        patterns.stream()
            .map(
                pattern ->
                    new Line(base, new FastIgnoreRule(pattern.replaceFirst("^(!?)\\./", "$1/"))))
            .toList());
  }

  private Globs(List<Line> lines) {
    this.lines = lines;
  }

  /** These, and then the others, which overrule them. */
  public Globs then(Globs others) {
    return new Globs(Stream.concat(lines.stream(), others.lines.stream()).toList());
  }

  /** Whether they take the file or folder. No {@code !} brings back what lies in a taken folder. */
  public boolean cover(Path path, boolean isFolder) {
    return !lines.isEmpty()
        && path.getParent() != null
        && (coverFolder(PathNames.parent(path)) || match(path, isFolder));
  }

  private boolean coverFolder(Path folder) {
    Boolean known = folders.get(folder);
    if (known == null) {
      known = cover(folder, true);
      folders.put(folder, known);
    }
    return known;
  }

  private boolean match(Path path, boolean isFolder) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      if (!line.base.startsWith(path)
          && line.rule.isMatch(PathNames.shown(line.base, path), isFolder, true)) {
        return line.rule.getResult();
      }
    }
    return false;
  }
}
