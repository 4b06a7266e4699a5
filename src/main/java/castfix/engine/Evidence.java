package castfix.engine;

import castfix.config.Entry;
import castfix.config.JsonEntries;
import castfix.files.PathNames;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Reasons;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What trace logs saw at each site. */
public final class Evidence {
  private static final int VERSION = 1;

  private record Key(String path, String site) {}

  private record Row(String log, boolean fuzzy, String shape, @Nullable String value) {}

  private final Path root;
  private final Map<Key, List<Row>> rows = new HashMap<>();
  private final Map<String, Integer> damaged = new TreeMap<>();
  private final Set<Key> claimed = ConcurrentHashMap.newKeySet();

  /** Reads the logs. A row that is cut off is counted, and a later version is refused. */
  public Evidence(List<Path> logs, Project project) {
    this.root = project.root();
    for (Path log : new LinkedHashSet<>(logs)) {
      String name = project.shownName(log);
      try (BufferedReader in = Files.newBufferedReader(log, StandardCharsets.ISO_8859_1)) {
        // Every process repeats the same few rows.
        Map<String, Boolean> readable = new HashMap<>();
        int number = 0;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          int at = ++number;
          if (!line.isBlank() && !readable.computeIfAbsent(line, text -> read(text, name, at))) {
            damaged.merge(name, 1, Integer::sum);
          }
        }
      } catch (IOException e) {
        throw new UserError(name, e);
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
    Row read =
        new Row(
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
  static String siteName(Path root, Target target, int line, Fingerprint fingerprint) {
    return line
        + ":"
        + fingerprint.exactId()
        + ":"
        + Bytes.encode(PathNames.shown(root, target.path()));
  }

  /** Whether the site was seen fuzzy or only clean. Nothing if it never ran. */
  public Optional<Boolean> sawFuzzy(Path file, Fingerprint fingerprint) {
    return Optional.ofNullable(
            rows.get(new Key(PathNames.shown(root, file), fingerprint.exactId())))
        .map(seen -> seen.stream().anyMatch(Row::fuzzy));
  }

  /** The finding in the light of the logs. A site that has been made safe since stays so. */
  Found apply(Target target, Found found) {
    Finding finding = found.finding();
    Key key =
        rows.isEmpty() || finding.level() == Level.SAFE
            ? null
            : new Key(PathNames.shown(root, target.path()), found.fingerprint().exactId());
    List<Row> seen = key == null ? null : rows.get(key);
    if (key == null || seen == null) {
      return found;
    }
    claimed.add(key);
    Row fuzzy = seen.stream().filter(Row::fuzzy).findFirst().orElse(null);
    if (fuzzy == null) {
      return new Found(
          found.recipe(),
          found.site(),
          finding.raised(
              finding.level(),
              finding.reason() + "; it ran clean in the trace, which proves nothing of other runs"),
          found.fingerprint(),
          true);
    }
    String value = fuzzy.value == null ? "" : ": " + Reasons.quote(Bytes.encode(fuzzy.value));
    return found.with(
        finding.raised(
            Level.CERTAIN,
            "it was seen at run time with a fuzzy value ("
                + fuzzy.shape
                + value
                + "), in the trace "
                + fuzzy.log));
  }

  /** Counts the rows that are cut off, and those of the checked files whose site is gone. */
  List<Notice> warnings(List<Target> checked) {
    Set<String> paths =
        rows.isEmpty()
            ? Set.of()
            : checked.stream()
                .map(target -> PathNames.shown(root, target.path()))
                .collect(Collectors.toSet());
    Map<String, Integer> stale = new TreeMap<>();
    rows.forEach(
        (key, seen) -> {
          if (!claimed.contains(key)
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
