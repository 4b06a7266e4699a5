package castfix.stored;

import castfix.config.Entry;
import castfix.config.JsonEntries;
import castfix.files.Notice;
import castfix.files.PathNames;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What trace logs saw at each site. */
public final class TraceLog {
  private static final int VERSION = 1;

  private record Key(String path, String site) {}

  /** What a site got, and the log that says so. */
  public record Seen(String log, boolean fuzzy, String shape, @Nullable String value) {}

  private final Path root;
  private final Map<Key, List<Seen>> rows = new HashMap<>();
  private final Map<String, Integer> damaged = new TreeMap<>();

  TraceLog(Path root) {
    this.root = root;
  }

  /** Whether the line is a row, or what is left of one that was cut off at either end. */
  static boolean mayBeRow(String line) {
    return line.contains("{\"version\":")
        || "{\"version\":".startsWith(line)
        || line.contains("\"shape\":\"")
        || line.matches("\\{\\s*\"version\"\\s*:.*");
  }

  /**
   * Reads a log from its first row on. One that is cut off is counted, and a later version refused.
   */
  void add(String name, String first, int firstNumber, LogLines rest) throws IOException {
    // Every process repeats the same few rows.
    Map<String, Boolean> readable = new HashMap<>();
    int number = firstNumber;
    for (String line = first; line != null; line = rest.next()) {
      int at = number++;
      if (!line.isBlank() && !readable.computeIfAbsent(line, text -> read(text, name, at))) {
        damaged.merge(name, 1, Integer::sum);
      }
    }
  }

  /** Returns whether the line is one whole row. */
  private boolean read(String line, String log, int number) {
    // A row that was cut off has the next one right behind it.
    int start = Math.max(Bytes.bomLength(Bytes.of(line)), line.lastIndexOf("{\"version\":"));
    Entry row;
    try {
      row = JsonEntries.parse(Bytes.decode(line.substring(start)), log, number);
    } catch (UserError e) {
      return false;
    }
    Entry version = row.find("version");
    if (version != null && !Objects.equals(version.value(), VERSION)) {
      throw row.error(
          "the trace log has version "
              + version.value()
              + ", and this castfix reads version "
              + VERSION);
    }
    if (version == null
        || Stream.of("path", "site", "outcome", "shape")
            .map(row::find)
            .anyMatch(field -> field == null || !(field.value() instanceof String))) {
      return false;
    }
    Entry value = row.find("value");
    Seen read =
        new Seen(
            log,
            row.required("outcome").equals("fuzzy"),
            row.required("shape"),
            value == null ? null : Objects.toString(value.value()));
    rows.computeIfAbsent(
            new Key(row.required("path"), row.required("site")), unused -> new ArrayList<>())
        .add(read);
    return start == Bytes.bomLength(Bytes.of(line));
  }

  /** What an instrumented site calls itself in the log. */
  public static String siteName(Path root, Path file, int line, Fingerprint fingerprint) {
    return line + ":" + fingerprint.exactId() + ":" + Bytes.encode(PathNames.shown(root, file));
  }

  /** A fuzzy value that the site got, or else a clean one. It is null if the site never ran. */
  public @Nullable Seen at(Path file, Fingerprint site) {
    List<Seen> seen =
        rows.isEmpty() ? null : rows.get(new Key(PathNames.shown(root, file), site.exactId()));
    return seen == null ? null : seen.stream().filter(Seen::fuzzy).findFirst().orElse(seen.get(0));
  }

  /**
   * Counts the rows that are cut off, and those whose site is gone from the checked files, each of
   * which comes with its affected sites.
   */
  public List<Notice> warnings(Map<Path, List<Fingerprint>> checked) {
    Set<String> paths = new HashSet<>();
    Set<Key> matched = new HashSet<>();
    for (Path file : rows.isEmpty() ? Set.<Path>of() : checked.keySet()) {
      String path = PathNames.shown(root, file);
      paths.add(path);
      checked
          .getOrDefault(file, List.of())
          .forEach(site -> matched.add(new Key(path, site.exactId())));
    }
    Map<String, Integer> stale = new TreeMap<>();
    rows.forEach(
        (key, seen) -> {
          if (!matched.contains(key)
              && (paths.contains(key.path)
                  || !Files.exists(PathNames.resolve(root, Bytes.encode(key.path))))) {
            seen.forEach(row -> stale.merge(row.log, 1, Integer::sum));
          }
        });
    List<Notice> notices = new ArrayList<>();
    stale.forEach(
        (log, count) ->
            notices.add(
                Notice.about(
                    log,
                    count
                        + " stale "
                        + (count == 1 ? "row" : "rows")
                        + " ignored: the code has changed since the trace")));
    damaged.forEach(
        (log, count) ->
            notices.add(
                Notice.about(
                    log,
                    count
                        + " cut-off or unreadable "
                        + (count == 1 ? "row" : "rows")
                        + " ignored")));
    return notices;
  }
}
