package castfix.files;

import castfix.lexer.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jgit.attributes.Attribute;
import org.eclipse.jgit.attributes.AttributesNode;
import org.eclipse.jgit.attributes.AttributesRule;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.jspecify.annotations.Nullable;

/**
 * What a tree's {@code .gitignore}, {@code .gitattributes} and files of the same form say of a
 * path, which need not exist.
 */
public final class GitRules {
  private static final String ATTRIBUTES = ".gitattributes";
  private static final int MOST_BYTES = 1 << 20;

  private record Marked(Path folder, AttributesRule rule, boolean set) {}

  private final Path top;
  private final Map<Path, List<FastIgnoreRule>> ignoreFiles = new ConcurrentHashMap<>();
  private final Map<String, Map<Path, List<Marked>>> marks = new ConcurrentHashMap<>();

  /** Reads no file above the given folder. */
  public GitRules(Path top) {
    this.top = top;
  }

  public Path top() {
    return top;
  }

  /** Whether the ignore files of that name drop the file, or a folder around it below the base. */
  public boolean ignores(String ignoreFile, Path file, Path base) {
    for (Path at = file; at.startsWith(base) && !at.equals(base); at = PathNames.parent(at)) {
      if (matches(ignoreFile, at, !at.equals(file))) {
        return true;
      }
    }
    return false;
  }

  /** The same for the path alone. The nearest file decides, and its last line that matches. */
  boolean matches(String ignoreFile, Path path, boolean isFolder) {
    for (Path at = path.getParent(); at != null && at.startsWith(top); at = at.getParent()) {
      List<FastIgnoreRule> rules =
          ignoreFiles.computeIfAbsent(at.resolve(ignoreFile), GitRules::ignoreRules);
      String name = rules.isEmpty() ? "" : PathNames.shown(at, path);
      for (int i = rules.size() - 1; i >= 0; i--) {
        if (rules.get(i).isMatch(name, isFolder, true)) {
          return rules.get(i).getResult();
        }
      }
    }
    return false;
  }

  /** Whether a list of such lines, for the base folder, drops the file. */
  public static boolean ignores(List<String> lines, Path file, Path base) {
    return lines.stream()
        .map(FastIgnoreRule::new)
        .filter(rule -> rule.isMatch(PathNames.shown(base, file), false))
        .reduce((first, second) -> second)
        .map(FastIgnoreRule::getResult)
        .orElse(false);
  }

  private static List<FastIgnoreRule> ignoreRules(Path file) {
    return Bytes.decode(SourceReader.head(file, MOST_BYTES))
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(FastIgnoreRule::new)
        .toList();
  }

  /** Whether {@code git archive} drops the file, or a folder around it below the base. */
  public boolean isExportIgnored(Path file, Path base) {
    return Boolean.TRUE.equals(attribute(file, "export-ignore", base));
  }

  /**
   * Whether the attribute is set or unset for the file, or null if nothing is said. What is said of
   * a folder holds for the files in it.
   */
  public @Nullable Boolean attribute(Path file, String name) {
    return attribute(file, name, top);
  }

  private @Nullable Boolean attribute(Path file, String name, Path base) {
    List<Marked> rules = marksIn(PathNames.parent(file), name);
    for (Path at = file;
        !rules.isEmpty() && at.startsWith(base) && !at.equals(base);
        at = PathNames.parent(at)) {
      for (int i = rules.size() - 1; i >= 0; i--) {
        Marked marked = rules.get(i);
        if (at.startsWith(marked.folder)
            && !at.equals(marked.folder)
            && marked.rule.isMatch(PathNames.shown(marked.folder, at), !at.equals(file))) {
          return marked.set;
        }
      }
    }
    return null;
  }

  /** The lines about the attribute that apply in the folder, the outermost first. */
  private List<Marked> marksIn(Path folder, String name) {
    Map<Path, List<Marked>> byFolder =
        marks.computeIfAbsent(name, key -> new ConcurrentHashMap<>());
    List<Marked> rules = byFolder.get(folder);
    if (rules == null) {
      boolean nested = folder.startsWith(top) && !folder.equals(top);
      rules = new ArrayList<>(nested ? marksIn(PathNames.parent(folder), name) : List.of());
      String text = SourceReader.head(folder.resolve(ATTRIBUTES), MOST_BYTES);
      rules.addAll(text.contains(name) ? marked(folder, text, name) : List.of());
      byFolder.put(folder, rules);
    }
    return rules;
  }

  private static List<Marked> marked(Path folder, String text, String name) {
    AttributesNode node = new AttributesNode();
    try {
      node.parse(new ByteArrayInputStream(Bytes.of(text)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Marked> rules = new ArrayList<>();
    for (AttributesRule rule : node.getRules()) {
      for (Attribute attribute : rule.getAttributes()) {
        if (attribute.getKey().equals(name)) {
          boolean set =
              attribute.getState() == Attribute.State.SET
                  || (attribute.getState() == Attribute.State.CUSTOM
                      && !attribute.getValue().equals("false"));
          rules.add(new Marked(folder, rule, set));
        }
      }
    }
    return rules;
  }
}
