package castfix.files;

import castfix.lexer.Bytes;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Paths as text, whatever the locale and whatever bytes their names hold. */
public final class PathNames {
  private PathNames() {}

  /** The way from one absolute path to another, as a byte string with slashes. */
  public static String relative(Path from, Path to) {
    String inner = to.toString();
    String outer = from.toString();
    if (inner.startsWith(outer)
        && inner.startsWith(File.separator, outer.length())
        && isAscii(inner)) {
      return inner.substring(outer.length() + 1).replace(File.separatorChar, '/');
    }
    if (!Objects.equals(from.getRoot(), to.getRoot())) {
      return bytes(to);
    }
    String plain = from.relativize(to).toString().replace(File.separatorChar, '/');
    if (isAscii(plain)) {
      return plain;
    }
    int up = 0;
    Path common = from;
    for (; !to.startsWith(common); common = parent(common)) {
      up++;
    }
    String base = bytes(common);
    return "../".repeat(up)
        + bytes(to).substring(base.endsWith("/") ? base.length() : base.length() + 1);
  }

  /** The same for people to read. */
  public static String shown(Path from, Path to) {
    return Bytes.decode(relative(from, to));
  }

  /** The folder around a path. The root is its own. */
  public static Path parent(Path path) {
    return Objects.requireNonNullElse(path.getParent(), path);
  }

  public static String name(Path path) {
    String text = path.toString();
    return text.substring(text.lastIndexOf(File.separatorChar) + 1);
  }

  /** The path with every link resolved, as far as it exists. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.getParent() == null
          ? path
          : real(path.getParent()).resolve(path.getFileName()).normalize();
    }
  }

  /** The nearest folder, from the given one upwards, that passes the test. */
  public static @Nullable Path nearest(Path folder, Predicate<Path> test) {
    Path at = folder;
    while (at != null && !test.test(at)) {
      at = at.getParent();
    }
    return at;
  }

  /** The path that a byte string names, relative to a folder. */
  public static Path resolve(Path folder, String bytes) {
    // Windows keeps names as Unicode, and a name there may start with a drive.
    if (isAscii(bytes) || (File.separatorChar == '\\' && !bytes.contains("?"))) {
      return folder.resolve(Bytes.decode(bytes));
    }
    String base = folder.toUri().toString();
    return Path.of(
        URI.create(
            (bytes.startsWith("/") ? "file://" : base.endsWith("/") ? base : base + "/")
                + percentEncoded(bytes)));
  }

  /** A byte string as the path of a URI. */
  public static String percentEncoded(String bytes) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      boolean plain = c < 0x80 && (Character.isLetterOrDigit(c) || "/-._~".indexOf(c) >= 0);
      out.append(
          plain ? String.valueOf(c) : "%" + HexFormat.of().withUpperCase().toHexDigits((byte) c));
    }
    return out.toString();
  }

  /** Java decodes a name by the locale, and loses what does not fit. Its URI keeps every byte. */
  private static String bytes(Path absolute) {
    String raw = URI.create(absolute.toUri().toASCIIString()).getRawPath().replace("+", "%2B");
    String path = URLDecoder.decode(raw, StandardCharsets.ISO_8859_1);
    return path.length() > 1 && path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
  }

  /** Whether the text is sure to be what a path's bytes are. */
  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80 || text.charAt(i) == '?') {
        return false;
      }
    }
    return true;
  }
}
