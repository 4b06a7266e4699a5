package castfix.analysis.flow;

import castfix.analysis.index.Callee;
import castfix.analysis.index.Hierarchy;
import castfix.analysis.index.PropertyInfo;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.CallView;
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

  private final Map<Node, Hierarchy.Member<PropertyInfo>> properties = new HashMap<>();
  private final Set<Node> moving = new HashSet<>();
  private final Set<Node> set = new HashSet<>();

  /**
   * These facts for a place at which PHP has logged what they rule out or miss. Nothing is known of
   * any variable or call, and the given calls run the given built-in.
   */
  public Facts doubted(Map<Node, Callee> called) {
    Facts doubted = new Facts();
    doubted.addAll(this);
    doubted.set.clear();
    doubted.values.replaceAll(
        (node, value) ->
            PlaceSyntax.isPlace(node.unparenthesized())
                    || isForeignCall(node.unparenthesized())
                    || value.isUnknown()
                ? Value.UNKNOWN.withEvident(Types.ANY)
                : value);
    called.forEach(doubted::putCallee);
    return doubted;
  }

  private boolean isForeignCall(Node node) {
    Callee callee = calleeOf(node);
    return CallView.isCall(node) && callee != null && !callee.signature().isBuiltin();
  }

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

  /** The declaration of the property that an access names. */
  public Hierarchy.@Nullable Member<PropertyInfo> propertyOf(Node access) {
    return properties.get(access);
  }

  /** Whether a variable may change between its place in an expression and PHP's reading it. */
  public boolean isMoving(Node variable) {
    return moving.contains(variable);
  }

  void putMoving(Node variable) {
    moving.add(variable);
  }

  void putProperty(Node access, Hierarchy.Member<PropertyInfo> property) {
    properties.put(access, property);
  }

  /** Whether a variable or a declared property has a value, and reading it runs no code. */
  public boolean isPlainAndSet(Node place) {
    return set.contains(place);
  }

  void putPlainAndSet(Node place, boolean holds) {
    if (holds) {
      set.add(place);
    } else {
      set.remove(place);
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
    properties.putAll(other.properties);
    moving.addAll(other.moving);
    callees.putAll(other.callees);
    set.addAll(other.set);
    propertyTypes.putAll(other.propertyTypes);
  }
}
