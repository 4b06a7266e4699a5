package castfix.analysis.schema;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One step in the history of a table.
 *
 * @param name the column's name afterwards, or the table's where it is {@link Kind#MOVED}
 * @param before the name that it had, or the same
 * @param column null where it keeps its type
 */
record ColumnChange(
    ColumnChange.Kind kind, String table, String name, String before, @Nullable Column column) {

  /** What happens. */
  enum Kind {
    /** The column is part of a CREATE TABLE, of which a project may have one for each database. */
    CREATED,
    ALTERED,
    /** A column whose name is not known may have changed. */
    BLURRED,
    /** The table gets another name. */
    MOVED
  }

  static ColumnChange of(Kind kind, String table, String name, int types, Path path, int line) {
    return new ColumnChange(
        kind,
        table,
        name,
        name,
        new Column(table.replace(SqlText.HOLE, "") + "." + name, types, path, line));
  }
}
