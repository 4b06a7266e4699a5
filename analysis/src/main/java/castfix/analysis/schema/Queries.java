package castfix.analysis.schema;

import castfix.lexer.Bytes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.CaseExpression;
import net.sf.jsqlparser.expression.DoubleValue;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.Function;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.NullValue;
import net.sf.jsqlparser.expression.operators.arithmetic.Division;
import net.sf.jsqlparser.expression.operators.arithmetic.Multiplication;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.parser.CCJSqlParserUtil;
import net.sf.jsqlparser.parser.ParseException;
import net.sf.jsqlparser.schema.Table;
import net.sf.jsqlparser.statement.select.AllColumns;
import net.sf.jsqlparser.statement.select.AllTableColumns;
import net.sf.jsqlparser.statement.select.FromItem;
import net.sf.jsqlparser.statement.select.Join;
import net.sf.jsqlparser.statement.select.ParenthesedSelect;
import net.sf.jsqlparser.statement.select.PlainSelect;
import net.sf.jsqlparser.statement.select.SelectItem;
import org.jspecify.annotations.Nullable;

/** Works out the columns that one SELECT gives. */
final class Queries {
  private static final Pattern TAIL =
      Pattern.compile("(?i)\\s(?:where|group\\s+by|order\\s+by|having|limit|for\\s+update)\\b");

  /** What is not known after the last table, which may join others. */
  private static final Pattern OPEN_END =
      Pattern.compile("(?i)(?<!from|join|,)(?: " + SqlText.HOLE + "\\w*)+ ?$");

  /** The parser's time grows steeply with the depth of brackets. */
  private static final int DEEPEST = 5;

  private static final int LONGEST = 4000;

  private final Schema schema;

  /** The columns of what the query reads from, by alias. They are empty where not known. */
  private final Map<String, Map<String, Column>> sources = new LinkedHashMap<>();

  Queries(Schema schema) {
    this.schema = schema;
  }

  /**
   * The part of a query that decides its columns, which is usually the part that is written out.
   */
  static String head(String query) {
    String sql = SqlScanner.blanked(query);
    Matcher tail = TAIL.matcher(sql);
    int end =
        SqlScanner.outermost(
            sql, 0, at -> sql.charAt(at) <= ' ' && tail.region(at, sql.length()).lookingAt());
    return end > LONGEST || SqlText.UNION.matcher(sql).find()
        ? ""
        : sql.substring(0, end)
            .replaceAll("\\s+", " ")
            .replace("#__", SqlText.HOLE)
            .replaceAll("\\{(\\w+)}", "$1")
            .strip()
            .replaceFirst(OPEN_END.pattern(), ", " + SqlText.HOLE);
  }

  @Nullable Selection read(String head) {
    int depth = 0;
    for (int at = 0; at < head.length() && depth <= DEEPEST; at++) {
      depth += head.charAt(at) == '(' ? 1 : head.charAt(at) == ')' ? -1 : 0;
    }
    try {
      return !head.isEmpty()
              && depth == 0
              && CCJSqlParserUtil.newParser(head).withAllowComplexParsing(false).Statement()
                  instanceof PlainSelect select
          ? read(select)
          : null;
    } catch (ParseException | RuntimeException e) {
      return null;
    }
  }

  private Selection read(PlainSelect select) {
    if (select.getFromItem() != null) {
      add(select.getFromItem());
    }
    for (Join join : Objects.requireNonNullElse(select.getJoins(), List.<Join>of())) {
      add(join.getFromItem());
    }
    Map<String, Column> named = new HashMap<>();
    List<Column> leading = new ArrayList<>();
    boolean complete = true;
    for (SelectItem<?> item : select.getSelectItems()) {
      Expression expression = item.getExpression();
      if (expression instanceof AllColumns) {
        Collection<Map<String, Column>> all =
            expression instanceof AllTableColumns own
                ? List.of(source(own.getTable()))
                : sources.values();
        // A table that is not known may have a column of any name.
        if (all.stream().anyMatch(Map::isEmpty) || item.getAlias() != null) {
          return new Selection(Map.of(), List.of(), false);
        }
        all.forEach(table -> addAll(table, named));
        complete = false;
      } else {
        Column column = column(expression);
        String name = item.getAlias() != null ? item.getAlias().getName() : expression.toString();
        named.merge(SqlScanner.plain(name), column, Column::or);
        if (name.contains(SqlText.HOLE) && !(expression instanceof Function)) {
          return new Selection(Map.of(), List.of(), false);
        }
        if (complete) {
          leading.add(column);
        }
      }
    }
    return new Selection(named, leading, complete);
  }

