package castfix.analysis.flow;

import castfix.analysis.value.Origin;
import castfix.analysis.value.Value;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the tracked variables hold at one point of a function.
 *
 * <p>A fact is <em>exposed</em> if other code can make it false: a fact about a variable that is a
 * reference or a global, or about a path such as {@code $row['id']}. It lasts until other code
 * runs.
 */
final class Env {
  private static final int MOST_PATHS = 16;

  private final Value[] values;
  private final BitSet aliased;

  /** The variables that are sure to exist, if only as null. */
  private final BitSet defined = new BitSet();

  private final boolean global;

  /** By the path's source text. */
  private final Map<String, Value> paths;

  private boolean exposed;
  private boolean dead;

  Env(Value[] values, boolean global) {
    this(values, new BitSet(), global, new HashMap<>());
  }

  private Env(Value[] values, BitSet aliased, boolean global, Map<String, Value> paths) {
    this.values = values;
    this.aliased = aliased;
    this.global = global;
    this.paths = paths;
  }

  Env copy() {
    Env copy = new Env(values.clone(), (BitSet) aliased.clone(), global, new HashMap<>(paths));
    copy.defined.or(defined);
    copy.exposed = exposed;
    copy.dead = dead;
    return copy;
  }

  /** A copy that no path has reached yet, to join others into. */
  Env unreached() {
    Env copy = copy();
    copy.dead = true;
    return copy;
  }

  boolean isDead() {
    return dead;
  }

  void setDead(boolean unreachable) {
    dead = unreachable;
  }

  boolean isExposed() {
    return exposed;
  }

  boolean isAliased(int slot) {
    return aliased.get(slot);
  }

  /** Whether only the function's own statements can change the variable. */
  boolean isLocal(int slot) {
    return !global && !aliased.get(slot);
  }

  Value get(int slot) {
    return values[slot];
  }

  void set(int slot, Value value) {
    values[slot] = value;
    exposed |= !isLocal(slot) && !value.isUnknown();
  }

  /** Other code may unset a global at any time. */
  boolean isDefined(int slot) {
    return !global && defined.get(slot);
  }

  void setDefined(int slot, boolean exists) {
    defined.set(slot, exists);
  }

  void setAliased(int slot, boolean reference) {
    aliased.set(slot, reference);
    set(slot, values[slot]);
  }

  @Nullable Value path(String text) {
    return paths.get(text);
  }

  boolean hasPaths() {
    return !paths.isEmpty();
  }

  void setPath(String text, Value value) {
    if (paths.size() < MOST_PATHS || paths.containsKey(text)) {
      paths.put(text, value);
      exposed = true;
    }
  }

  void forgetPathsWith(String variable) {
    if (!paths.isEmpty()) {
      paths.keySet().removeIf(text -> text.contains(variable));
    }
  }

  /** After a write that may have gone through a reference. */
  void forgetAliased(Origin cause) {
    paths.clear();
    for (int slot = aliased.nextSetBit(0); slot >= 0; slot = aliased.nextSetBit(slot + 1)) {
      values[slot] = values[slot].forgotten(cause);
    }
    exposed &= global;
  }

  /** After other code has run. */
  void forgetExposed(Origin cause) {
    forgetAliased(cause);
    for (int slot = 0; global && slot < values.length; slot++) {
      values[slot] = values[slot].forgotten(cause);
    }
    exposed = false;
  }

  /** After code that can write, or take a reference to, any variable. */
  void forgetAll(Origin cause) {
    aliased.set(0, values.length);
    defined.clear();
    forgetExposed(cause);
  }

  /** Adds the other's states to this one, and says whether that changed it. */
  boolean join(Env other) {
    if (other.dead && !dead) {
      return false;
    }
    if (dead && !other.dead) {
      System.arraycopy(other.values, 0, values, 0, values.length);
      aliased.clear();
      aliased.or(other.aliased);
      defined.clear();
      defined.or(other.defined);
      paths.clear();
      paths.putAll(other.paths);
      exposed = other.exposed;
      dead = false;
      return true;
    }
    int doubts = aliased.cardinality() - defined.cardinality();
    defined.and(other.defined);
    aliased.or(other.aliased);
    boolean changed =
        paths.keySet().retainAll(other.paths.keySet())
            || doubts != aliased.cardinality() - defined.cardinality();
    for (Map.Entry<String, Value> path : paths.entrySet()) {
      Value joined = path.getValue().join(other.paths.getOrDefault(path.getKey(), Value.UNKNOWN));
      changed |= !joined.equals(path.setValue(joined));
    }
    exposed = !paths.isEmpty();
    for (int slot = 0; slot < values.length; slot++) {
      Value joined = values[slot].join(other.values[slot]);
      changed |= !joined.equals(values[slot]);
      set(slot, joined);
    }
    return changed;
  }
}
