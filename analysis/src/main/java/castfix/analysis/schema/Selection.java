package castfix.analysis.schema;

import castfix.lexer.Bytes;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a query's rows.
 *
 * @param named by lower-case name or alias
 * @param leading by position, as far as that is known
 * @param complete whether there are no others
 */
public record Selection(Map<String, Column> named, List<Column> leading, boolean complete) {

  /** Takes a String or a Long. */
  public @Nullable Column get(Object key) {
    if (key instanceof Long position) {
      return position >= 0 && position < leading.size() ? leading.get(position.intValue()) : null;
    }
    return key instanceof String name ? named.get(Bytes.lower(name)) : null;
  }

  /** The column of a query that has only one. */
  public @Nullable Column only() {
    return complete && leading.size() == 1 && named.size() == 1 ? leading.get(0) : null;
  }
}
