package castfix.project;

import castfix.config.Entry;
import castfix.config.JsonEntries;
import castfix.files.PathNames;
import castfix.files.SourceReader;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.lexer.PhpVersion;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The application that loads a plugin, a theme or an extension, and what the unit tells it.
 *
 * @param name the unit's
 * @param start the file that the host runs before the unit's others
 * @param autoload the namespaces that the host registers for the unit
 * @param downloaded whether the host's directory of extensions has packaged it
 */
public record Host(
    Convention convention,
    String name,
    @Nullable PhpVersion php,
    @Nullable Path start,
    Autoload autoload,
    boolean downloaded) {
  /** What WordPress reads of a file to find its header. */
  private static final int HEADER_BYTES = 8192;

  private static final List<String> CLUES =
      Convention.HOSTS.stream().flatMap(convention -> convention.values("clue").stream()).toList();

  /** Whether a PHP file may name a host. */
  static boolean hasClue(byte[] source) {
    for (String clue : CLUES) {
      if (Bytes.contains(source, HEADER_BYTES, clue)) {
        return true;
      }
    }
    return false;
  }

  /** The host that one of the given files in the folder names, if any. */
  static @Nullable Host of(Path folder, List<Path> entries) {
    for (Convention convention : Convention.HOSTS) {
      for (Path file : entries) {
        String name = PathNames.name(file);
        String text = convention.matches("marker", name) ? head(file) : "";
        if ((!name.endsWith(".php") || hasClue(Bytes.of(text)))
            && convention.occursIn("header", text)
            && !convention.matches("not-in", PathNames.name(folder))) {
          return read(convention, file, text);
        }
      }
    }
    return null;
  }

  private static Host read(Convention convention, Path marker, String text) {
    Path folder = PathNames.parent(marker);
    String file = PathNames.relative(folder, marker);
    String name =
        Objects.requireNonNullElse(
            convention.find("name", text), file.substring(0, file.indexOf('.')));
    String php = convention.find("php", text);
    if (php == null) {
      php = convention.find("php", head(folder.resolve("readme.txt")));
    }
    Path start =
        convention.values("start").stream()
            .map(
                value ->
                    PathNames.resolve(
                        folder, value.replace("{marker}", file).replace("{name}", name)))
            .filter(Files::isRegularFile)
            .findFirst()
            .orElse(null);
    List<Autoload.Root> roots = new ArrayList<>();
    for (String value : convention.values("namespace")) {
      String[] parts = value.replace("{name}", name).split(" ", -1);
      roots.add(new Autoload.Root(parts[0], folder.resolve(parts[1]), false));
    }
    convention.values("namespaces").forEach(key -> roots.addAll(listed(folder, text, key)));
    return new Host(
        convention,
        name,
        php == null ? null : PhpVersion.parse(php).orElse(null),
        start,
        new Autoload(List.copyOf(roots), List.of(), List.of(), List.of()),
        convention.occursIn("packaged", text));
  }

  /** A list that cannot be read names no namespace, and the unit's files then load the helper. */
  private static List<Autoload.Root> listed(Path folder, String json, String key) {
    try {
      Entry prefixes = JsonEntries.parse(Bytes.decode(json), "", 1).find(key);
      return prefixes == null ? List.of() : Composer.psr4(folder, prefixes);
    } catch (UserError e) {
      return List.of();
    }
  }

  private static String head(Path file) {
    String name = PathNames.name(file);
    return SourceReader.head(
        file, name.endsWith(".php") || name.endsWith(".css") ? HEADER_BYTES : 1 << 20);
  }
}
