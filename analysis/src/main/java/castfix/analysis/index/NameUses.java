package castfix.analysis.index;

import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Lists the ways in which a file uses names, from its tokens alone, as hashes. It only picks the
 * files that a search must read, so it may list too much.
 */
public final class NameUses {
  /** A way to use a name. Case never counts. */
  public enum Use {
    /** It is called, or stands after {@code new}. */
    CALLED,
    /** It stands after {@code function}. */
    DECLARED,
    /** It is declared, or may be assigned, as a property. */
    WRITTEN,
    /** It stands after an arrow or {@code ::} in any other way. */
    READ,
    /** It is a variable that may be assigned outside functions, or after {@code global}. */
    GLOBAL,
    /** It is a variable that stands after {@code global}. */
    SHARED,
    /**
     * It is spelt where it can become a callable: as a whole string or its end after {@code ::},
     * {@code @} or a backslash, before {@code ::class} or {@code as}, or by {@code __FUNCTION__}.
     */
    QUOTED,
    /** It is such a string with more joined to its end. */
    PREFIX,
    /** It is a whole string that is joined to the end of something. */
    SUFFIX
  }

  /**
   * Is {@link Use#WRITTEN} where a member's name may be computed, and called where a class's may.
   */
  public static final String COMPUTED = "$";

  /** Is {@link Use#QUOTED} where a table may be created or altered. */
  public static final String TABLE = "create table";

  private static final int LONGEST_NAME = 100;
  private static final int LONGEST_RECEIVER = 20;

  private final Tokens tokens;
  private final byte[] source;
  private int[] hashes = new int[64];
  private int count;

  /** For each open brace, whether it lies in a function. */
  private final BitSet inFunction = new BitSet();

  private int depth;
  private boolean inHead;
  private boolean inGlobal;
  private int function = -1;
  private final Set<Integer> shared = new HashSet<>();

  private NameUses(Tokens tokens) {
    this.tokens = tokens;
    this.source = tokens.source();
  }

