package castfix.analysis.flow;

import castfix.analysis.index.Callee;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the analysis found out about the expressions that it was asked for. */
public final class Facts {
  private final Map<Node, Value> values = new HashMap<>();
  private final Map<Node, Optional<Callee>> callees = new HashMap<>();
  private final Map<Node, DeclaredType> propertyTypes = new HashMap<>();

  private final Set<Node> setProperties = new HashSet<>();

  /** All that the expression can be. */
  public Value valueOf(Node expression) {
    return values.getOrDefault(expression, Value.UNKNOWN);
  }

  /** The declaration that a call runs, or that the method it runs overrides. */
  public @Nullable Callee calleeOf(Node call) {
    return callees.getOrDefault(call, Optional.empty()).orElse(null);
  }

  /** The type of the property that an assignment's target names. */
  public DeclaredType typeOf(Node property) {
    return propertyTypes.getOrDefault(property, DeclaredType.NONE);
  }

  /** Whether a property access reads a declared property that has a value, and runs no code. */
  public boolean isPlainAndSet(Node property) {
    return setProperties.contains(property);
  }

  void putPlainAndSet(Node property, boolean holds) {
    if (holds) {
      setProperties.add(property);
    } else {
      setProperties.remove(property);
    }
  }

  void put(Node expression, Value value) {
    values.put(expression, value);
  }

  void putCallee(Node call, @Nullable Callee callee) {
    callees.put(call, Optional.ofNullable(callee));
  }

  void putType(Node property, DeclaredType type) {
    propertyTypes.put(property, type);
  }

  void addAll(Facts other) {
    values.putAll(other.values);
    callees.putAll(other.callees);
    setProperties.addAll(other.setProperties);
    propertyTypes.putAll(other.propertyTypes);
  }
}
