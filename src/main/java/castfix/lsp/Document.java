package castfix.lsp;

import castfix.files.PathNames;
import castfix.lexer.Bytes;
import java.net.URI;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One version of a file that the client has open.
 *
 * @param uri as the client spells it
 * @param text in UTF-8
 */
@SuppressWarnings("ArrayRecordComponent") // Two are equal only if they are one version.
record Document(String uri, Path path, int version, byte[] text) {
  /** Returns null for what is no file, such as a buffer without a name. */
  static @Nullable Path pathOf(String uri) {
    if (!uri.startsWith("file:")) {
      return null;
    }
    // Clients differ in what they escape, and Java takes only the strict form.
    String strict =
        Pattern.compile("[^%:]+")
            .matcher(uri.replaceFirst("^file://localhost/", "file:///"))
            .replaceAll(part -> PathNames.percentEncoded(Bytes.encode(part.group())));
    try {
      return PathNames.real(Path.of(URI.create(strict)));
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
