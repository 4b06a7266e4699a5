package castfix.analysis.source;

import castfix.lexer.Lines;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A parsed file, with the look-up tables that are built when first needed. */
public final class SourceFile {
  private final Path path;
  private final Node root;
  private final Names names;
  private final boolean strict;
  private final Map<Class<?>, Map<Node, Object>> tables = new ConcurrentHashMap<>();
  private @Nullable Scopes scopes;

  public SourceFile(Path path, Node root) {
    this.path = path;
    this.root = root;
    this.names = new Names(root);
    this.strict = declaresStrictTypes(root);
  }

  public Path path() {
    return path;
  }

  public Node root() {
    return root;
  }

  public Names names() {
    return names;
  }

  /** Whether the file declares {@code strict_types=1}. */
  public boolean isStrict() {
    return strict;
  }

  private static boolean declaresStrictTypes(Node root) {
    return root.children().stream()
        .takeWhile(
            statement -> statement.is(NodeKind.DECLARE) || statement.is(NodeKind.INLINE_HTML))
        .flatMap(statement -> statement.children(NodeKind.DEFINITION).stream())
        .anyMatch(directive -> directive.compactText().equalsIgnoreCase("strict_types=1"));
  }

  /** Keeps what has been made of a node, one of each type, for as long as the tree lives. */
  public <T> T table(Node node, Class<T> type, Function<Node, T> make) {
    return type.cast(
        tables
            .computeIfAbsent(type, unused -> new ConcurrentHashMap<>())
            .computeIfAbsent(node, make));
  }

  public Lines lines() {
    return table(root, Lines.class, node -> new Lines(node.tokens().source()));
  }

  public synchronized Scopes scopes() {
    if (scopes == null) {
      scopes = new Scopes(root);
    }
    return scopes;
  }
}
