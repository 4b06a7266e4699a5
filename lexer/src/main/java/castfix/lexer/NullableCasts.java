package castfix.lexer;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Recognises the proposed casts {@code (?int)} and {@code (!int)} among a file's tokens. One counts
 * only before an operand, and only where a parenthesis is not required, because {@code if
 * (!OBJECT)} is valid PHP today.
 */
final class NullableCasts {
  private static final Pattern SPELLING =
      Pattern.compile("(?i)\\([ \\t]*([?!])[ \\t]*(int|float|string|bool|array|object)[ \\t]*\\)");

  /** What a parenthesis after it belongs to. */
  private static final String OPENERS =
      "IDENTIFIER QUALIFIED_NAME FULLY_QUALIFIED_NAME RELATIVE_NAME VARIABLE STRING RPAREN RBRACKET RBRACE STATIC CLASS IF ELSEIF WHILE SWITCH MATCH ISSET EMPTY EXIT EVAL ARRAY LIST NEW INSTANCEOF";

  private static final String OPERANDS =
      "VARIABLE DOLLAR IDENTIFIER QUALIFIED_NAME FULLY_QUALIFIED_NAME RELATIVE_NAME MAGIC_CONSTANT INTEGER FLOAT STRING DOUBLE_QUOTE BACKTICK HEREDOC_START LPAREN LBRACKET NOT TILDE AT INCREMENT DECREMENT"
          + " INT_CAST FLOAT_CAST STRING_CAST BOOL_CAST ARRAY_CAST OBJECT_CAST UNSET_CAST ARRAY NEW CLONE STATIC FUNCTION FN MATCH ISSET EMPTY EVAL EXIT INCLUDE INCLUDE_ONCE REQUIRE REQUIRE_ONCE PRINT THROW YIELD YIELD_FROM";

  private static final Set<TokenKind> OPENS_PARENTHESES = kinds(OPENERS);
  private static final Set<TokenKind> STARTS_OPERAND = kinds(OPERANDS);

  private NullableCasts() {}

  private static Set<TokenKind> kinds(String names) {
    return Arrays.stream(names.split(" ", -1))
        .map(TokenKind::valueOf)
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The last token of the cast that starts at the given one, or -1 if none does. */
  static int endOf(Tokens tokens, int open, boolean afterCast) {
    TokenKind mark =
        tokens.kind(open) == TokenKind.LPAREN
            ? tokens.kind(tokens.significantFrom(open + 1))
            : TokenKind.EOF;
    if (mark != TokenKind.NOT && mark != TokenKind.QUESTION) {
      return -1;
    }
    int close = open;
    for (int i = 0; i < 3 && tokens.kind(close) != TokenKind.EOF; i++) {
      close = tokens.significantFrom(close + 1);
    }
    Matcher spelling =
        SPELLING.matcher(Bytes.string(tokens.source(), tokens.start(open), tokens.end(close)));
    if (!spelling.matches() || (!afterCast && followsOpener(tokens, open))) {
      return -1;
    }
    // "(!INT) - 1" subtracts from a negated constant, and constants are written in upper case.
    TokenKind next = tokens.kind(tokens.significantFrom(close + 1));
    boolean signed =
        (next == TokenKind.MINUS || next == TokenKind.PLUS)
            && (mark == TokenKind.QUESTION
                || Bytes.lower(spelling.group(2)).equals(spelling.group(2)));
    return signed || STARTS_OPERAND.contains(next) ? close : -1;
  }

  private static boolean followsOpener(Tokens tokens, int open) {
    int before = tokens.significantBefore(open);
    int earlier = before < 0 ? -1 : tokens.significantBefore(before);
    boolean method = earlier >= 0 && tokens.kind(earlier) == TokenKind.DOUBLE_COLON;
    return method || (before >= 0 && OPENS_PARENTHESES.contains(tokens.kind(before)));
  }
}
