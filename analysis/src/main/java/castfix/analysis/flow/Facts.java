package castfix.analysis.flow;

import castfix.analysis.value.DeclaredType;
import java.util.HashMap;
import java.util.Map;
import castfix.parser.Node;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import castfix.analysis.index.Signature;
import castfix.analysis.value.Value;
/** What the analysis found out about the expressions that it was asked for. */
public final class Facts {
  private final Map<Node, Value> values = new HashMap<>();
  private final Map<Node, Optional<Signature>> callees = new HashMap<>();
  private final Map<Node, DeclaredType> propertyTypes = new HashMap<>();

  /** All that the expression can be. */
  public Value valueOf(Node expression) {
    return values.getOrDefault(expression, Value.UNKNOWN);
  }

  /** The declaration that a call runs, or that the method it runs overrides. */
  public @Nullable Signature calleeOf(Node call) {
    return callees.getOrDefault(call, Optional.empty()).orElse(null);
  }

  /** The type of the property that an assignment's target names. */
  public DeclaredType typeOf(Node property) {
    return propertyTypes.getOrDefault(property, DeclaredType.NONE);
  }

  void put(Node expression, Value value) {
    values.put(expression, value);
  }

  void putCallee(Node call, @Nullable Signature callee) {
    callees.put(call, Optional.ofNullable(callee));
  }

  void putType(Node property, DeclaredType type) {
    propertyTypes.put(property, type);
  }

  void addAll(Facts other) {
    values.putAll(other.values);
    callees.putAll(other.callees);
    propertyTypes.putAll(other.propertyTypes);
  }
}
