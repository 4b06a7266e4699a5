package castfix.analysis.source;

import castfix.parser.Node;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A parsed file, with the look-up tables that are built when first needed. */
public final class SourceFile {
  private final Path path;
  private final Node root;
  private final Names names;
  private @Nullable Scopes scopes;

  public SourceFile(Path path, Node root) {
    this.path = path;
    this.root = root;
    this.names = new Names(root);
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

  public synchronized Scopes scopes() {
    if (scopes == null) {
      scopes = new Scopes(root);
    }
    return scopes;
  }
}
