package castfix.analysis.flow;

import castfix.analysis.index.ClassInfo;
import castfix.analysis.source.PropertyNames;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects what one method writes to a private property, given what the property may hold. */
final class Watch {
  private final @Nullable ClassInfo owner;
  private final String name;
  private final Value assumed;
  private Value written = Value.NOTHING;

  Watch(@Nullable ClassInfo owner, String name, Value assumed) {
    this.owner = owner;
    this.name = name;
    this.assumed = assumed;
  }

  boolean mayBeAccessedBy(Node node) {
    boolean property = node.is(NodeKind.PROPERTY) || node.is(NodeKind.STATIC_PROPERTY);
    return property && name.equals(Objects.requireNonNullElse(PropertyNames.of(node), name));
  }

  boolean is(ClassInfo otherOwner, String otherName) {
    return name.equals(otherName) && otherOwner.isSame(owner);
  }

  Value assumed() {
    return assumed;
  }

  Value written() {
    return written;
  }

  void beginPass() {
    written = Value.NOTHING;
  }

  void add(Value value) {
    written = written.join(value);
  }
}
