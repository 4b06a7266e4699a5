package castfix.files;

import castfix.lexer.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads PHP source, and refuses what is not. */
public final class SourceReader {
  public static final int MOST_BYTES = 16 << 20;

  private SourceReader() {}

  public static byte[] read(Path file) throws IOException {
    requireSize(Files.size(file));
    return checked(Files.readAllBytes(file));
  }

  public static byte[] read(InputStream in) throws IOException {
    return checked(in.readNBytes(MOST_BYTES + 1));
  }

  private static void requireSize(long size) throws IOException {
    if (size > MOST_BYTES) {
      throw new IOException("the file is larger than the limit of " + (MOST_BYTES >> 20) + " MiB");
    }
  }

  private static byte[] checked(byte[] source) throws IOException {
    requireSize(source.length);
    if (isWide(source)) {
      throw new IOException("the file is UTF-16 or UTF-32, which PHP cannot run; save it as UTF-8");
    }
    return source;
  }

  /** Whether the text starts with a UTF-16 or UTF-32 byte-order mark, or with ASCII in those. */
  public static boolean isWide(byte[] text) {
    if (text.length < 4) {
      return false;
    }
    boolean marked = (text[0] == -1 && text[1] == -2) || (text[0] == -2 && text[1] == -1);
    return marked
        || (text[0] == 0 && (text[1] == 0 || text[2] == 0))
        || (text[1] == 0 && text[3] == 0);
  }

  /**
   * The start of a text file as a byte string, with no byte-order mark and with LF line ends. It is
   * empty if the file cannot be read.
   */
  public static String head(Path file, int mostBytes) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return narrowed(in.readNBytes(mostBytes)).replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      return "";
    }
  }

  /** The encoding of text that {@linkplain #isWide is wide}. */
  public static Charset wideCharset(byte[] text) {
    if ((text[0] == 0 && text[1] == 0) || (text[2] == 0 && text[3] == 0)) {
      return Charset.forName(text[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    return text[0] == -2 || text[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  /** A byte string with no byte-order mark, which is UTF-8 if the text was wide. */
  private static String narrowed(byte[] text) {
    byte[] bytes =
        isWide(text) ? new String(text, wideCharset(text)).getBytes(StandardCharsets.UTF_8) : text;
    return Bytes.string(bytes, Bytes.bomLength(bytes), bytes.length);
  }

  /** A text file of settings or records, however it was saved. */
  public static String text(Path file, String shownName) {
    try {
      return Bytes.decode(narrowed(Files.readAllBytes(file)));
    } catch (IOException e) {
      throw new UserError(shownName, e);
    }
  }
}
