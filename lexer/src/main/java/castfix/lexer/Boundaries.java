package castfix.lexer;

import java.util.Arrays;

/** Finds where tokens end, for those whose end depends on what follows or on an earlier token. */
final class Boundaries {
  private final byte[] source;
  private final Dialect dialect;

  Boundaries(byte[] source, Dialect dialect) {
    this.source = source;
    this.dialect = dialect;
  }

  /** The byte at the offset, or NUL after the end. */
  int at(int offset) {
    return offset < source.length ? source[offset] : 0;
  }

  /** The end of the open tag that starts at the offset, or -1 if none does. */
  int openTagEnd(int offset) {
    if (source[offset] != '<' || at(offset + 1) != '?') {
      return -1;
    }
    int rest = offset + 2;
    if (at(rest) == '=') {
      return rest + 1;
    }
    if (Bytes.hasWord(source, rest, "php")) {
      int end = rest + 3;
      if (end == source.length) {
        return end;
      }
      if (Bytes.isWhitespace(source[end])) {
        return source[end] == '\r' && at(end + 1) == '\n' ? end + 2 : end + 1;
      }
    }
    // A file that holds "<?xml" cannot be meant for a PHP that takes it as code.
    boolean xml = Bytes.hasWord(source, rest, "xml") && !Bytes.isLabelPart(at(rest + 3));
    return dialect.shortOpenTags() && !xml ? rest : -1;
  }

  int htmlEnd(int start) {
    int end = start;
    while (end < source.length && openTagEnd(end) < 0) {
      end++;
    }
    return end;
  }

  int labelEnd(int start) {
    byte[] text = source;
    int end = start;
    while (end < text.length && Bytes.isLabelPart(text[end])) {
      end++;
    }
    return end;
  }

  int whitespaceEnd(int start) {
    byte[] text = source;
    int end = start;
    while (end < text.length && Bytes.isWhitespace(text[end])) {
      end++;
    }
    return end;
  }

  int blanksEnd(int start) {
    int end = start;
    while (Bytes.isBlank(at(end))) {
      end++;
    }
    return end;
  }

  /** A line comment also ends before a close tag. */
  int lineCommentEnd(int start) {
    byte[] text = source;
    for (int i = start; i < text.length; i++) {
      byte c = text[i];
      if (c == '\n' || c == '\r' || (c == '?' && at(i + 1) == '>')) {
        return i;
      }
    }
    return text.length;
  }

  /** Returns -1 for a comment that is never closed. */
  int blockCommentEnd(int start) {
    byte[] text = source;
    // One of the two closing bytes lies at every other offset.
    for (int i = start + 3; i < text.length; i += 2) {
      if (text[i] == '/' && text[i - 1] == '*') {
        return i + 1;
      }
      if (text[i] == '*' && at(i + 1) == '/') {
        return i + 2;
      }
    }
    return -1;
  }

  /** The offset after the closing quote, or -1 if there is none. */
  int singleQuotedEnd(int bodyStart) {
    byte[] text = source;
    for (int i = bodyStart; i < text.length; i++) {
      if (text[i] == '\'') {
        return i + 1;
      }
      if (text[i] == '\\') {
        i++;
      }
    }
    return -1;
  }

  /** The end of plain text in an interpolating string: at the quote or the next interpolation. */
  int textEnd(int start, char quote) {
    for (int i = start; i < source.length; i += source[i] == '\\' ? 2 : 1) {
      if (source[i] == quote || interpolates(i)) {
        return i;
      }
    }
    return source.length;
  }

  int heredocTextEnd(int start, HeredocLabel label) {
    int i = start;
    while (i < source.length) {
      if (closingLabelEnd(i, label) >= 0 || (!label.nowdoc() && interpolates(i))) {
        return i;
      }
      i += source[i] == '\\' && !Bytes.isNewline(at(i + 1)) ? 2 : 1;
    }
    return source.length;
  }

  private boolean interpolates(int offset) {
    if (source[offset] == '$') {
      return Bytes.isLabelStart(at(offset + 1)) || at(offset + 1) == '{';
    }
    return source[offset] == '{' && at(offset + 1) == '$';
  }

  /** The end of the heredoc's closing label, if the line at the offset starts with it, or -1. */
  int closingLabelEnd(int offset, HeredocLabel label) {
    if (!Bytes.isNewline(source[offset - 1])) {
      return -1;
    }
    boolean flexible = dialect.version().atLeast(7, 3);
    int start = flexible ? blanksEnd(offset) : offset;
    int end = labelEnd(start);
    if (!Arrays.equals(source, start, end, source, label.start(), label.end())) {
      return -1;
    }
    // Before 7.3 the label had to stand alone on its line, but for a semicolon.
    return flexible || Bytes.isNewline(at(at(end) == ';' ? end + 1 : end)) ? end : -1;
  }

  boolean variableFollows(int offset) {
    int next = skipTrivia(offset);
    return at(next) == '$' || Bytes.hasWord(source, next, "...");
  }

  /** "enum" is a keyword only where it declares one. */
  boolean enumNameFollows(int offset) {
    int next = skipTrivia(offset);
    return dialect.version().atLeast(8, 1)
        && Bytes.isLabelStart(at(next))
        && !hasLabel(next, "extends")
        && !hasLabel(next, "implements");
  }

  /** The end of the "from" that follows a "yield", or -1. */
  int yieldFromEnd(int offset) {
    int next = skipTrivia(offset);
    return hasLabel(next, "from") ? labelEnd(next) : -1;
  }

  private boolean hasLabel(int offset, String word) {
    return Bytes.hasWord(source, offset, word) && !Bytes.isLabelPart(at(offset + word.length()));
  }

  private int skipTrivia(int start) {
    int i = start;
    while (true) {
      if (Bytes.isWhitespace(at(i))) {
        i++;
      } else if ((at(i) == '#' && at(i + 1) != '[') || (at(i) == '/' && at(i + 1) == '/')) {
        i = lineCommentEnd(i);
      } else if (at(i) == '/' && at(i + 1) == '*' && blockCommentEnd(i) > 0) {
        i = blockCommentEnd(i);
      } else {
        return i;
      }
    }
  }
}
