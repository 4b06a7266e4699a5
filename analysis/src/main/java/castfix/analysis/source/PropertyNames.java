package castfix.analysis.source;

import castfix.parser.Node;
import castfix.parser.NodeKind;
import org.jspecify.annotations.Nullable;

/** Reads the name in an access to a property. */
public final class PropertyNames {
  private PropertyNames() {}

  /** The name of the property that a PROPERTY or STATIC_PROPERTY reads, unless it is computed. */
  public static @Nullable String of(Node access) {
    Node name = access.child(1);
    if (access.is(NodeKind.STATIC_PROPERTY)) {
      return name.is(NodeKind.VARIABLE) ? name.text().substring(1) : null;
    }
    return name.is(NodeKind.IDENTIFIER) ? name.text() : null;
  }
}
