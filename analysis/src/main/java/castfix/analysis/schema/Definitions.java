package castfix.analysis.schema;

import castfix.analysis.value.Types;
import castfix.lexer.Bytes;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the columns in {@code CREATE TABLE} and {@code ALTER TABLE}. A column needs only its name
 * and the word after it, so this reads every dialect, and one odd clause costs no other.
 */
record Definitions(Path path, IntUnaryOperator lineAt, List<ColumnChange> changes) {
  private static final String NAME = "([\\w`\"\\[\\]{}#$.]+)";
  private static final Pattern HEAD =
      Pattern.compile(
          "(?i)\\b(create|alter)\\s+(?:(?:ignore|online|unlogged|temporary)\\s+)?table\\s+(?:if\\s+(?:not\\s+)?exists\\s+)?(?:only\\s+)?"
              + NAME
              + "\\s*");
  private static final Pattern COLUMN =
      Pattern.compile(
          "(?i)\\s*(?!(?:primary|unique|key|index|constraint|foreign|fulltext|spatial|check)\\b)"
              + NAME
              + "\\s+(?:(?:set\\s+data\\s+)?type\\s+|unsigned\\s+)?(\\w+)(\\s*(?:\\([\\d, ]*\\))?\\s*(?:\\[|array\\b))?");
  private static final Pattern ACTION =
      Pattern.compile(
          "(?i)\\s*(?:(?:add|modify|alter(?!\\s+(?:column\\s+)?\\S+\\s+(?:set\\s+(?!data)|drop\\s)))\\s+(?:column\\s+)?(?:if\\s+not\\s+exists\\s+)?\\(?|change\\s+(?:column\\s+)?"
              + NAME
              + ")");
  private static final Pattern RENAME =
      Pattern.compile("(?i)\\s*rename\\s+(?:(?:column\\s+)?" + NAME + "\\s+)?to\\s+" + NAME);

  /** What undoes a migration follows such a comment, and is not part of the schema. */
  private static final Pattern UNDO =
      Pattern.compile("(?im)^--\\W*(?:(?:migrate|goose)\\W+down|undo|down|rollback)\\s*$");

  void read(String text) {
    Matcher undo = UNDO.matcher(text);
    String sql = SqlScanner.blanked(undo.find() ? text.substring(0, undo.start()) : text);
    for (Matcher head = HEAD.matcher(sql); head.find(); ) {
      String table = SqlScanner.plain(head.group(2));
      boolean creates = head.group(1).equalsIgnoreCase("create");
      if (table.equals(SqlText.HOLE) || (creates && !sql.startsWith("(", head.end()))) {
        continue;
      }
      int end = head.end() - (creates ? 0 : 1);
      do {
        int start = end + 1;
        end = SqlScanner.outermost(sql, start, at -> sql.charAt(at) == ',');
        if (creates) {
          column(ColumnChange.Kind.CREATED, table, COLUMN.matcher(sql).region(start, end), null);
        } else {
          alter(table, sql, start, end);
        }
      } while (sql.startsWith(",", end));
    }
  }

  private void alter(String table, String sql, int start, int end) {
    Matcher action = ACTION.matcher(sql).region(start, end);
    Matcher rename = RENAME.matcher(sql).region(start, end);
    if (action.lookingAt() && action.group().endsWith("(")) {
      for (int from = action.end(), to = from;
          from < end && !sql.startsWith(")", to);
          from = to + 1) {
        to = SqlScanner.outermost(sql, from, at -> sql.charAt(at) == ',');
        column(ColumnChange.Kind.ALTERED, table, COLUMN.matcher(sql).region(from, to), null);
      }
    } else if (action.lookingAt()) {
      column(
          ColumnChange.Kind.ALTERED,
          table,
          COLUMN.matcher(sql).region(action.end(), end),
          action.group(1));
    } else if (rename.lookingAt()) {
      boolean whole = rename.group(1) == null;
      changes.add(
          new ColumnChange(
              whole ? ColumnChange.Kind.MOVED : ColumnChange.Kind.ALTERED,
              table,
              SqlScanner.plain(rename.group(2)),
              whole ? table : SqlScanner.plain(rename.group(1)),
              null));
    }
  }

  private void column(
      ColumnChange.Kind kind, String table, Matcher column, @Nullable String before) {
    if (column.lookingAt()) {
      String name = SqlScanner.plain(column.group(1));
      int types =
          column.group(3) != null
              ? Types.ANY
              : Vocabulary.SQL.typesOf(Bytes.lower(column.group(2)));
      ColumnChange change =
          ColumnChange.of(kind, table, name, types, path, lineAt.applyAsInt(column.start(1)));
      changes.add(
          before == null
              ? change
              : new ColumnChange(kind, table, name, SqlScanner.plain(before), change.column()));
    }
  }
}