  /** Whether the text starts as a query does. */
  public static boolean mayBeQuery(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) <= ' ' || text.charAt(at) == '(')) {
      at++;
    }
    return text.regionMatches(true, at, "select", 0, "select".length());
  }

  /** Whether what stands before such a token may be assigned. */
  public static boolean mayWriteBefore(TokenKind next) {
    return switch (next) {
      case ASSIGN, LBRACKET, DOT_ASSIGN, COALESCE_ASSIGN, PLUS_ASSIGN -> true;
      default -> false;
    };
  }

  static int hash(Use use, String name) {
    return hash(use, Bytes.of(name), 0, name.length());
  }

  @SuppressWarnings("EnumOrdinal")
  private static int hash(Use use, byte[] bytes, int start, int end) {
    int hash = use.ordinal() + 1;
    for (int i = start; i < end; i++) {
      hash = hash * 16777619 + (bytes[i] | 0x20);
    }
    return hash;
  }

  /** The hashes, some of them more than once. */
  static int[] of(Tokens tokens) {
    NameUses words = new NameUses(tokens);
    TokenKind previous = TokenKind.EOF;
    for (int i = tokens.significantFrom(0); i < tokens.count() - 1; ) {
      int next = tokens.significantFrom(i + 1);
      TokenKind kind = tokens.kind(i);
      words.read(i, kind, previous, tokens.kind(next));
      previous = kind == TokenKind.AMPERSAND && previous == TokenKind.FUNCTION ? previous : kind;
      i = next;
    }
    return Arrays.copyOf(words.hashes, words.count);
  }

  private void read(int token, TokenKind kind, TokenKind previous, TokenKind next) {
    boolean member = previous == TokenKind.ARROW || previous == TokenKind.NULLSAFE_ARROW;
    switch (kind) {
      case LBRACE, INTERPOLATION_START, DOLLAR_BRACE -> {
        inFunction.set(depth + 1, inHead || inFunction.get(depth));
        depth++;
        inHead = false;
      }
      case RBRACE -> depth = Math.max(0, depth - 1);
      case SEMICOLON -> {
        inHead = false;
        inGlobal = false;
      }
      case VARIABLE -> readVariable(token, previous, next);
      case STRING ->
          readString(
              tokens.start(token) + 1,
              tokens.end(token) - 1,
              previous == TokenKind.DOT,
              next == TokenKind.DOT);
      case STRING_TEXT -> readString(tokens.start(token), tokens.end(token), true, true);
      case LBRACKET, ARRAY, AMPERSAND, CLONE, NEW -> {
        if (kind.isKeyword()
            && (member || previous == TokenKind.FUNCTION || previous == TokenKind.DOUBLE_COLON)) {
          readName(token, member, previous, next);
        }
        if (mayHideMember(token, kind, previous, next)) {
          add(hash(kind == TokenKind.NEW ? Use.CALLED : Use.WRITTEN, COMPUTED));
        }
      }
      case MAGIC_CONSTANT -> {
        if (function >= 0 && Bytes.hasWord(source, tokens.start(token), "__function__")) {
          add(Use.QUOTED, tokens.start(function), tokens.end(function));
        }
      }
      case ARROW, NULLSAFE_ARROW, DOUBLE_COLON -> {
        if (next == TokenKind.LBRACE
            || next == TokenKind.DOLLAR
            || (next == TokenKind.VARIABLE
                && (kind != TokenKind.DOUBLE_COLON
                    || tokens.kind(after(after(token))) == TokenKind.LPAREN))) {
          add(hash(Use.WRITTEN, COMPUTED));
        }
      }
      default -> {
        if (kind.isName()
            || (kind.isKeyword()
                && (member
                    || previous == TokenKind.FUNCTION
                    || previous == TokenKind.DOUBLE_COLON))) {
          readName(token, member, previous, next);
        } else {
          inHead |= kind == TokenKind.FUNCTION;
          inGlobal |= kind == TokenKind.GLOBAL;
        }
      }
    }
  }

  private void readName(int token, boolean member, TokenKind previous, TokenKind next) {
    int end = tokens.end(token);
    int start =
        tokens.kind(token) == TokenKind.IDENTIFIER
            ? tokens.start(token)
            : lastName(tokens.start(token), end);
    function = previous == TokenKind.FUNCTION ? token : function;
    if (next == TokenKind.AS
        || (next == TokenKind.DOUBLE_COLON
            && tokens.kind(after(after(token))) == TokenKind.CLASS)) {
      add(Use.QUOTED, start, end);
    } else if (next == TokenKind.DOUBLE_COLON
        && end - start == "schema".length()
        && Bytes.hasWord(source, start, "schema")) {
      add(hash(Use.QUOTED, TABLE));
    } else if (next == TokenKind.LPAREN || previous == TokenKind.NEW) {
      add(previous == TokenKind.FUNCTION ? Use.DECLARED : Use.CALLED, start, end);
    } else if (member) {
      add(isAssigned(token) ? Use.WRITTEN : Use.READ, start, end);
    }
  }

  private void readVariable(int token, TokenKind previous, TokenKind next) {
    int start = tokens.start(token) + 1;
    int end = tokens.end(token);
    if (next == TokenKind.LBRACKET
        && Bytes.hasWord(source, start, "globals")
        && tokens.kind(after(after(token))) == TokenKind.STRING) {
      int key = after(after(token));
      add(Use.GLOBAL, tokens.start(key) + 1, tokens.end(key) - 1);
    } else if (previous == TokenKind.DOUBLE_COLON) {
      add(isAssigned(token) ? Use.WRITTEN : Use.READ, start, end);
    } else if (inGlobal) {
      add(Use.SHARED, start, end);
      shared.add(hash(Use.GLOBAL, source, start, end));
    } else if (!inFunction.get(depth)) {
      if (isDeclaredProperty(token)) {
        add(Use.WRITTEN, start, end);
      } else if (!inHead && isAssigned(token)) {
        add(Use.GLOBAL, start, end);
      }
    } else if (!shared.isEmpty()
        && isAssigned(token)
        && shared.contains(hash(Use.GLOBAL, source, start, end))) {
      add(Use.GLOBAL, start, end);
    } else if (next == TokenKind.LBRACKET
        && end - start == "_SESSION".length()
        && source[start] == '_') {
      add(Use.GLOBAL, start, end);
    }
  }

  /** A modifier stands before it, with no more than a type, or other properties, between. */
  private boolean isDeclaredProperty(int variable) {
    for (int i = tokens.significantBefore(variable), steps = 0;
        i >= 0 && steps < LONGEST_NAME;
        i = tokens.significantBefore(i), steps++) {
      switch (tokens.kind(i)) {
        case PUBLIC, PROTECTED, PRIVATE, VAR, READONLY, SET_VISIBILITY -> {
          return true;
        }
        case SEMICOLON, LBRACE, RBRACE, FUNCTION, OPEN_TAG, CLOSE_TAG -> {
          return false;
        }
        default -> {
          if (tokens.kind(i) == TokenKind.STATIC && !inHead) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** A pair that may be a callable, a loop by reference, {@code clone()} or {@code new $x}. */
  private boolean mayHideMember(int token, TokenKind kind, TokenKind previous, TokenKind next) {
    if (kind == TokenKind.LBRACKET || kind == TokenKind.ARRAY) {
      return (kind == TokenKind.LBRACKET
              ? previous != TokenKind.VARIABLE && previous != TokenKind.RBRACKET
              : next == TokenKind.LPAREN)
          && mayBeComputedPair(after(kind == TokenKind.ARRAY ? after(token) : token));
    }
    return kind == TokenKind.AMPERSAND
        ? previous == TokenKind.AS
            || previous == TokenKind.DOUBLE_ARROW
            || previous == TokenKind.LBRACKET
        : next == TokenKind.LPAREN || (kind == TokenKind.NEW && next == TokenKind.VARIABLE);
  }

  private boolean mayBeComputedPair(int first) {
    int open = 0;
    for (int at = first, steps = 0;
        steps < LONGEST_RECEIVER && open >= 0;
        at = after(at), steps++) {
      TokenKind kind = tokens.kind(at);
      if (kind == TokenKind.COMMA && open == 0) {
        TokenKind second = tokens.kind(after(at));
        return second == TokenKind.STRING
            ? tokens.kind(after(after(at))) == TokenKind.DOT
            : second != TokenKind.RBRACKET && second != TokenKind.RPAREN;
      }
      if (kind == TokenKind.DOUBLE_ARROW) {
        return false;
      }
      open +=
          kind == TokenKind.LPAREN || kind == TokenKind.LBRACKET
              ? 1
              : kind == TokenKind.RPAREN || kind == TokenKind.RBRACKET ? -1 : 0;
    }
    return false;
  }

  /** Whether an assignment follows the token, after any brief keys. */
  private boolean isAssigned(int token) {
    int at = after(token);
    for (int open = 0, steps = 0;
        steps < LONGEST_NAME && (open > 0 || tokens.kind(at) == TokenKind.LBRACKET);
        steps++) {
      open +=
          tokens.kind(at) == TokenKind.LBRACKET
              ? 1
              : tokens.kind(at) == TokenKind.RBRACKET ? -1 : 0;
      at = after(at);
    }
    return mayWriteBefore(tokens.kind(at));
  }

  private int after(int token) {
    return tokens.significantFrom(Math.min(token + 1, tokens.count() - 1));
  }

  private void readString(int first, int end, boolean follows, boolean goesOn) {
    int start = end - first > 2 * LONGEST_NAME ? end : lastName(first, end);
    if (start < end && (start == first || "\\:@".indexOf(source[start - 1]) >= 0)) {
      add(Use.QUOTED, start, end);
      if (goesOn) {
        add(Use.PREFIX, start, end);
      }
      if (follows && start == first) {
        add(Use.SUFFIX, start, end);
      }
    }
    if (end - first > 2
        && end - first < LONGEST_NAME
        && source[end - 2] == '%'
        && lastName(first, end - 2) == first) {
      add(Use.PREFIX, first, end - 2);
    }
    if (end - first > 1 && source[end - 1] == ':' && source[end - 2] == ':') {
      add(hash(Use.WRITTEN, COMPUTED));
    }
    for (int at = first + "alter".length(); at < end - "table".length(); at++) {
      if (source[at] == ' '
          && Bytes.hasWord(source, at + 1, "table")
          && (Bytes.hasWord(source, at - 5, "alter") || Bytes.hasWord(source, at - 5, "reate"))) {
        add(hash(Use.QUOTED, TABLE));
      }
    }
  }

  private int lastName(int first, int end) {
    int start = end;
    while (start > first && Bytes.isLabelPart(source[start - 1])) {
      start--;
    }
    return start;
  }

  private void add(Use use, int start, int end) {
    add(hash(use, source, start, end));
  }

  private void add(int hash) {
    hashes = count < hashes.length ? hashes : Arrays.copyOf(hashes, 2 * count);
    hashes[count++] = hash;
  }
}
