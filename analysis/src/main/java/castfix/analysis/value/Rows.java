package castfix.analysis.value;

import org.jspecify.annotations.Nullable;

/** What a query or a model gives, whether as an array or as an object. */
public interface Rows {
  /**
   * An element or a property.
   *
   * @param key a Long, a byte String, or null for any
   * @param unknown what it is where nothing is known
   */
  Value at(@Nullable Object key, Value unknown);
}
