package castfix.analysis.graph;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers what a function gives. The work may use the memo, and two threads may both do it. */
public final class Memo<K, V> {
  private final Map<K, V> known = new ConcurrentHashMap<>();

  public V get(K key, Function<K, V> work) {
    V value = known.get(key);
    if (value != null) {
      return value;
    }
    V fresh = work.apply(key);
    return Objects.requireNonNullElse(known.putIfAbsent(key, fresh), fresh);
  }
}
