package castfix.analysis.index;

import java.util.function.Function;
import java.util.function.Supplier;

/** A {@link Memo} of one answer, which takes so long that other threads had better wait for it. */
public final class Once<V> {
  private final Memo<Boolean, V> memo;
  private final Function<Boolean, V> work;

  public Once(Reads reads, Supplier<V> work) {
    this.memo = new Memo<>(reads);
    this.work = unused -> work.get();
  }

  public synchronized V get() {
    return memo.get(true, work);
  }
}
