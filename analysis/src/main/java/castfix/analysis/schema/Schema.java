package castfix.analysis.schema;

import castfix.analysis.index.ProjectIndex;
import castfix.analysis.summary.Term;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The way into the package. It reads the tables, and loads the SQL parser, when first asked. */
public final class Schema {
  private final ProjectIndex index;
  private final Map<String, Optional<Selection>> selections = new ConcurrentHashMap<>();
  private @Nullable Tables tables;
  private @Nullable Map<String, Column> fields;

  public Schema(ProjectIndex index) {
    this.index = index;
  }

  public synchronized Tables tables() {
    if (tables == null) {
      tables = new Tables(index);
    }
    return tables;
  }

  /** The column that an XML mapping gives a property. The class's name is in lower case. */
  public synchronized @Nullable Column field(String className, String property) {
    if (fields == null) {
      fields = new HashMap<>();
      for (Path path : index.sources().schemaFiles()) {
        if (path.toString().endsWith(".xml")) {
          XmlMappings.read(path, index.sources().schemaText(path), fields);
        }
      }
    }
    return fields.get(className + "::" + property);
  }

  /** What the query that a call is given selects, or null if there is none that can be read. */
  public @Nullable Selection selectedBy(Term.Call call) {
    String query = SqlText.queryOf(call);
    return query == null
        ? null
        : selections
            .computeIfAbsent(
                Queries.head(query), head -> Optional.ofNullable(new Queries(this).read(head)))
            .orElse(null);
  }
}
