package castfix.analysis.index;

import castfix.lexer.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** Reads the data files that ship inside castfix. */
public final class Resources {
  private Resources() {}

  /** The file beside the class, as a byte string. */
  public static String read(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return Bytes.string(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file's lines, without comments and blank lines. */
  public static List<String> lines(Class<?> owner, String name) {
    return read(owner, name)
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }
}
