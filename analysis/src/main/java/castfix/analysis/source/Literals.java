package castfix.analysis.source;

import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.math.BigInteger;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values of number and string literals. */
public final class Literals {
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(?:([0-7]{1,3})|[xX](\\p{XDigit}{1,2})|u\\{0*(\\p{XDigit}{1,6})\\}|(.))",
          Pattern.DOTALL);

  /** Longer numbers are not worth converting exactly. */
  private static final int LONGEST_NUMBER = 400;

  private static final Map<String, Integer> KEYWORDS =
      Map.of("true", Types.TRUE, "false", Types.FALSE, "null", Types.NULL);

  private Literals() {}

  public static Value number(Node literal) {
    String text = Bytes.lower(literal.text()).replace("_", "");
    int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : 10;
    if (radix == 10 && (text.contains(".") || text.contains("e"))) {
      return Value.ofFloat(Double.parseDouble(text));
    }
    String digits = radix != 10 || text.startsWith("0o") ? text.substring(2) : text;
    radix = radix == 10 && text.startsWith("0") ? 8 : radix;
    if (digits.length() > LONGEST_NUMBER
        || (radix == 8 && (text.contains("8") || text.contains("9")))) {
      return Value.ofTypes(Types.INT | Types.WHOLE_FLOAT);
    }
    BigInteger number = new BigInteger(digits, radix);
    return number.bitLength() < Long.SIZE
        ? Value.ofInt(number.longValue())
        : Value.ofFloat(number.doubleValue());
  }

  /**
   * The one of the {@link Types} that the node is the keyword for: TRUE, FALSE or NULL, or else 0.
   */
  public static int keyword(Node node) {
    Node inner = node.unparenthesized();
    return inner.is(NodeKind.CONSTANT)
        ? KEYWORDS.getOrDefault(Bytes.lower(Names.unrooted(inner.compactText())), 0)
        : 0;
  }

  /** The bytes of a string literal with nothing interpolated, or null for any other node. */
  public static @Nullable String string(Node node) {
    if (node.is(NodeKind.HEREDOC)) {
      boolean plain = node.childCount() == 1 && node.child(0).is(NodeKind.STRING_TEXT);
      return node.childCount() == 0 ? "" : plain ? part(node.child(0)) : null;
    }
    if (!node.is(NodeKind.STRING)) {
      return null;
    }
    String text = node.text();
    char quote = text.charAt(text.length() - 1);
    return unescape(text.substring(text.indexOf(quote) + 1, text.length() - 1), quote);
  }

  /** The bytes of a STRING_TEXT. */
  public static String part(Node text) {
    Node string = text.parent();
    if (!string.is(NodeKind.HEREDOC)) {
      return unescape(text.text(), string.is(NodeKind.SHELL_COMMAND) ? '`' : '"');
    }
    String opening = string.tokens().text(string.firstToken());
    String closing = string.tokens().text(string.endToken() - 1);
    String body = text.text();
    if (text == string.lastChild()) {
      body = body.substring(0, Math.max(0, body.length() - (body.endsWith("\r\n") ? 2 : 1)));
    }
    int indent = closing.length() - closing.stripLeading().length();
    if (indent > 0) {
      String lineStart = text == string.child(0) ? "(\\A|[\r\n])" : "([\r\n])";
      body = body.replaceAll(lineStart + "[ \t]{0," + indent + "}", "$1");
    }
    return opening.contains("'") ? body : unescape(body, '\\');
  }

  private static String unescape(String body, char quote) {
    if (body.indexOf('\\') < 0) {
      return body;
    }
    if (quote == '\'') {
      return body.replaceAll("\\\\([\\\\'])", "$1");
    }
    return ESCAPE
        .matcher(body)
        .replaceAll(escape -> Matcher.quoteReplacement(meaning(escape, quote)));
  }

  private static String meaning(MatchResult escape, char quote) {
    if (escape.group(1) != null) {
      return Character.toString(Integer.parseInt(escape.group(1), 8) & 0xff);
    }
    if (escape.group(2) != null) {
      return Character.toString(Integer.parseInt(escape.group(2), 16));
    }
    if (escape.group(3) != null) {
      return utf8(Integer.parseInt(escape.group(3), 16));
    }
    char c = escape.group(4).charAt(0);
    int named = "nrtvef\\$".indexOf(c);
    if (named >= 0) {
      return String.valueOf("\n\r\t\013\033\f\\$".charAt(named));
    }
    return c == quote ? String.valueOf(c) : escape.group();
  }

  /** PHP also encodes surrogates, which Java's encoder refuses. */
  private static String utf8(int codePoint) {
    if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
      char[] bytes = {
        0xed, (char) (0x80 | ((codePoint >> 6) & 0x3f)), (char) (0x80 | (codePoint & 0x3f))
      };
      return new String(bytes);
    }
    return Bytes.encode(Character.toString(Math.min(codePoint, Character.MAX_CODE_POINT)));
  }
}
