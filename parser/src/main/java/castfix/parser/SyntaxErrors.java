package castfix.parser;

import castfix.lexer.Bytes;
import castfix.lexer.Lines;
import castfix.lexer.PhpVersion;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import java.util.ArrayList;
import java.util.List;

/** Puts into words why a parse stopped. */
final class SyntaxErrors {
  private static final int LONGEST_QUOTE = 30;

  /** The tokens worth naming when one is missing. Keywords are named where few fit. */
  private static final List<TokenKind> PUNCTUATION =
      List.of(
          TokenKind.SEMICOLON,
          TokenKind.COMMA,
          TokenKind.RPAREN,
          TokenKind.RBRACKET,
          TokenKind.RBRACE,
          TokenKind.COLON,
          TokenKind.DOUBLE_ARROW,
          TokenKind.AS,
          TokenKind.ENDIF,
          TokenKind.ENDFOR,
          TokenKind.ENDFOREACH,
          TokenKind.ENDWHILE,
          TokenKind.ENDSWITCH,
          TokenKind.ENDDECLARE);

  /** The tokens worth naming only where neither an operand nor an operator could follow. */
  private static final List<TokenKind> STARTERS =
      List.of(
          TokenKind.IDENTIFIER,
          TokenKind.VARIABLE,
          TokenKind.LPAREN,
          TokenKind.LBRACE,
          TokenKind.ASSIGN,
          TokenKind.DOUBLE_COLON,
          TokenKind.DOUBLE_QUOTE,
          TokenKind.BACKTICK,
          TokenKind.HEREDOC_END,
          TokenKind.CLASS,
          TokenKind.FUNCTION,
          TokenKind.CONST,
          TokenKind.CASE,
          TokenKind.DEFAULT,
          TokenKind.WHILE,
          TokenKind.INSTEADOF);

  private SyntaxErrors() {}

  static SyntaxError describe(Tokens tokens, PhpVersion version, int token) {
    Automaton stopped = new Automaton(tokens, version);
    stopped.runUpTo(token);
    TokenKind kind = tokens.kind(token);
    String message = kind.isError() ? kind.label() : "unexpected " + found(tokens, token);
    if (kind == TokenKind.BAD_CHARACTER) {
      message += String.format(" (byte 0x%02X)", tokens.source()[tokens.start(token)]);
    }
    List<String> expected = kind.isError() ? List.of() : expected(stopped);
    if (!expected.isEmpty()) {
      int last = expected.size() - 1;
      String others = String.join(", ", expected.subList(0, last));
      message += ", expected " + (last == 0 ? "" : others + " or ") + expected.get(last);
    }
    Lines lines = new Lines(tokens.source());
    int offset = tokens.start(token);
    return new SyntaxError(lines.line(offset), lines.column(offset), "syntax error: " + message);
  }

  private static String found(Tokens tokens, int token) {
    if (tokens.kind(token) == TokenKind.EOF) {
      return "end of file";
    }
    String text = Bytes.decode(tokens.text(token)).strip().lines().findFirst().orElse("");
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  private static List<String> expected(Automaton parser) {
    List<String> expected = new ArrayList<>();
    // Where any name fits, so does each keyword, and naming those would mislead.
    boolean anyName = parser.accepts(TokenKind.ENDIF) && parser.accepts(TokenKind.ENDFOR);
    if (parser.accepts(TokenKind.ECHO_TAG)) {
      expected.add("a statement");
    } else if (parser.accepts(TokenKind.INTEGER)) {
      expected.add("an expression");
    } else if (!parser.accepts(TokenKind.POW)) {
      addAccepted(STARTERS, parser, anyName, expected);
    }
    if (!parser.accepts(TokenKind.ECHO_TAG)) {
      addAccepted(PUNCTUATION, parser, anyName, expected);
    } else {
      addAccepted(PUNCTUATION.subList(1, PUNCTUATION.size()), parser, anyName, expected);
    }
    if (parser.accepts(TokenKind.POW)) {
      expected.add("an operator");
    }
    return expected;
  }

  private static void addAccepted(
      List<TokenKind> kinds, Automaton parser, boolean anyName, List<String> to) {
    for (TokenKind kind : kinds) {
      if (parser.accepts(kind) && !(anyName && kind.isKeyword())) {
        to.add(kind.label().contains(" ") ? kind.label() : "'" + kind.label() + "'");
      }
    }
  }
}
