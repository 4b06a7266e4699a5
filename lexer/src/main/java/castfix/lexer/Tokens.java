package castfix.lexer;

import java.util.Arrays;

/**
 * The tokens of one file, addressed by index. They tile the source without a gap, and the last is
 * {@link TokenKind#EOF}. A token costs five bytes: its kind and its offset.
 */
public final class Tokens {
  private static final TokenKind[] KINDS = TokenList.KINDS;

  /** Trivia are the first kinds. */
  private static final int TRIVIA_KINDS =
      (int) Arrays.stream(KINDS).filter(TokenKind::isTrivia).count();

  /** The tokens of {@code __halt_compiler ( ) ;}, after which PHP stops reading. */
  private static final int HALT_STATEMENT_TOKENS = 4;

  private final byte[] source;
  private final byte[] kinds;
  private final int[] starts;
  private final int count;
  private final boolean[] present;
  private final boolean view;

  Tokens(byte[] source, TokenList list, boolean view) {
    this.view = view;
    this.source = source;
    this.kinds = list.kinds;
    this.starts = list.starts;
    this.count = list.count;
    this.present = list.present;
  }

  /** Splits any bytes into tokens. What is not PHP becomes an error token. */
  public static Tokens scan(byte[] source, Dialect dialect) {
    return scan(source, dialect, true);
  }

  /** The result is the same with and without the {@link ShortCuts}. */
  static Tokens scan(byte[] source, Dialect dialect, boolean withShortCuts) {
    TokenList list = new TokenList(source.length);
    Scanner scanner = new Scanner(source, dialect);
    ShortCuts shortCuts = new ShortCuts(source, dialect, list);
    int untilHalt = -1;
    while (untilHalt != 0 && list.end() < source.length) {
      TokenKind kind = scanner.read(list.end());
      list.add(kind, scanner.position());
      if (kind == TokenKind.HALT_COMPILER) {
        untilHalt = HALT_STATEMENT_TOKENS;
      }
      if (untilHalt > 0 && !kind.isTrivia()) {
        untilHalt--;
      } else if (withShortCuts && untilHalt < 0 && scanner.isInCode()) {
        shortCuts.scan();
      }
    }
    if (list.end() < source.length) {
      list.add(TokenKind.HALT_DATA, source.length);
    }
    list.add(TokenKind.EOF, source.length);
    Tokens tokens = new Tokens(source, list, false);
    return dialect.nullableCasts() ? tokens.withNullableCasts() : tokens;
  }

  private Tokens withNullableCasts() {
    TokenList merged = new TokenList(source.length);
    int afterCast = -1;
    for (int i = 0; i < count; i++) {
      int last = NullableCasts.endOf(this, i, i == afterCast);
      merged.add(last < 0 ? kind(i) : TokenKind.NULLABLE_CAST, end(Math.max(i, last)));
      afterCast = last < 0 ? afterCast : significantFrom(last + 1);
      i = Math.max(i, last);
    }
    return new Tokens(source, merged, false);
  }

  /** The file's bytes. Callers must not change them. */
  public byte[] source() {
    return source;
  }

  @SuppressWarnings("EnumOrdinal")
  public boolean has(TokenKind kind) {
    return present[kind.ordinal()];
  }

  /** Whether the file is a Blade view. Some of its tokens are then empty. */
  public boolean isView() {
    return view;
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
