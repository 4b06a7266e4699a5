package castfix.analysis.index;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers what a function gives. The work may use the memo, and two threads may both do it. */
public final class Memo<K, V> {
  private record Known<V>(V value, Basis basis) {}

  private final Reads reads;
  private final Map<K, Known<V>> known = new ConcurrentHashMap<>();

  public Memo(Reads reads) {
    this.reads = reads;
  }

  public V get(K key, Function<K, V> work) {
    Known<V> answer = known.get(key);
    if (answer == null) {
      Basis basis = reads.newBasis();
      Known<V> fresh = new Known<>(reads.into(basis, () -> work.apply(key)), basis);
      answer = Objects.requireNonNullElse(known.putIfAbsent(key, fresh), fresh);
    }
    reads.note(answer.basis);
    return answer.value;
  }
}
