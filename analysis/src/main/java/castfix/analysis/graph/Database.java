package castfix.analysis.graph;

import castfix.analysis.index.Builtins;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Memo;
import castfix.analysis.index.NameUses;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.Reads;
import castfix.analysis.schema.Column;
import castfix.analysis.schema.Schema;
import castfix.analysis.schema.Selection;
import castfix.analysis.schema.SqlText;
import castfix.analysis.schema.Vocabulary;
import castfix.analysis.source.SourceFile;
import castfix.analysis.summary.ClassOutline;
import castfix.analysis.summary.Routine;
import castfix.analysis.summary.Term;
import castfix.analysis.summary.Write;
import castfix.lexer.Bytes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows which column a query's result, or a property of an ORM's class, holds. */
public final class Database {
  private final ProjectIndex index;
  private final Summaries summaries;
  private final Classes classes;
  private final Schema schema;
  private final Memo<Same, Optional<Selection>> selections;

  Database(ProjectIndex index, Summaries summaries, Classes classes) {
    this.index = index;
    this.selections = new Memo<>(index.reads());
    this.summaries = summaries;
    this.classes = classes;
    this.schema = new Schema(index);
  }

  public Reads reads() {
    return index.reads();
  }

  public Builtins builtins() {
    return index.builtins();
  }

  /** Whether the project defines any table. */
  public boolean hasTables() {
    return !schema.tables().isEmpty();
  }

  boolean isNumberEverywhere(String column) {
    return schema.tables().isNumberEverywhere(Bytes.lower(column));
  }

  public @Nullable Selection selectedBy(Term.Call call) {
    return SqlText.takesQuery(call)
        ? selections
            .get(new Same(call), unused -> Optional.ofNullable(schema.selectedBy(call)))
            .orElse(null)
        : null;
  }

  /** Takes one of the index's keys. */
  public @Nullable ClassOutline classNamed(String key, SourceFile from) {
    ClassInfo info = index.classInfo(from, key);
    return info == null
        ? null
        : summaries.with(from, () -> classes.find(Bytes.lower(info.name()), from.path()));
  }

  public boolean isModel(ClassOutline outline) {
    return classes.isOf(outline, name -> Vocabulary.MODEL.kindOf(name).equals("base"));
  }

  /** The column behind a property, by Doctrine's mappings or Eloquent's conventions. */
  public @Nullable Column columnOf(ClassOutline owner, String property) {
    ClassOutline declarer = classes.declarer(owner, property);
    String type = declarer == null ? null : declarer.mappings().get(property);
    if (declarer != null && type != null) {
      return new Column(
          declarer.written() + "." + property,
          Vocabulary.MAPPING.typesOf(type),
          declarer.path(),
          declarer.line());
    }
    if (isModel(owner)) {
      return attribute(owner, property);
    }
    return declarer == null ? null : schema.field(declarer.name(), property);
  }

  /** Whether a model's {@code $casts} convert the attribute, whatever has been put there. */
  public boolean isConvertedOnReading(String key, String attribute, SourceFile from) {
    ClassOutline model = classNamed(key, from);
    return model != null && isModel(model) && isCast(model, attribute);
  }

  boolean isCast(ClassOutline model, String attribute) {
    return castsOf(model).stream()
        .anyMatch(
            all ->
                all.bare() instanceof Term.Items items
                    && items.elements().get(attribute) instanceof Term.Made made
                    && !"string".equals(made.constant()));
  }

  private List<Term> castsOf(ClassOutline model) {
    return Stream.concat(
            Stream.ofNullable(classes.method(model, "casts")).map(Routine::result),
            initial(model, "casts").stream())
        .toList();
  }

  /** Whether the project may fill a model's attribute from an array, such as a request's. */
  public boolean mayBeFilled(ClassOutline model, String attribute) {
    if (!isModel(model) || isCast(model, attribute)) {
      return false;
    }
    Predicate<Term> lacks =
        list ->
            list.bare() instanceof Term.Items items
                && items.elements().values().stream()
                    .noneMatch(
                        item ->
                            !(item instanceof Term.Made made)
                                || attribute.equals(made.constant())
                                || "*".equals(made.constant()));
    boolean open =
        !initial(model, "fillable").stream().allMatch(lacks)
            || initial(model, "guarded").stream().anyMatch(lacks)
            || !index.using(NameUses.Use.CALLED, "forceFill").isEmpty();
    return open
        && Stream.concat(Vocabulary.MODEL.wordsOf("fill").stream(), Stream.of(model.written()))
            .anyMatch(name -> !index.using(NameUses.Use.CALLED, name).isEmpty());
  }

  private @Nullable Column attribute(ClassOutline model, String name) {
    String camel = Bytes.lower(name.replace("_", ""));
    if (classes.method(model, "get" + camel + "attribute") != null
        || classes.method(model, camel) != null
        || !initial(model, name).isEmpty()) {
      return null;
    }
    for (Term all : castsOf(model)) {
      if (!(all.bare() instanceof Term.Items items)) {
        return null;
      }
      Term cast = items.elements().get(name);
      if (cast != null) {
        String word =
            cast instanceof Term.Made made && made.constant() instanceof String text
                ? text.replaceFirst(":.*", "")
                : "";
        if (!word.equals("string")) {
          return new Column(
              model.written() + "." + name,
              Vocabulary.CAST.typesOf(word),
              model.path(),
              items.line());
        }
      }
    }
    return tableNames(model).stream()
        .map(schema.tables()::table)
        .filter(Objects::nonNull)
        .findFirst()
        .map(table -> table.get(Bytes.lower(name)))
        .orElse(null);
  }

  /** The default that the nearest class of the lineage gives a property, if any does. */
  private List<Term> initial(ClassOutline model, String property) {
    return classes.lineage(model).stream()
        .flatMap(
            outline ->
                summaries.of(outline.path()).writes().getOrDefault(property, List.of()).stream()
                    .filter(
                        write ->
                            write.routine().name().isEmpty()
                                && write.target() instanceof Term.Property target
                                && target.receiver() instanceof Term.Instance instance
                                && instance.className().equals(outline.name())))
        .map(Write::value)
        .limit(1)
        .toList();
  }

  /** Without {@code $table}, it is the plural of the class's name in snake case. */
  private List<String> tableNames(ClassOutline model) {
    for (Term table : initial(model, "table")) {
      return table instanceof Term.Made made && made.constant() instanceof String name
          ? List.of(Bytes.lower(name))
          : List.of();
    }
    String snake = Bytes.lower(model.written().replaceAll("(?<=.)(?=[A-Z])", "_"));
    return List.of(
        snake + "s",
        snake + "es",
        snake.replaceFirst("y$", "ies"),
        snake.replaceFirst("person$", "people"));
  }
}
