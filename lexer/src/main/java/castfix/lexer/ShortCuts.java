package castfix.lexer;

/**
 * Scans the commonest tokens of PHP code faster than the automaton of {@code php.flex}. It takes a
 * token only where a byte or two settle its rule and the state stays the same, and leaves every
 * other to the automaton.
 */
final class ShortCuts {
  private final byte[] source;
  private final PhpVersion version;
  private final Boundaries boundaries;
  private final TokenList tokens;

  ShortCuts(byte[] source, Dialect dialect, TokenList tokens) {
    this.source = source;
    this.version = dialect.version();
    this.boundaries = new Boundaries(source, dialect);
    this.tokens = tokens;
  }

  /** Adds tokens for as long as it can. */
  void scan() {
    byte[] text = source;
    int at = tokens.end();
    while (at >= 0 && at < text.length - 2) {
      int next = text[at + 1];
      at =
          switch (text[at]) {
            case ' ', '\t', '\r', '\n' ->
                take(TokenKind.WHITESPACE, next > ' ' ? at + 1 : boundaries.whitespaceEnd(at + 1));
            case ';' -> take(TokenKind.SEMICOLON, at + 1);
            case ',' -> take(TokenKind.COMMA, at + 1);
            case ')' -> take(TokenKind.RPAREN, at + 1);
            case '[' -> take(TokenKind.LBRACKET, at + 1);
            case ']' -> take(TokenKind.RBRACKET, at + 1);
            case '(' -> mayBeCast(at) ? -1 : take(TokenKind.LPAREN, at + 1);
            case '$' ->
                Bytes.isLabelStart(next)
                    ? take(TokenKind.VARIABLE, boundaries.labelEnd(at + 2))
                    : -1;
            case '\'' -> take(TokenKind.STRING, boundaries.singleQuotedEnd(at + 1));
            case '=' ->
                next == '>'
                    ? take(TokenKind.DOUBLE_ARROW, at + 2)
                    : next == '=' ? -1 : take(TokenKind.ASSIGN, at + 1);
            case ':' ->
                next == ':' ? take(TokenKind.DOUBLE_COLON, at + 2) : take(TokenKind.COLON, at + 1);
            case '.' -> next == ' ' ? take(TokenKind.DOT, at + 1) : -1;
            case '/' -> next == '/' ? take(TokenKind.COMMENT, boundaries.lineCommentEnd(at)) : -1;
            case '-' ->
                next == '>' && Bytes.isLabelStart(text[at + 2])
                    ? take(TokenKind.IDENTIFIER, boundaries.labelEnd(take(TokenKind.ARROW, at + 2)))
                    : -1;
            case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> integer(at);
            default -> Bytes.isLabelStart(text[at]) ? word(at) : -1;
          };
    }
  }

  /** Adds the token and returns its end, unless that is -1. */
  private int take(TokenKind kind, int end) {
    if (end >= 0) {
      tokens.add(kind, end);
    }
    return end;
  }

  private boolean mayBeCast(int parenthesis) {
    int start = boundaries.blanksEnd(parenthesis + 1);
    int end = boundaries.labelEnd(start);
    return end > start && boundaries.at(boundaries.blanksEnd(end)) == ')';
  }

  private int integer(int start) {
    int end = start + 1;
    while (Bytes.isDigit(boundaries.at(end))) {
      end++;
    }
    int after = boundaries.at(end);
    return after == '.' || Bytes.isLabelPart(after) ? -1 : take(TokenKind.INTEGER, end);
  }

  /** A word may go on as a qualified name, as b"text" or as private(set). */
  private int word(int start) {
    int end = boundaries.labelEnd(start + 1);
    int after = boundaries.at(end);
    TokenKind kind = Keywords.find(source, start, end, version);
    boolean special =
        kind == TokenKind.IDENTIFIER
            ? end == start + 1
            : kind == TokenKind.ENUM
                || kind == TokenKind.YIELD
                || kind == TokenKind.HALT_COMPILER
                || (after == '(' && Bytes.lower(boundaries.at(end + 1)) == 's');
    return special || after == '\\' ? -1 : take(kind, end);
  }
}
