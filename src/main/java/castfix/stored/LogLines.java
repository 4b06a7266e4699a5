package castfix.stored;

import castfix.files.SourceReader;
import castfix.lexer.Bytes;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a log a line at a time, however it was packed and saved, in a fixed amount of memory. */
public final class LogLines implements Closeable {
  /** A longer line comes in pieces. */
  private static final int LONGEST = 1 << 18;

  private final Reader in;
  private final boolean wide;
  private final char[] buffer = new char[LONGEST];
  private int start;
  private int end;
  private boolean ended;

  /** Takes plain or gzipped text, in UTF-16 or in anything that is compatible with ASCII. */
  public LogLines(InputStream stream) throws IOException {
    InputStream bytes = new BufferedInputStream(stream);
    byte[] head = peek(bytes);
    if (head.length > 1 && head[0] == 0x1f && head[1] == (byte) 0x8b) {
      bytes = new BufferedInputStream(new GZIPInputStream(bytes, 1 << 16));
      head = peek(bytes);
    }
    wide = SourceReader.isWide(head);
    Charset charset = wide ? SourceReader.wideCharset(head) : StandardCharsets.ISO_8859_1;
    bytes.skipNBytes(
        wide && head[0] < 0 ? "\ufeff".getBytes(charset).length : Bytes.bomLength(head));
    in = new InputStreamReader(bytes, charset);
  }

  private static byte[] peek(InputStream bytes) throws IOException {
    bytes.mark(4);
    byte[] head = bytes.readNBytes(4);
    bytes.reset();
    return head;
  }

  /** The next line as a byte string, without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    for (int at = start; ; at++) {
      if (at == end && !ended && end - start < LONGEST) {
        at -= start;
        fill();
      }
      if (at == end || buffer[at] == '\n') {
        String line =
            at == start && at == end
                ? null
                : new String(
                    buffer, start, at - start - (at > start && buffer[at - 1] == '\r' ? 1 : 0));
        start = Math.min(at + 1, end);
        return line != null && wide ? Bytes.encode(line) : line;
      }
    }
  }

  private void fill() throws IOException {
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    int count = in.read(buffer, end, LONGEST - end);
    ended = count < 0;
    end += Math.max(0, count);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
