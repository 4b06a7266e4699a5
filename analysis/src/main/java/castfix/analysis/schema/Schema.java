package castfix.analysis.schema;

import castfix.analysis.index.Memo;
import castfix.analysis.index.Once;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.summary.Term;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The way into the package. It reads the tables, and loads the SQL parser, when first asked. */
public final class Schema {
  private final ProjectIndex index;
  private final Memo<String, Optional<Selection>> selections;
  private final Once<Tables> tables;
  private final Once<Map<String, Column>> fields;

  public Schema(ProjectIndex index) {
    this.index = index;
    this.selections = new Memo<>(index.reads());
    this.tables = new Once<>(index.reads(), () -> new Tables(index));
    this.fields = new Once<>(index.reads(), this::readMappings);
  }

  public Tables tables() {
    return tables.get();
  }

  /** The column that an XML mapping gives a property. The class's name is in lower case. */
  public @Nullable Column field(String className, String property) {
    return fields.get().get(className + "::" + property);
  }

  private Map<String, Column> readMappings() {
    Map<String, Column> mapped = new HashMap<>();
    for (Path path : index.schemaFiles()) {
      if (path.toString().endsWith(".xml")) {
        XmlMappings.read(path, index.schemaText(path), mapped);
      }
    }
    return mapped;
  }

  /** What the query that a call is given selects, or null if there is none that can be read. */
  public @Nullable Selection selectedBy(Term.Call call) {
    String query = SqlText.queryOf(call);
    return query == null
        ? null
        : selections
            .get(Queries.head(query), head -> Optional.ofNullable(new Queries(this).read(head)))
            .orElse(null);
  }
}
