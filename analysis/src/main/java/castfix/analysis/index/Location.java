package castfix.analysis.index;

import castfix.analysis.source.SourceFile;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a node is, so that it can be found again without keeping its tree. */
public record Location(Path path, int start, int end, NodeKind kind) {
  public static Location of(SourceFile file, Node node) {
    return new Location(file.path(), node.start(), node.end(), node.kind());
  }

  /** The node in a tree of the same file, or null if the file has changed since. */
  public @Nullable Node find(SourceFile file) {
    Node node = file.root();
    while (node != null && !(node.is(kind) && node.start() == start && node.end() == end)) {
      node = node.childAt(start);
    }
    return node;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location that
        && start == that.start
        && end == that.end
        && kind == that.kind
        && path.equals(that.path);
  }

  @Override
  public int hashCode() {
    return 31 * path.hashCode() + start;
  }
}
