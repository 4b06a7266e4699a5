package castfix.lexer;

import java.util.Arrays;

/**
 * The tokens of one file, addressed by index. They tile the source without a gap, and the last is
 * {@link TokenKind#EOF}. A token costs five bytes: its kind and its offset.
 */
public final class Tokens {
  private static final TokenKind[] KINDS = TokenKind.values();

  /** Trivia are the first kinds. */
  private static final int TRIVIA_KINDS =
      (int) Arrays.stream(KINDS).filter(TokenKind::isTrivia).count();

  /** The tokens of {@code __halt_compiler ( ) ;}, after which PHP stops reading. */
  private static final int HALT_STATEMENT_TOKENS = 4;

  private final byte[] source;
  private byte[] kinds;
  private int[] starts;
  private int count;

  /** By ordinal, whether any token has that kind. */
  private final boolean[] present = new boolean[KINDS.length];

  private Tokens(byte[] source) {
    this.source = source;
    kinds = new byte[source.length / 4 + 16];
    starts = new int[kinds.length + 1];
  }

  /** Splits any bytes into tokens. What is not PHP becomes an error token. */
  public static Tokens scan(byte[] source, Dialect dialect) {
    Tokens tokens = new Tokens(source);
    Scanner scanner = new Scanner(source, dialect);
    int untilHalt = -1;
    while (untilHalt != 0) {
      TokenKind kind = scanner.read();
      if (kind == TokenKind.EOF) {
        break;
      }
      tokens.add(kind, scanner.position());
      if (kind == TokenKind.HALT_COMPILER) {
        untilHalt = HALT_STATEMENT_TOKENS;
      }
      if (untilHalt > 0 && !kind.isTrivia()) {
        untilHalt--;
      }
    }
    if (scanner.position() < source.length) {
      tokens.add(TokenKind.HALT_DATA, source.length);
    }
    tokens.add(TokenKind.EOF, source.length);
    return dialect.nullableCasts() ? tokens.withNullableCasts() : tokens;
  }

  private Tokens withNullableCasts() {
    Tokens merged = new Tokens(source);
    int afterCast = -1;
    for (int i = 0; i < count; i++) {
      int last = NullableCasts.endOf(this, i, i == afterCast);
      merged.add(last < 0 ? kind(i) : TokenKind.NULLABLE_CAST, end(Math.max(i, last)));
      afterCast = last < 0 ? afterCast : significantFrom(last + 1);
      i = Math.max(i, last);
    }
    return merged;
  }

  // The ordinal is only a compact form in memory, and never leaves this class.
  @SuppressWarnings("EnumOrdinal")
  private void add(TokenKind kind, int end) {
    if (count == kinds.length) {
      kinds = Arrays.copyOf(kinds, count * 2);
      starts = Arrays.copyOf(starts, count * 2 + 1);
    }
    kinds[count++] = (byte) kind.ordinal();
    present[kind.ordinal()] = true;
    starts[count] = end;
  }

  /** The file's bytes. Callers must not change them. */
  public byte[] source() {
    return source;
  }

  @SuppressWarnings("EnumOrdinal")
  public boolean has(TokenKind kind) {
    return present[kind.ordinal()];
  }

  public int count() {
    return count;
  }

  public TokenKind kind(int index) {
    return KINDS[kinds[index] & 0xff];
  }

  public int start(int index) {
    return starts[index];
  }

  public int end(int index) {
    return starts[index + 1];
  }

  /** The token as a {@linkplain Bytes byte string}. */
  public String text(int index) {
    return Bytes.string(source, start(index), end(index));
  }

  /** The first token at or after the index that is not trivia. */
  public int significantFrom(int index) {
    int found = index;
    while ((kinds[found] & 0xff) < TRIVIA_KINDS) {
      found++;
    }
    return found;
  }

  /** The last token before the index that is not trivia, or -1. */
  public int significantBefore(int index) {
    int found = index - 1;
    while (found >= 0 && kind(found).isTrivia()) {
      found--;
    }
    return found;
  }

  /** Whether a comment lies among the tokens from {@code from} up to {@code to}. */
  public boolean hasComment(int from, int to) {
    for (int i = from; i < to; i++) {
      if (kind(i).isComment()) {
        return true;
      }
    }
    return false;
  }
}
