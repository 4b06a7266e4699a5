package castfix.config;

import castfix.files.PathNames;
import castfix.lexer.Bytes;
import castfix.lexer.PhpVersion;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognises WordPress plugins and themes by the header that WordPress itself looks for. */
public final class WordPress {
  private static final int HEADER_BYTES = 8192;
  private static final Pattern PLUGIN =
      Pattern.compile("(?mi)^[ \\t/*#@]*(?:<\\?php[ \\t/*#@]*)?(?:Plugin|Theme) Name:");
  private static final Pattern REQUIRES =
      Pattern.compile("(?mi)^[ \\t/*#@]*Requires PHP:\\s*([\\d.]+)");

  private WordPress() {}

  /**
   * Whether the folder is a plugin or a theme, judged cheaply by its place or its main file's name.
   */
  public static boolean isExtension(Path folder) {
    Path parent = PathNames.parent(folder);
    boolean installed =
        Set.of("plugins", "themes").contains(PathNames.name(parent))
            && PathNames.name(PathNames.parent(parent)).equals("wp-content");
    return installed
        || header(folder.resolve("style.css")) != null
        || header(PathNames.resolve(folder, PathNames.relative(parent, folder) + ".php")) != null;
  }

  /** The header of the plugin or theme in the folder, or null if there is none. */
  public static @Nullable String headerIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> PathNames.name(file).matches(".*\\.php|style\\.css"))
          .sorted()
          .map(WordPress::header)
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    }
  }

  public static @Nullable PhpVersion requiredPhp(String header) {
    Matcher required = REQUIRES.matcher(header);
    return required.find() ? PhpVersion.parse(required.group(1)).orElse(null) : null;
  }

  private static @Nullable String header(Path file) {
    if (!Files.isRegularFile(file)) {
      return null;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = Bytes.string(in.readNBytes(HEADER_BYTES));
      return PLUGIN.matcher(start).find() ? start : null;
    } catch (IOException e) {
      return null;
    }
  }
}
