package castfix.analysis.index;

import castfix.analysis.source.SourceFile;
import castfix.parser.Node;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Records which {@linkplain Fact facts} each piece of work reads, for the cache. Whatever remembers
 * an answer about more than one file must keep its {@link Basis} too, as {@link Memo} does.
 */
public final class Reads {
  /** Stands for every basis where nothing is recorded. */
  private static final Basis NONE = new Basis();

  /** Work that may fail as the reading of a file does. */
  public interface Work<T, E extends Exception> {
    T run() throws E;
  }

  /** What has been made of a node with the help of one index. */
  private static final class Kept {
    private @Nullable Reads owner;
    private @Nullable Memo<Class<?>, Object> made;

    synchronized Memo<Class<?>, Object> of(Reads reads) {
      if (made == null || owner != reads) {
        owner = reads;
        made = new Memo<>(reads);
      }
      return made;
    }
  }

  private final boolean records;

  @SuppressWarnings("ThreadLocalUsage") // Each run has its own, as it has its own threads.
  private final ThreadLocal<@Nullable Basis> current = new ThreadLocal<>();

  Reads(boolean records) {
    this.records = records;
  }

  public Basis newBasis() {
    return records ? new Basis() : NONE;
  }

  /** Does the work on this thread, and notes all that it reads in the basis. */
  public <T, E extends Exception> T into(Basis basis, Work<T, E> work) throws E {
    if (!records) {
      return work.run();
    }
    Basis outer = current.get();
    current.set(basis);
    try {
      return work.run();
    } finally {
      current.set(outer);
    }
  }

  /** The same for a basis that several threads may add to. */
  public <T> T intoShared(Basis shared, Work<T, RuntimeException> work) {
    Basis own = newBasis();
    if (records) {
      synchronized (shared) {
        shared.add(own);
      }
    }
    return into(own, work);
  }

  public void note(int fact) {
    Basis basis = records ? current.get() : null;
    if (basis != null) {
      basis.add(fact);
    }
  }

  public void note(Basis answer) {
    Basis basis = records ? current.get() : null;
    if (basis != null) {
      basis.add(answer);
    }
  }

  /** Like {@link SourceFile#table}, for what is made with the help of other files. */
  public <T> T table(SourceFile file, Node node, Class<T> type, Function<Node, T> make) {
    return type.cast(
        file.table(node, Kept.class, unused -> new Kept())
            .of(this)
            .get(type, unused -> make.apply(node)));
  }
}
