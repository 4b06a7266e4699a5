package castfix.analysis.program;

import castfix.analysis.graph.Database;
import castfix.analysis.index.NameUses;
import castfix.analysis.schema.Column;
import castfix.analysis.schema.Selection;
import castfix.analysis.schema.SqlText;
import castfix.analysis.schema.Vocabulary;
import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.summary.ClassOutline;
import castfix.analysis.summary.FileSummary;
import castfix.analysis.summary.Term;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Rows;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a trusted schema proves of the results of queries and of the properties of models. */
record Fetches(Database database, SourceFile file) {

  /** The queries that the calls of one function are given. */
  private record Selections(Map<Node, Selection> byCall) {}

  /** The rows of a query, or one of them, or a wrapper's object that holds them. */
  private record Selected(Selection selection, boolean single) implements Rows {
    @Override
    public Value at(@Nullable Object key, Value unknown) {
      Column column = key instanceof String || (single && key != null) ? selection.get(key) : null;
      return column != null
          ? valueOf(column, unknown)
          : single
                  || (key instanceof String name
                      && !Vocabulary.CALL.kindOf(Bytes.lower(name)).equals("holder"))
              ? unknown
              : unknown.withRows(this);
    }
  }

  /** The values of one column. */
  private record Listing(Column column) implements Rows {
    @Override
    public Value at(@Nullable Object key, Value unknown) {
      return valueOf(column, unknown);
    }
  }

  /** A model, several of them, or a query for them. */
  private record Models(Database database, ClassOutline model) implements Rows {
    @Override
    public Value at(@Nullable Object key, Value unknown) {
      return key instanceof String name
          ? valueOf(
              database.mayBeFilled(model, name) ? null : database.columnOf(model, name), unknown)
          : unknown.withRows(this);
    }
  }

  private static Value valueOf(@Nullable Column column, Value unknown) {
    if (column == null || !column.isKnown()) {
      return unknown;
    }
    Origin at = unknown.origin();
    return Value.ofTypes(column.types() | Types.NULL, column.types())
        .from(
            Origin.at(
                "comes from "
                    + (column.path() == null
                        ? column.label() + " in the query"
                        : "the column " + column.label() + ", read"),
                at.offset()));
  }

  Value column(String className, String property, Value value) {
    ClassOutline owner =
        value.mayBe(Types.FUZZY_STRING) ? database.classNamed(className, file) : null;
    Value mapped =
        valueOf(
            owner == null || database.mayBeFilled(owner, property)
                ? null
                : database.columnOf(owner, property),
            value);
    return mapped.mayBe(Types.FUZZY_STRING) ? value : mapped;
  }

  Value result(CallView call, Value subject, Value result) {
    String name =
        Bytes.lower(
            CallView.isNamed(call.node())
                ? Names.shortName(call.target().compactText())
                : Objects.requireNonNullElse(call.methodName(), ""));
    Selection given = selections(call.node()).get(call.node());
    Selection selection =
        given != null ? given : subject.rows() instanceof Selected rows ? rows.selection : null;
    if (call.arguments().stream().anyMatch(Fetches::reshapes)) {
      return result;
    }
    if (selection == null) {
      return Vocabulary.MODEL.kindOf(name).matches("one|many|builder")
          ? models(subject, result)
          : result;
    }
    // A further argument may pick another column.
    int options =
        call.arguments().size() - (given != null || call.node().is(NodeKind.CALL) ? 1 : 0);
    Column first = options <= 0 ? selection.get(0L) : selection.only();
    return switch (given != null ? Vocabulary.resultOf(name) : Vocabulary.CALL.kindOf(name)) {
      case "first" -> valueOf(first, result).join(Value.ofTypes(Types.FALSE, 0));
      case "column" -> first == null ? result : result.withRows(new Listing(first));
      case "row" -> result.withRows(new Selected(selection, true));
      case "rows" -> result.withRows(new Selected(selection, false));
      default -> given == null ? result : result.withRows(new Selected(selection, false));
    };
  }

  /** Whether the argument may ask for other columns, or for rows of another form. */
  private static boolean reshapes(Node argument) {
    return argument.kind().isFunction()
        || (argument.is(NodeKind.CLASS_CONSTANT)
            && argument.child(1).text().matches("FETCH_(?:FUNC|COLUMN|KEY_PAIR|CLASS|INTO)"))
        || (argument.is(NodeKind.ARRAY)
            && argument.children().stream()
                .anyMatch(
                    item -> item.is(NodeKind.STRING) && Bytes.lower(item.text()).contains(" as ")));
  }

  private Value models(Value subject, Value result) {
    if (subject.rows() instanceof Models models) {
      return result.withRows(models);
    }
    Instance instance = subject.instance();
    ClassOutline model = instance == null ? null : database.classNamed(instance.className(), file);
    return model != null && database.isModel(model)
        ? result.withRows(new Models(database, model))
        : result;
  }

  private Map<Node, Selection> selections(Node call) {
    return database
        .reads()
        .table(file, file.scopes().outermost(call), Selections.class, this::read)
        .byCall;
  }

  private static boolean mayStartQuery(Node node) {
    return switch (node.kind()) {
      case STRING -> NameUses.mayBeQuery(node.text().substring(1));
      case STRING_TEXT -> NameUses.mayBeQuery(node.text());
      case METHOD_CALL, STATIC_CALL ->
          SqlText.mayBuild(
              Bytes.lower(Objects.requireNonNullElse(new CallView(node).methodName(), "")));
      default -> false;
    };
  }

  private Selections read(Node unit) {
    List<Node> calls = new ArrayList<>();
    Map<Node, Selection> byCall = new HashMap<>();
    if (unit.holds(Fetches::mayStartQuery)) {
      unit.walk(node -> !CallView.isCall(node) || calls.add(node));
    }
    FileSummary.terms(file, database.builtins(), calls)
        .forEach(
            (node, placed) -> {
              Selection selection =
                  placed.term() instanceof Term.Call term ? database.selectedBy(term) : null;
              if (selection != null) {
                byCall.put(node, selection);
              }
            });
    return new Selections(byCall);
  }
}
