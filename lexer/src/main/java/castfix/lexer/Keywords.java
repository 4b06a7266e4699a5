package castfix.lexer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** PHP's reserved words, and the release that reserved each. Looks up bytes, with no string. */
final class Keywords {
  private static final PhpVersion ALWAYS = new PhpVersion(5, 0);
  private static final Map<TokenKind, PhpVersion> RESERVED_SINCE =
      Map.of(
          TokenKind.GOTO, new PhpVersion(5, 3),
          TokenKind.NAMESPACE, new PhpVersion(5, 3),
          TokenKind.CALLABLE, new PhpVersion(5, 4),
          TokenKind.INSTEADOF, new PhpVersion(5, 4),
          TokenKind.TRAIT, new PhpVersion(5, 4),
          TokenKind.FINALLY, new PhpVersion(5, 5),
          TokenKind.YIELD, new PhpVersion(5, 5),
          TokenKind.FN, new PhpVersion(7, 4),
          TokenKind.MATCH, new PhpVersion(8, 0),
          TokenKind.READONLY, new PhpVersion(8, 1));

  private static final int SLOTS = 1024;
  private static final Keyword[] TABLE = table();

  private record Keyword(String word, TokenKind kind, PhpVersion since) {
    boolean isAt(byte[] source, int start, int end) {
      return end - start == word.length() && Bytes.hasWord(source, start, word);
    }
  }

  private Keywords() {}

  /** The keyword that the label in the given range spells, or {@code IDENTIFIER}. */
  static TokenKind find(byte[] source, int start, int end, PhpVersion version) {
    for (int slot = slot(source, start, end); TABLE[slot] != null; slot = (slot + 1) % SLOTS) {
      Keyword keyword = TABLE[slot];
      if (keyword.isAt(source, start, end)) {
        return version.compareTo(keyword.since) >= 0 ? keyword.kind : TokenKind.IDENTIFIER;
      }
    }
    return TokenKind.IDENTIFIER;
  }

  private static int slot(byte[] source, int start, int end) {
    int hash = Bytes.lower(source[start]) * 31 + Bytes.lower(source[end - 1]);
    return (hash * 31 + (end - start) * 7) & (SLOTS - 1);
  }

  private static Keyword[] table() {
    List<Keyword> keywords = new ArrayList<>();
    for (TokenKind kind : TokenKind.values()) {
      if (kind.isKeyword()) {
        keywords.add(new Keyword(kind.label(), kind, RESERVED_SINCE.getOrDefault(kind, ALWAYS)));
      }
    }
    keywords.add(new Keyword("die", TokenKind.EXIT, ALWAYS));
    for (String name : "class dir file function line method namespace trait".split(" ", -1)) {
      keywords.add(new Keyword("__" + name + "__", TokenKind.MAGIC_CONSTANT, ALWAYS));
    }
    keywords.add(new Keyword("__property__", TokenKind.MAGIC_CONSTANT, new PhpVersion(8, 4)));

    Keyword[] table = new Keyword[SLOTS];
    for (Keyword keyword : keywords) {
      int slot = slot(Bytes.of(keyword.word), 0, keyword.word.length());
      while (table[slot] != null) {
        slot = (slot + 1) % SLOTS;
      }
      table[slot] = keyword;
    }
    return table;
  }
}