  private static void addAll(Map<String, Column> table, Map<String, Column> named) {
    table.forEach((name, column) -> named.merge(name, column, Column::or));
  }

  private void add(FromItem item) {
    String name = item instanceof Table table ? SqlScanner.plain(table.getName()) : "";
    Map<String, Column> columns =
        item instanceof ParenthesedSelect inner && inner.getSelect() instanceof PlainSelect select
            ? new Queries(schema).read(select).named()
            : schema.tables().table(name);
    sources.put(
        item.getAlias() == null ? name : SqlScanner.plain(item.getAlias().getName()),
        Objects.requireNonNullElse(columns, Map.of()));
  }

  private Map<String, Column> source(Table table) {
    return sources.getOrDefault(SqlScanner.plain(table.getName()), Map.of());
  }

  private Column column(Expression expression) {
    if (expression instanceof net.sf.jsqlparser.schema.Column named) {
      Collection<Map<String, Column>> all =
          named.getTable() == null || named.getTable().getName() == null
              ? sources.values()
              : List.of(source(named.getTable()));
      String name = SqlScanner.plain(named.getColumnName());
      return all.stream()
          .map(table -> table.get(name))
          .filter(Objects::nonNull)
          .reduce(Column::or)
          .orElse(Column.UNKNOWN);
    }
    if (expression instanceof Function function && function.getName() != null) {
      String name = Bytes.lower(function.getName());
      if (function.getParameters() != null
          && Vocabulary.FUNCTION.kindOf(name).equals("decimal")
          && function.getParameters().stream().anyMatch(this::isOdd)) {
        return Column.UNKNOWN;
      }
      return Vocabulary.FUNCTION.kindOf(name).equals("argument") && function.getParameters() != null
          ? anyOf(function.getParameters())
          : new Column(function.getName() + "()", Vocabulary.FUNCTION.typesOf(name), null, 0);
    }
    if (expression instanceof ParenthesedSelect inner
        && inner.getSelect() instanceof PlainSelect select) {
      return Objects.requireNonNullElse(new Queries(schema).read(select).only(), Column.UNKNOWN);
    }
    if (expression instanceof ParenthesedExpressionList<?> list) {
      return anyOf(list);
    }
    if (expression instanceof CaseExpression choice) {
      List<Expression> results = new ArrayList<>();
      choice.getWhenClauses().forEach(when -> results.add(when.getThenExpression()));
      results.add(
          choice.getElseExpression() == null ? new NullValue() : choice.getElseExpression());
      return anyOf(results);
    }
    // A sum or a difference may be a date.
    boolean number =
        expression instanceof LongValue
            || expression instanceof DoubleValue
            || ((expression instanceof Multiplication || expression instanceof Division)
                && !isOdd(((BinaryExpression) expression).getLeftExpression()));
    return number
        ? new Column("a number", Vocabulary.SQL.typesOf("decimal"), null, 0)
        : Column.UNKNOWN;
  }

  /** Arithmetic on a type such as PostgreSQL's money or interval gives that type. */
  private boolean isOdd(Expression operand) {
    Column column = column(operand);
    return !column.isKnown() && column.path() != null;
  }

  private Column anyOf(List<? extends Expression> options) {
    return options.stream()
        .filter(option -> !(option instanceof NullValue))
        .map(this::column)
        .reduce(Column::or)
        .orElse(Column.UNKNOWN);
  }
}
