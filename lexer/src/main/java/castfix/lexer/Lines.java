package castfix.lexer;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Maps a file's offsets to lines and columns, both counted from 1. LF, CRLF and a lone CR each end
 * a line, as in PHP. Columns count characters in a UTF-8 file and bytes in any other.
 */
public final class Lines {
  private final byte[] source;
  private final int[] starts;

  /** The offsets of the bytes that continue a UTF-8 character. */
  private final int[] continuations;

  public Lines(byte[] source) {
    this.source = source;
    IntStream.Builder lineStarts = IntStream.builder();
    IntStream.Builder tails = IntStream.builder();
    lineStarts.add(Bytes.bomLength(source));
    for (int i = 0; i < source.length; i++) {
      byte b = source[i];
      if (b > '\r') {
        continue;
      }
      if (b == '\n' || (b == '\r' && (i + 1 == source.length || source[i + 1] != '\n'))) {
        lineStarts.add(i + 1);
      } else if ((b & 0xc0) == 0x80) {
        tails.add(i);
      }
    }
    starts = lineStarts.build().toArray();
    int[] candidates = tails.build().toArray();
    continuations = candidates.length == 0 || isUtf8(source) ? candidates : new int[0];
  }

  private static boolean isUtf8(byte[] source) {
    return Bytes.decode(Bytes.string(source)).length() < source.length;
  }

  public int line(int offset) {
    return Math.max(1, countBelow(starts, offset + 1));
  }

  public int column(int offset) {
    int start = Math.min(offset, start(line(offset)));
    int tails = countBelow(continuations, offset) - countBelow(continuations, start);
    return offset - start - tails + 1;
  }

  public int start(int line) {
    return starts[line - 1];
  }

  /** The offset of the line's terminator, or the end of the file. */
  public int end(int line) {
    int end = line < starts.length ? starts[line] : source.length;
    while (end > start(line) && Bytes.isNewline(source[end - 1])) {
      end--;
    }
    return end;
  }

  private static int countBelow(int[] sorted, int limit) {
    int found = Arrays.binarySearch(sorted, limit);
    return found >= 0 ? found : -found - 1;
  }
}
