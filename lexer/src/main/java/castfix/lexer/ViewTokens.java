package castfix.lexer;

import java.util.EnumSet;

/**
 * Writes a view's directives as the tokens of the PHP that they compile to. A token that the view
 * does not spell, such as the colon after {@code @if (...)}, is empty.
 */
final class ViewTokens {
  private static final String OPEN = "<?php ";

  final TokenList list;
  private final String text;
  private final Dialect dialect;
  private final boolean flat;

  /** Takes the view with its comments and raw blocks masked. */
  ViewTokens(String text, Dialect dialect, boolean flat) {
    this.text = text;
    this.dialect = dialect;
    this.flat = flat;
    this.list = new TokenList(text.length());
  }

  /** Ends a token of that kind at the offset, unless it would be empty. */
  void upTo(int offset, TokenKind kind) {
    if (offset > list.end()) {
      list.add(kind, offset);
    }
  }

  void empty(TokenKind... kinds) {
    for (TokenKind kind : kinds) {
      list.add(kind, list.end());
    }
  }

  /** The text up to the offset, as PHP code. */
  void code(int end) {
    code(text.substring(list.end(), Math.max(end, list.end())));
  }

  void code(String code) {
    int shift = list.end() - OPEN.length();
    Tokens tokens = scan(code);
    for (int i = 1; i < tokens.count() - 1; i++) {
      list.add(tokens.kind(i), tokens.end(i) + shift);
    }
  }

  Tokens scan(String code) {
    return Tokens.scan(Bytes.of(OPEN + code), dialect);
  }

  /** An expression between two marks, which is evaluated as an echo's is. */
  void expression(int start, int end, int after) {
    list.add(TokenKind.ECHO_TAG, start);
    code(end);
    list.add(TokenKind.CLOSE_TAG, after);
  }

  /**
   * Writes the directive that starts here.
   *
   * @param name the offset after its name
   * @param end the offset after its arguments, which is the same if it has none
   */
  void directive(Directive form, int name, int end) {
    if (flat && !EnumSet.range(Directive.PHP, Directive.BARE).contains(form)) {
      flattened(form, name, end);
      return;
    }
    switch (form) {
      case IF, ELSEIF, FOREACH, FOR, WHILE, SWITCH, CASE, ELSE, DEFAULT -> {
        keyword(TokenKind.valueOf(form.name()), name, end);
        empty(TokenKind.COLON);
      }
      case ENDIF, ENDFOREACH, ENDFOR, ENDWHILE, ENDSWITCH, UNSET ->
          statement(TokenKind.valueOf(form.name()), name, end);
      case UNLESS -> test(TokenKind.IF, TokenKind.NOT, name, end);
      case ISSET -> test(TokenKind.IF, TokenKind.ISSET, name, end);
      case EMPTY -> {
        if (end == name) {
          empty(TokenKind.ENDFOREACH, TokenKind.SEMICOLON);
        }
        test(TokenKind.IF, end == name ? TokenKind.DIRECTIVE : TokenKind.EMPTY, name, end);
      }
      case ASKS -> test(TokenKind.IF, TokenKind.DIRECTIVE, name, end);
      case ELSE_ASKS -> test(TokenKind.ELSEIF, TokenKind.DIRECTIVE, name, end);
      case BINDS -> test(TokenKind.IF, TokenKind.OPEN_DIRECTIVE, name, end);
      case ELSE_BINDS -> test(TokenKind.ELSEIF, TokenKind.OPEN_DIRECTIVE, name, end);
      case END_BINDS -> {
        empty(TokenKind.ENDIF, TokenKind.SEMICOLON);
        statement(TokenKind.OPEN_DIRECTIVE, name, end);
      }
      case BREAK, CONTINUE -> jump(TokenKind.valueOf(form.name()), name, end);
      case PHP -> {
        if (end > name) {
          expression(name, end, end);
        }
      }
      case EXTENDS ->
          statement(
              text.substring(name, end).contains("$")
                  ? TokenKind.OPEN_DIRECTIVE
                  : TokenKind.DIRECTIVE,
              name,
              end);
      case ASSIGNS -> statement(TokenKind.OPEN_DIRECTIVE, name, end);
      case CALL, BARE -> statement(TokenKind.DIRECTIVE, name, end);
    }
  }

  /** Where the blocks do not nest, control may come from anywhere to each of their directives. */
  private void flattened(Directive form, int name, int end) {
    if (form == Directive.FOREACH || form == Directive.FOR) {
      empty(TokenKind.OPEN_DIRECTIVE, TokenKind.SEMICOLON);
      keyword(TokenKind.valueOf(form.name()), name, end);
      empty(
          TokenKind.OPEN_DIRECTIVE,
          TokenKind.SEMICOLON,
          TokenKind.OPEN_DIRECTIVE,
          TokenKind.SEMICOLON);
    } else {
      statement(TokenKind.OPEN_DIRECTIVE, name, end);
    }
  }

  private void keyword(TokenKind kind, int name, int end) {
    list.add(kind, name);
    code(end);
  }

  private void statement(TokenKind kind, int name, int end) {
    keyword(kind, name, end);
    empty(TokenKind.SEMICOLON);
  }

  private void test(TokenKind branch, TokenKind operator, int name, int end) {
    empty(branch, TokenKind.LPAREN);
    keyword(operator, name, end);
    empty(TokenKind.RPAREN, TokenKind.COLON);
  }

  /** The argument is a number of levels, or else a condition. */
  private void jump(TokenKind kind, int name, int end) {
    if (end == name || text.substring(name, end).matches("\\s*\\(\\s*-?\\d+\\s*\\)")) {
      statement(kind, name, end);
    } else {
      keyword(TokenKind.IF, name, end);
      empty(TokenKind.LBRACE, kind, TokenKind.SEMICOLON, TokenKind.RBRACE, TokenKind.SEMICOLON);
    }
  }
}
