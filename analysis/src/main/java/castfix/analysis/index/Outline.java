package castfix.analysis.index;

import castfix.analysis.source.Names;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Lists the names that a file may declare, from its tokens alone. It only picks the files that a
 * look-up must parse, so it ignores namespaces and may list too much.
 */
final class Outline {
  private final Tokens tokens;
  private final Set<String> keys = new HashSet<>();

  /** For each open brace, whether it holds a class's members. */
  private final BitSet memberLists = new BitSet();

  private int depth;
  private boolean inClassHead;

  private Outline(Tokens tokens) {
    this.tokens = tokens;
  }

  static String key(Names.Kind kind, String name) {
    return kind.name() + " " + Bytes.lower(Names.shortName(name));
  }

  /** The key of the files that may extend or implement the class. */
  static String heirKey(String className) {
    return "HEIR " + Bytes.lower(Names.shortName(className));
  }

  static Set<String> keys(Tokens tokens) {
    Outline outline = new Outline(tokens);
    TokenKind previous = TokenKind.EOF;
    for (int i = tokens.significantFrom(0);
        i < tokens.count() - 1;
        i = tokens.significantFrom(i + 1)) {
      TokenKind kind = tokens.kind(i);
      outline.read(i, kind, previous);
      previous = kind;
    }
    return outline.keys;
  }

  private void read(int token, TokenKind kind, TokenKind previous) {
    switch (kind) {
      case LBRACE, INTERPOLATION_START, DOLLAR_BRACE -> {
        memberLists.set(++depth, inClassHead);
        inClassHead = false;
      }
      case RBRACE -> depth = Math.max(0, depth - 1);
      case CLASS, INTERFACE, TRAIT, ENUM -> readClass(token, previous);
      case FUNCTION -> readFunction(token);
      case IDENTIFIER, QUALIFIED_NAME, FULLY_QUALIFIED_NAME -> {
        // A class that is imported under an alias may be extended under it.
        if ((inClassHead && previous != TokenKind.CLASS)
            || (depth <= 1 && tokens.kind(next(token)) == TokenKind.AS)) {
          keys.add(heirKey(tokens.text(token)));
        }
        readConstant(token, previous);
      }
      default -> {}
    }
  }

  private void readClass(int keyword, TokenKind previous) {
    int name = next(keyword);
    boolean named = tokens.kind(name) == TokenKind.IDENTIFIER || tokens.kind(name).isKeyword();
    if (previous == TokenKind.DOUBLE_COLON) {
      return;
    }
    inClassHead |= named || previous == TokenKind.NEW;
    if (named) {
      keys.add(key(Names.Kind.CLASS, tokens.text(name)));
    }
  }

  private void readFunction(int keyword) {
    int name =
        tokens.kind(next(keyword)) == TokenKind.AMPERSAND ? next(next(keyword)) : next(keyword);
    if (!memberLists.get(depth) && tokens.kind(next(name)) == TokenKind.LPAREN) {
      keys.add(key(Names.Kind.FUNCTION, tokens.text(name)));
    }
  }

  private void readConstant(int name, TokenKind previous) {
    int after = next(name);
    if (tokens.kind(after) == TokenKind.ASSIGN) {
      if (!memberLists.get(depth) && (previous == TokenKind.CONST || previous == TokenKind.COMMA)) {
        keys.add(key(Names.Kind.CONSTANT, tokens.text(name)));
      }
    } else if (tokens.end(name) - tokens.start(name) <= "\\define".length()
        && tokens.kind(next(after)) == TokenKind.STRING
        && Bytes.lower(tokens.text(name)).endsWith("define")) {
      String quoted = tokens.text(next(after));
      keys.add(key(Names.Kind.CONSTANT, quoted.substring(1, quoted.length() - 1)));
    }
  }

  private int next(int token) {
    return tokens.significantFrom(Math.min(token + 1, tokens.count() - 1));
  }
}
