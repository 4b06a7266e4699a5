package castfix.analysis.value;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What an array holds: a value for each of a few known keys, and one for all the other keys. It is
 * immutable, and bounded in width and depth so that loops reach a fixed point.
 *
 * <p>An element may be a PHP reference, which can change behind the array's back. Such an element
 * is always {@linkplain Value#isUnknown() unknown}, and no write makes an unknown element known.
 */
public final class Shape {
  public static final Shape EMPTY = new Shape(Map.of(), Value.NOTHING, Value.NOTHING, false);

  private static final int MOST_KEYS = 32;
  private static final int MOST_LEVELS = 3;

  /** By Long or String key. A key that may be absent has null among its values. */
  private final Map<Object, Value> known;

  private final Value others;
  private final Value keys;

  /** Whether the known keys grew too many and were given up, for good. */
  private final boolean collapsed;

  private final int depth;

  private Shape(Map<Object, Value> known, Value others, Value keys, boolean collapsed) {
    this.collapsed = collapsed || known.size() > MOST_KEYS;
    Value rest = others;
    int deepest = others.depth();
    for (Value element : known.values()) {
      rest = this.collapsed ? rest.join(element) : rest;
      deepest = Math.max(deepest, element.depth());
    }
    this.known = this.collapsed ? Map.of() : known;
    this.others = rest;
    this.keys = keys;
    this.depth = deepest + 1;
  }

  public static Shape of(Value keys, Value elements) {
    return new Shape(Map.of(), elements.limited(MOST_LEVELS - 1), keys, false);
  }

  public static Shape listOf(Value elements) {
    return of(Value.ofTypes(Types.INT), elements);
  }

  static Shape ofUnknown(Value element) {
    return of(element.only(Types.INT | Types.STRING), element);
  }

  public Value keys() {
    return keys;
  }

  /** Any of the elements. */
  public Value elements() {
    Value all = others;
    for (Value element : known.values()) {
      all = all.join(element);
    }
    return all;
  }

  /** The element under the key, or null where it is absent. */
  public Value get(Value key) {
    Object constant = constantKey(key);
    return constant == null ? elements().join(Value.MISSING) : at(constant);
  }

  private Value at(Object key) {
    Value element = known.get(key);
    return element != null ? element : others.join(Value.MISSING);
  }

  public Shape with(Value key, Value value) {
    Value element = value.limited(MOST_LEVELS - 1);
    Object constant = constantKey(key);
    Value newKeys = keys.join(asKey(key));
    if (constant == null) {
      return new Shape(
          mapKnown(old -> old.join(element)), others.join(element), newKeys, collapsed);
    }
    Map<Object, Value> changed = new LinkedHashMap<>(known);
    changed.put(constant, at(constant).isUnknown() ? at(constant).join(element) : element);
    return new Shape(changed, others, newKeys, collapsed);
  }

  /** After {@code $array[] = value}, which takes an int key that is not in use. */
  public Shape withAppended(Value value) {
    Value element = value.limited(MOST_LEVELS - 1);
    Map<Object, Value> changed = new LinkedHashMap<>(known);
    changed.replaceAll(
        (key, old) -> key instanceof Long && old.mayBe(Types.NULL) ? old.join(element) : old);
    return new Shape(changed, others.join(element), keys.join(Value.ofTypes(Types.INT)), collapsed);
  }

  /** The same elements under keys that may have changed, as after sorting. */
  public Shape reordered() {
    return of(keys.join(Value.ofTypes(Types.INT)), elements());
  }

  @SuppressWarnings("ReferenceEquality") // Only a short cut.
  public Shape join(Shape other) {
    if (this == other) {
      return this;
    }
    Map<Object, Value> joined = new LinkedHashMap<>();
    known.forEach((key, element) -> joined.put(key, element.join(other.at(key))));
    other.known.forEach((key, element) -> joined.computeIfAbsent(key, k -> at(k).join(element)));
    return new Shape(
        joined, others.join(other.others), keys.join(other.keys), collapsed || other.collapsed);
  }

  Shape map(UnaryOperator<Value> change) {
    return new Shape(mapKnown(change), change.apply(others), change.apply(keys), collapsed);
  }

  private Map<Object, Value> mapKnown(UnaryOperator<Value> change) {
    Map<Object, Value> changed = new LinkedHashMap<>(known);
    changed.replaceAll((key, element) -> change.apply(element));
    return changed;
  }

  int depth() {
    return depth;
  }

  boolean mayHoldObject() {
    return others.mayHoldObject() || known.values().stream().anyMatch(Value::mayHoldObject);
  }

  /** The key as PHP stores it, where "7" becomes 7, or null if it is not known. */
  public static @Nullable Object constantKey(Value key) {
    Object constant = key.constant();
    return constant == null || constant instanceof Double ? null : keyOf(constant);
  }

  /** The same for a Long or a byte String. */
  public static Object keyOf(Object constant) {
    Long number =
        constant instanceof String text
                && !text.isEmpty()
                && (text.charAt(0) == '-' || Character.isDigit(text.charAt(0)))
                && (NumericStrings.classify(text) & Types.INT_STRING) != 0
            ? NumericStrings.canonicalInt(text)
            : null;
    return number != null ? number : constant;
  }

  private static Value asKey(Value key) {
    Value stored = key.only(Types.STRING);
    if (key.mayBe(Types.NUMBER | Types.BOOL | Types.RESOURCE | Types.INT_STRING)) {
      stored = stored.join(Value.ofTypes(Types.INT).from(key.origin()));
    }
    return key.mayBe(Types.NULL) ? stored.join(Value.ofTypes(Types.EMPTY_STRING, 0)) : stored;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape that
        && collapsed == that.collapsed
        && known.equals(that.known)
        && others.equals(that.others)
        && keys.equals(that.keys);
  }

  @Override
  public int hashCode() {
    return Objects.hash(known, others, keys, collapsed);
  }
}
