package castfix.analysis.index;

import castfix.analysis.source.Names;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Lists the names that a file may declare, from its tokens alone. It only picks the files that a
 * look-up must parse, so it ignores namespaces and may list too much.
 */
final class Outline {
  /** The key of the files that may define a constant under a name that they compute. */
  static final String COMPUTED_CONSTANT = "DEFINE";

  /** The key of the files that may hand an object to {@code array_walk} or an ArrayObject. */
  static final String WALK = "WALK";

  private static final List<String> WALKERS =
      List.of(
          "array_walk", "array_walk_recursive", "arrayobject", "arrayiterator", "exchangearray");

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

  /** The key of the files that may give the class another name. */
  static String aliasKey(String className) {
    return "ALIAS " + Bytes.lower(Names.shortName(className));
  }

  /** The key of the files that may unset the property, which is "" for one with a computed name. */
  static String unsetKey(String property) {
    return "UNSET " + property;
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
        readName(token, previous);
      }
      case UNSET -> readUnset(token);
      case STRING -> {
        if ((previous == TokenKind.LPAREN || previous == TokenKind.ASSIGN)
            && tokens.end(token) - tokens.start(token) <= 10
            && ends(token, 1, "define")) {
          keys.add(COMPUTED_CONSTANT);
        }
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

  private void readName(int name, TokenKind previous) {
    int after = next(name);
    if (tokens.kind(after) == TokenKind.ASSIGN) {
      if (!memberLists.get(depth) && (previous == TokenKind.CONST || previous == TokenKind.COMMA)) {
        keys.add(key(Names.Kind.CONSTANT, tokens.text(name)));
      }
    } else if ("eskrty".indexOf(tokens.source()[tokens.end(name) - 1] | 0x20) >= 0
        && tokens.end(name) - tokens.start(name) >= "define".length()) {
      readSpecialName(name, previous);
    }
  }

  /** The caller has tested the last letter, which rules most names out. */
  private void readSpecialName(int name, TokenKind previous) {
    int after = next(name);
    if (ends(name, 0, "define")
        && previous != TokenKind.ARROW
        && previous != TokenKind.DOUBLE_COLON) {
      boolean literal =
          tokens.kind(next(after)) == TokenKind.STRING
              && tokens.kind(next(next(after))) == TokenKind.COMMA;
      keys.add(literal ? key(Names.Kind.CONSTANT, unquoted(next(after))) : COMPUTED_CONSTANT);
    } else if (ends(name, 0, "class_alias")) {
      keys.add(
          aliasKey(
              tokens.kind(next(after)) == TokenKind.STRING
                  ? unquoted(next(after))
                  : tokens.text(next(after))));
    } else if (tokens.end(name) - tokens.start(name) >= "array_walk".length()) {
      for (String walker : WALKERS) {
        if (ends(name, 0, walker)) {
          keys.add(WALK);
        }
      }
    }
  }

  /** Whether the token ends in the lower-case word, and then so many more bytes. */
  private boolean ends(int token, int more, String word) {
    int start = tokens.end(token) - more - word.length();
    return start >= tokens.start(token) && Bytes.hasWord(tokens.source(), start, word);
  }

  private String unquoted(int string) {
    return tokens.text(string).substring(1, tokens.end(string) - tokens.start(string) - 1);
  }

  /** Only the last step of each operand is unset. */
  private void readUnset(int keyword) {
    int open = 0;
    for (int i = next(keyword);
        tokens.kind(i) == TokenKind.LPAREN || (open > 0 && i < tokens.count() - 1);
        i = next(i)) {
      open += tokens.kind(i) == TokenKind.LPAREN ? 1 : tokens.kind(i) == TokenKind.RPAREN ? -1 : 0;
      TokenKind then = tokens.kind(next(next(i)));
      if (tokens.kind(i) == TokenKind.ARROW
          && then != TokenKind.LBRACKET
          && then != TokenKind.ARROW) {
        keys.add(
            unsetKey(tokens.kind(next(i)) == TokenKind.IDENTIFIER ? tokens.text(next(i)) : ""));
      }
    }
  }

  private int next(int token) {
    return tokens.significantFrom(Math.min(token + 1, tokens.count() - 1));
  }
}
