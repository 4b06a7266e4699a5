package castfix.analysis.schema;

import castfix.lexer.Bytes;
import java.util.function.IntPredicate;

/** Finds the outer structure of SQL of any dialect: its comments, quotes, brackets and commas. */
final class SqlScanner {
  private SqlScanner() {}

  /** The text with its comments and the insides of its strings blanked out. Lines stay. */
  static String blanked(String sql) {
    char[] text = sql.toCharArray();
    for (int at = 0; at < text.length; at++) {
      int end = at;
      if (text[at] == '\'') {
        end = ++at;
        while (end < text.length && text[end] != '\'') {
          end += text[end] == '\\' ? 2 : 1;
        }
        blank(text, at, end);
      } else if (sql.startsWith("--", at) || sql.startsWith("# ", at) || sql.startsWith("/*", at)) {
        String closer = text[at] == '/' ? "*/" : "\n";
        int found = sql.indexOf(closer, at + 2);
        end = found < 0 ? text.length : found + closer.length() - 1;
        blank(text, at, end + 1);
      }
      at = end;
    }
    return new String(text);
  }

  private static void blank(char[] text, int from, int to) {
    for (int at = from; at < Math.min(to, text.length); at++) {
      text[at] = text[at] == '\n' ? '\n' : ' ';
    }
  }

  /** The first offset outside inner brackets that passes the test, or else where the list ends. */
  static int outermost(String blanked, int from, IntPredicate test) {
    int depth = 0;
    for (int at = from; at < blanked.length(); at++) {
      char c = blanked.charAt(at);
      if (c == ';' || (depth == 0 && (c == ')' || test.test(at)))) {
        return at;
      }
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    return blanked.length();
  }

  /** A name without its quotes and its database, in lower case. */
  static String plain(String name) {
    return Bytes.lower(name.substring(name.lastIndexOf('.') + 1).replaceAll("[`\"\\[\\]{}]", ""))
        .replace("#__", SqlText.HOLE);
  }
}
