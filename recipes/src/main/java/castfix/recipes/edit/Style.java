package castfix.recipes.edit;

import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file's layout habits, by majority, so that new code looks like the code around it. */
public final class Style {
  private final Tokens tokens;
  private final byte[] source;
  private int paddedParentheses;
  private int longArrays;
  private int paddedNot;
  private int tightDots;
  private int tightIf;
  private int bracesBelow;
  private int tightCasts;
  private @Nullable String indent;

  public Style(Tokens tokens) {
    this.tokens = tokens;
    this.source = tokens.source();
    TokenKind previous = TokenKind.EOF;
    for (int i = 0; i < tokens.count() - 1; i++) {
      TokenKind kind = tokens.kind(i);
      if (!kind.isTrivia()) {
        vote(i, kind, previous);
        previous = kind;
      }
    }
  }

  private void vote(int token, TokenKind kind, TokenKind previous) {
    switch (kind) {
      case LPAREN -> {
        TokenKind next = tokens.kind(tokens.significantFrom(token + 1));
        paddedParentheses += next == TokenKind.RPAREN ? 0 : spaceAfter(token);
        longArrays += previous == TokenKind.ARRAY ? 1 : 0;
      }
      case LBRACKET ->
          longArrays -=
              previous == TokenKind.ASSIGN
                      || previous == TokenKind.RETURN
                      || previous == TokenKind.COMMA
                      || previous == TokenKind.LPAREN
                  ? 1
                  : 0;
      case NOT -> paddedNot += spaceAfter(token);
      case DOT -> tightDots -= spaceAfter(token);
      case IF -> tightIf -= spaceAfter(token);
      case INT_CAST, FLOAT_CAST, STRING_CAST, BOOL_CAST, ARRAY_CAST, OBJECT_CAST ->
          tightCasts -= spaceAfter(token);
      case LBRACE -> voteOnBrace(token, previous);
      default -> {}
    }
  }

  private void voteOnBrace(int brace, TokenKind previous) {
    if (previous == TokenKind.ELSE
        || (previous == TokenKind.RPAREN && closesCondition(tokens.significantBefore(brace)))) {
      bracesBelow += indentOf(tokens.start(brace)) != null ? 1 : -1;
    }
    String inner =
        indent == null ? indentOf(tokens.start(tokens.significantFrom(brace + 1))) : null;
    if (inner != null && !inner.isEmpty()) {
      int line = tokens.start(brace);
      while (line > 0 && !Bytes.isNewline(source[line - 1])) {
        line--;
      }
      int outer = 0;
      while (Bytes.isBlank(source[line + outer])) {
        outer++;
      }
      indent = inner.length() > outer ? inner.substring(outer) : null;
    }
  }

  /** Looks back only so far, since any sample of the conditions will do. */
  private boolean closesCondition(int close) {
    int depth = 0;
    for (int i = close; i > 0 && close - i < 60; i--) {
      depth += tokens.kind(i) == TokenKind.RPAREN ? 1 : tokens.kind(i) == TokenKind.LPAREN ? -1 : 0;
      if (depth == 0) {
        TokenKind keyword = tokens.kind(Math.max(0, tokens.significantBefore(i)));
        return keyword == TokenKind.IF
            || keyword == TokenKind.FOREACH
            || keyword == TokenKind.WHILE;
      }
    }
    return false;
  }

  /** 1 for a space, -1 for none, and 0 at the end of a line. */
  private int spaceAfter(int token) {
    int at = tokens.end(token);
    while (at < source.length && Bytes.isBlank(source[at])) {
      at++;
    }
    return at == source.length || Bytes.isNewline(source[at]) ? 0 : at > tokens.end(token) ? 1 : -1;
  }

  /** The blanks before the offset, or null if something else precedes it on its line. */
  public @Nullable String indentOf(int offset) {
    int at = offset;
    while (at > 0 && Bytes.isBlank(source[at - 1])) {
      at--;
    }
    return at > 0 && Bytes.isNewline(source[at - 1]) ? Bytes.string(source, at, offset) : null;
  }

  /** Whether statements can be added beside this one: it starts a line, and stands in a block. */
  public boolean hasRoomBeside(Node statement) {
    return (statement.parent().is(NodeKind.BLOCK) || statement.parent().is(NodeKind.SCRIPT))
        && indentOf(statement.start()) != null;
  }

  /** The line end nearest before the offset, or else the first after it. */
  public String newline(int offset) {
    int at = Math.min(offset, source.length) - 1;
    while (at >= 0 && !Bytes.isNewline(source[at])) {
      at--;
    }
    if (at < 0) {
      for (at = offset; at < source.length && !Bytes.isNewline(source[at]); ) {
        at++;
      }
    }
    if (at >= source.length) {
      return "\n";
    }
    boolean pair =
        source[at] == '\n'
            ? at > 0 && source[at - 1] == '\r'
            : at + 1 < source.length && source[at + 1] == '\n';
    return pair ? "\r\n" : String.valueOf((char) source[at]);
  }

  /** What stands just inside parentheses. */
  public String padding() {
    return paddedParentheses > 0 ? " " : "";
  }

  public String parenthesized(String code) {
    return "(" + padding() + code + padding() + ")";
  }

  public String call(String callee, String... arguments) {
    return callee + (arguments.length == 0 ? "()" : parenthesized(String.join(", ", arguments)));
  }

  public String arrayOpening() {
    return (longArrays > 0 ? "array(" : "[") + padding();
  }

  public String arrayClosing() {
    return padding() + (longArrays > 0 ? ")" : "]");
  }

  public String array(String... items) {
    return items.length == 0
        ? arrayOpening().strip() + arrayClosing().strip()
        : arrayOpening() + String.join(", ", items) + arrayClosing();
  }

  public String not() {
    return paddedNot > 0 ? "! " : "!";
  }

  public String dot() {
    return tightDots > 0 ? "." : " . ";
  }

  public String cast(String type) {
    return "(" + type + (tightCasts > 0 ? ")" : ") ");
  }

  /** An {@code if} with one statement, to insert at an offset that starts a line's code. */
  public String ifBefore(int offset, String condition, String statement) {
    String margin = Objects.requireNonNull(indentOf(offset));
    String line = newline(offset) + margin;
    String step = indent != null ? indent : margin.contains("\t") ? "\t" : "    ";
    return (tightIf > 0 ? "if" : "if ")
        + parenthesized(condition)
        + (bracesBelow > 0 ? line : " ")
        + "{"
        + line
        + step
        + statement
        + line
        + "}"
        + line;
  }
}
