package castfix.analysis.schema;

import castfix.analysis.value.Types;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A table's column, or an expression that a query selects.
 *
 * @param label as a reader knows it: "orders.zip"
 * @param types the {@link Types} of its values other than null
 * @param path where it is declared, or null for an expression
 */
public record Column(String label, int types, @Nullable Path path, int line) {
  static final Column UNKNOWN = new Column("", Types.ANY, null, 0);

  public boolean isKnown() {
    return types != Types.ANY;
  }

  public boolean isText() {
    return types == Types.STRING;
  }

  /** Either column. A name that is text here and a number there is not known. */
  Column or(Column other) {
    return isText() == other.isText()
        ? new Column(label, types | other.types, path, line)
        : UNKNOWN;
  }
}
