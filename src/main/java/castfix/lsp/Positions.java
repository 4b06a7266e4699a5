package castfix.lsp;

import castfix.lexer.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PositionEncodingKind;
import org.eclipse.lsp4j.Range;

/** Converts between the byte offsets of one text and the protocol's positions. */
final class Positions {
  private final byte[] text;
  private final String encoding;
  private final int[] starts;

  /** Takes the offset of the first character, since an editor hides a file's byte-order mark. */
  Positions(byte[] text, int first, String encoding) {
    this.text = text;
    this.encoding = encoding;
    IntStream.Builder lines = IntStream.builder().add(first);
    for (int i = first; i < text.length; i++) {
      if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.length || text[i + 1] != '\n'))) {
        lines.add(i + 1);
      }
    }
    this.starts = lines.build().toArray();
  }

  Range range(int start, int end) {
    return new Range(position(start), position(end));
  }

  /** A whole line, counted from 1. */
  Range line(int number) {
    int line = Math.max(0, Math.min(number, starts.length) - 1);
    return range(starts[line], end(line));
  }

  private Position position(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    int line = found >= 0 ? found : Math.max(0, -found - 2);
    return new Position(
        line,
        width(Bytes.decode(Bytes.string(text, starts[line], Math.max(starts[line], offset)))));
  }

  /** For UTF-8 text. A position beyond its line means that line's end. */
  int offset(Position position) {
    if (position.getLine() >= starts.length) {
      return text.length;
    }
    int line = Math.max(0, position.getLine());
    int end = end(line);
    int at = starts[line];
    for (int units = 0; at < end && units < position.getCharacter(); ) {
      int from = at++;
      while (at < end && (text[at] & 0xc0) == 0x80) {
        at++;
      }
      units += width(new String(text, from, at - from, StandardCharsets.UTF_8));
    }
    return at;
  }

  private int end(int line) {
    int end = line + 1 < starts.length ? starts[line + 1] : text.length;
    while (end > starts[line] && Bytes.isNewline(text[end - 1])) {
      end--;
    }
    return end;
  }

  private int width(String part) {
    return switch (encoding) {
      case PositionEncodingKind.UTF8 -> Bytes.encode(part).length();
      case PositionEncodingKind.UTF32 -> part.codePointCount(0, part.length());
      default -> part.length();
    };
  }
}
