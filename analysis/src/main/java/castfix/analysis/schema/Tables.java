package castfix.analysis.schema;

import castfix.analysis.index.NameUses;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.SourceFile;
import castfix.lexer.Bytes;
import castfix.lexer.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The project's tables, as all its definitions leave them. */
public final class Tables {
  private static final Pattern UNDO =
      Pattern.compile("(?i)(?:^|[^a-z])(?:down|rollback|undo|revert)[^a-z]");
  private final Map<String, Map<String, Column>> tables = new HashMap<>();

  /** The prefix that most tables have, or the empty string. */
  private final String prefix;

  /** Tables are created first, and then changed in the order of the files' names. */
  Tables(ProjectIndex index) {
    Map<Path, List<ColumnChange>> byFile =
        new TreeMap<>(Comparator.comparing(Tables::rank).thenComparing(Comparator.naturalOrder()));
    for (Path path : index.schemaFiles()) {
      if (path.toString().endsWith(".sql")
          && !UNDO.matcher(String.valueOf(path.getFileName())).find()) {
        String text = index.schemaText(path);
        new Definitions(
                path,
                new Lines(Bytes.of(text))::line,
                byFile.computeIfAbsent(path, unused -> new ArrayList<>()))
            .read(text);
      }
    }
    for (Path path : index.using(NameUses.Use.QUOTED, NameUses.TABLE)) {
      SourceFile file = index.passingTree(path);
      if (file != null) {
        new Migrations(
                file, index.builtins(), byFile.computeIfAbsent(path, unused -> new ArrayList<>()))
            .read();
      }
    }
    byFile.values().stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparing(change -> change.kind() != ColumnChange.Kind.CREATED))
        .forEach(this::apply);
    prefix =
        tables.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    name -> name.substring(0, name.indexOf('_') + 1), Collectors.counting()))
            .entrySet()
            .stream()
            .filter(count -> 2 * count.getValue() > tables.size())
            .map(Map.Entry::getKey)
            .findAny()
            .orElse("");
  }

  /** The file's name, in which "9" comes before "10". */
  private static String rank(Path path) {
    return Pattern.compile("\\d{1,20}")
        .matcher(String.valueOf(path.getFileName()))
        .replaceAll(number -> "0".repeat(20 - number.group().length()) + number.group());
  }

  private void apply(ColumnChange change) {
    String name = change.table().replace(SqlText.HOLE, "");
    Map<String, Column> table = tables.computeIfAbsent(name, unused -> new HashMap<>());
    Column column = change.column();
    if (change.kind() == ColumnChange.Kind.MOVED) {
      tables.put(change.name().replace(SqlText.HOLE, ""), new HashMap<>(table));
    } else if (change.kind() == ColumnChange.Kind.BLURRED) {
      table.replaceAll((unused, old) -> Column.UNKNOWN);
    } else if (change.kind() == ColumnChange.Kind.CREATED && column != null) {
      table.merge(change.name(), column, Column::or);
    } else {
      Column old = table.get(change.before());
      table.put(
          change.name(),
          column == null
              ? Objects.requireNonNullElse(old, Column.UNKNOWN)
              : old == null || column.isText() || isLater(column, old) ? column : column.or(old));
    }
  }

  /**
   * A full schema may be newer than any upgrade, so only numbered files are sure to be in order.
   */
  private static boolean isLater(Column column, Column old) {
    Path own = column.path();
    Path other = old.path();
    if (own == null || other == null || own.equals(other)) {
      return other != null && column.line() >= old.line();
    }
    return Stream.of(own, other)
            .allMatch(path -> String.valueOf(path.getFileName()).matches(".*\\d.*"))
        && rank(own).compareTo(rank(other)) > 0;
  }

  public boolean isEmpty() {
    return tables.isEmpty();
  }

  /** Whether some table has a column of that name, and it holds a number in each that does. */
  public boolean isNumberEverywhere(String name) {
    return tables.values().stream()
        .map(table -> table.get(name))
        .filter(Objects::nonNull)
        .reduce(Column::or)
        .filter(column -> column.isKnown() && !column.isText())
        .isPresent();
  }

  /**
   * A table's columns. Either the name or the definition may have a prefix that the other lacks.
   */
  public @Nullable Map<String, Column> table(String name) {
    boolean prefixed = name.startsWith(SqlText.HOLE);
    String rest = prefixed ? name.replaceFirst("^(?:" + SqlText.HOLE + ")+_?", "") : name;
    Map<String, Column> table = tables.get(rest);
    return table != null || !prefixed ? table : tables.get(prefix + rest);
  }
}
