package castfix.lexer;

import java.util.Arrays;

/** The tokens of a file while it is being scanned. {@link Tokens} takes over its arrays. */
final class TokenList {
  static final TokenKind[] KINDS = TokenKind.values();

  byte[] kinds;
  int[] starts;
  int count;

  /** By ordinal, whether any token has that kind. */
  final boolean[] present = new boolean[KINDS.length];

  TokenList(int sourceLength) {
    kinds = new byte[sourceLength / 4 + 16];
    starts = new int[kinds.length + 1];
  }

  /** The offset after the last token. */
  int end() {
    return starts[count];
  }

  // The ordinal is only a compact form in memory, and is never stored.
  @SuppressWarnings("EnumOrdinal")
  void add(TokenKind kind, int end) {
    int index = count++;
    if (index == kinds.length) {
      kinds = Arrays.copyOf(kinds, index * 2);
      starts = Arrays.copyOf(starts, index * 2 + 1);
    }
    kinds[index] = (byte) kind.ordinal();
    present[kind.ordinal()] = true;
    starts[index + 1] = end;
  }
}
