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
import java.util.function.Function;
import java.util.stream.Stream;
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

  private record Rule(Path folder, FastIgnoreRule rule) {}

  private record Marked(Path folder, AttributesRule rule, boolean set) {}

  private final Path top;
  private final List<Path> outside;
  private final Map<String, Map<Path, List<Rule>>> ignores = new ConcurrentHashMap<>();
  private final Map<String, Map<Path, List<Marked>>> marks = new ConcurrentHashMap<>();

  /** Reads no file above the given folder. */
  public GitRules(Path top) {
    this(top, List.of());
  }

  /** Takes further ignore files for the whole tree, which those in the tree overrule. */
  GitRules(Path top, List<Path> outside) {
    this.top = top;
    this.outside = outside;
  }

  public Path top() {
    return top;
  }

  /** Whether the ignore files of that name drop the file, or a folder around it below the base. */
  public boolean ignores(String ignoreFile, Path file, Path base) {
    return ignores(ignoreFile, file, false, base);
  }

  boolean ignores(String ignoreFile, Path path, boolean isFolder, Path base) {
    for (Path at = path; at.startsWith(base) && !at.equals(base); at = PathNames.parent(at)) {
      if (matches(ignoreFile, at, isFolder || !at.equals(path))) {
        return true;
      }
    }
    return false;
  }

  /** The same for the path alone. The nearest file decides, and its last line that matches. */
  boolean matches(String ignoreFile, Path path, boolean isFolder) {
    List<Rule> rules = rulesIn(PathNames.parent(path), ignoreFile);
    for (int i = rules.size() - 1; i >= 0; i--) {
      Rule line = rules.get(i);
      if (line.rule.isMatch(PathNames.shown(line.folder, path), isFolder, true)) {
        return line.rule.getResult();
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

  private List<Rule> rulesIn(Path folder, String ignoreFile) {
    return inherited(
        ignores.computeIfAbsent(ignoreFile, key -> new ConcurrentHashMap<>()),
        folder,
        at ->
            Stream.concat(
                    at.equals(top) ? outside.stream() : Stream.empty(),
                    Stream.of(at.resolve(ignoreFile)))
                .flatMap(file -> Bytes.decode(SourceReader.head(file, MOST_BYTES)).lines())
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> new Rule(at, new FastIgnoreRule(line)))
                .toList());
  }

  /** The lines that apply in the folder, the outermost first. */
  private <T> List<T> inherited(
      Map<Path, List<T>> known, Path folder, Function<Path, List<T>> own) {
    List<T> lines = known.get(folder);
    if (lines == null) {
      boolean nested = folder.startsWith(top) && !folder.equals(top);
      lines = new ArrayList<>(nested ? inherited(known, PathNames.parent(folder), own) : List.of());
      lines.addAll(own.apply(folder));
      known.put(folder, lines);
    }
    return lines;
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

  private List<Marked> marksIn(Path folder, String name) {
    return inherited(
        marks.computeIfAbsent(name, key -> new ConcurrentHashMap<>()),
        folder,
        at -> {
          String text = SourceReader.head(at.resolve(ATTRIBUTES), MOST_BYTES);
          return text.contains(name) ? marked(at, text, name) : List.of();
        });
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
