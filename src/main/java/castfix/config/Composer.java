package castfix.config;

import castfix.analysis.source.Names;
import castfix.files.PathNames;
import castfix.files.SourceReader;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.lexer.PhpVersion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code composer.json} says about its project.
 *
 * @param php the lowest version that it allows
 * @param roots its PSR-4 roots, those for production first
 * @param problem why the file could not be read, if it could not
 */
public record Composer(
    Path folder,
    String name,
    @Nullable PhpVersion php,
    List<Composer.Root> roots,
    @Nullable String problem) {
  public static final String FILE = "composer.json";

  /** A version in a constraint, with the operator before it. */
  private static final Pattern BOUND =
      Pattern.compile("(<=?|!=|<>|- )?\\s*v?(\\d+(?:\\.\\d+)?)[\\d.*]*");

  /**
   * A folder of classes.
   *
   * @param prefix their namespace with its final backslash, as a byte string
   */
  public record Root(String prefix, Path folder) {}

  public static Composer read(Path folder, String shownName) {
    try {
      Entry json =
          JsonEntries.parse(SourceReader.text(folder.resolve(FILE), shownName), shownName, 1);
      List<Root> roots = new ArrayList<>();
      for (String section : List.of("autoload", "autoload-dev")) {
        Entry psr4 = json.find(section, "psr-4");
        for (Entry prefix : psr4 == null ? List.<Entry>of() : psr4.members().values()) {
          prefix.items().forEach(path -> roots.add(root(folder, prefix, path)));
        }
      }
      Entry constraint = json.find("require", "php");
      return new Composer(
          folder,
          json.read("name", Entry::string, ""),
          constraint == null ? null : lowerBound(constraint.string()),
          roots,
          null);
    } catch (UserError e) {
      return new Composer(folder, "", null, List.of(), e.getMessage());
    }
  }

  private static Root root(Path folder, Entry prefix, Entry path) {
    String namespace = Names.unrooted(Bytes.encode(prefix.key()));
    if (!namespace.matches("(?:" + ConfigReader.LABEL + "\\\\)*")) {
      throw prefix.error(
          "the PSR-4 prefix \"" + prefix.key() + "\" is not a namespace that ends in a backslash");
    }
    return new Root(
        namespace,
        PathNames.real(PathNames.resolve(folder, Bytes.encode(path.string())).normalize()));
  }

  static @Nullable PhpVersion lowerBound(String constraint) {
    return BOUND
        .matcher(constraint)
        .results()
        .filter(bound -> bound.group(1) == null)
        .flatMap(bound -> PhpVersion.parse(bound.group(2)).stream())
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  /** The innermost root that holds the file. */
  public @Nullable Root rootOf(Path file) {
    return roots.stream()
        .filter(root -> file.startsWith(root.folder))
        .max(Comparator.comparingInt(root -> root.folder.getNameCount()))
        .orElse(null);
  }
}
