package castfix.recipes.edit;

import castfix.lexer.Bytes;
import castfix.parser.Node;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a range of a file's bytes by a {@linkplain Bytes byte string}.
 *
 * @param rank orders the edits that start at one offset, lowest first
 */
public record Edit(int start, int end, String text, long rank) {
  public static final Comparator<Edit> ORDER =
      Comparator.comparingInt(Edit::start).thenComparingLong(Edit::rank);

  private static final long BAND = 1L << 33;

  public static Edit replace(int start, int end, String text) {
    return new Edit(start, end, text, 4 * BAND);
  }

  public static Edit replace(Node node, String text) {
    return replace(node.start(), node.end(), text);
  }

  /** Text that ends what was opened at {@code openedAt}. What opened last closes first. */
  public static Edit closing(int offset, String text, int openedAt, boolean around) {
    return new Edit(offset, offset, text, -2L * openedAt + (around ? 1 : 0));
  }

  /** A file's imports, which go before anything else that is inserted at their place. */
  public static Edit header(int offset, String text) {
    return new Edit(offset, offset, text, BAND);
  }

  /** Whole statements. The same statements are inserted at one place only once. */
  public static Edit statements(int offset, String text) {
    return new Edit(offset, offset, text, 2 * BAND);
  }

  /** Text that opens what is closed at {@code closedAt}. What closes last opens first. */
  public static Edit opening(int offset, String text, int closedAt) {
    return new Edit(offset, offset, text, 3 * BAND - closedAt);
  }

  public boolean isClosing() {
    return start == end && rank <= 1;
  }

  public boolean isStatements() {
    return rank == 2 * BAND;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Edit that
        && start == that.start
        && end == that.end
        && rank == that.rank
        && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return 31 * start + text.hashCode();
  }
}
