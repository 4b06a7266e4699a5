package castfix.engine;

import castfix.config.Entry;
import castfix.config.JsonEntries;
import castfix.config.Settings;
import castfix.files.Json;
import castfix.files.PathNames;
import castfix.files.SafeWriter;
import castfix.files.SourceReader;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The findings that a project has accepted for now. The file is JSON Lines: a line with the
 * version, then one sorted line for each finding, so that branches merge line by line.
 */
public final class Baseline {
  public static final String FILE = "castfix-baseline.jsonl";

  private static final int VERSION = 1;

  private record Key(String path, String id) {}

  private record Row(Key key, String recipe, String code, int line) {}

  private final Path file;
  private final String shownName;
  private final Map<Key, Row> rows = new LinkedHashMap<>();
  private final Set<Key> claimed = ConcurrentHashMap.newKeySet();

  private Baseline(Path file, String shownName) {
    this.file = file;
    this.shownName = shownName;
  }

  public static Baseline none() {
    return new Baseline(Path.of("").toAbsolutePath(), "");
  }

  /** Reads the file if it exists. */
  public static Baseline open(Path file, Project project) {
    Baseline baseline = new Baseline(file, project.shownName(file));
    List<String> lines =
        Files.exists(file)
            ? SourceReader.text(file, baseline.shownName).lines().toList()
            : List.of();
    boolean versioned = false;
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).isBlank()) {
        versioned |=
            baseline.read(JsonEntries.parse(lines.get(i), baseline.shownName, i + 1), versioned);
      }
    }
    return baseline;
  }

  /** Returns whether the line gives the version. */
  private boolean read(Entry line, boolean versioned) {
    Entry version = line.find("version");
    if (version != null && !Objects.equals(version.value(), VERSION)) {
      throw line.error(
          "the baseline has version "
              + version.value()
              + ", and this castfix reads version "
              + VERSION);
    }
    if (version == null && !versioned) {
      throw line.error("a baseline starts with a line that gives its version");
    }
    if (version == null) {
      Key key = new Key(line.required("path"), line.required("id"));
      rows.put(key, new Row(key, line.required("recipe"), line.required("code"), line.line()));
    }
    return version != null;
  }

  public String shownName() {
    return shownName;
  }

  private String pathOf(Path source) {
    return PathNames.shown(PathNames.parent(file), source);
  }

  /** Whether the finding is recorded. Its entry then counts as used. */
  boolean claims(Target target, Found found) {
    Key key = rows.isEmpty() ? null : new Key(pathOf(target.path()), found.fingerprint().id());
    if (key == null || !rows.containsKey(key)) {
      return false;
    }
    claimed.add(key);
    return true;
  }

  /** The entries that the run could have matched and did not. */
  List<Notice> stale(List<Target> checked, Settings settings) {
    return covered(checked, settings).stream()
        .filter(row -> !claimed.contains(row.key))
        .map(
            row ->
                new Notice(
                    shownName,
                    row.line,
                    1,
                    "stale baseline entry: "
                        + row.key.path
                        + " no longer has "
                        + row.code
                        + "; \"castfix baseline\" removes it"))
        .toList();
  }

  private List<Row> covered(List<Target> checked, Settings settings) {
    Map<String, Path> paths = new HashMap<>();
    if (!rows.isEmpty()) {
      checked.forEach(target -> paths.put(pathOf(target.path()), target.path()));
    }
    return rows.values().stream()
        .filter(
            row -> {
              Path source = paths.get(row.key.path);
              return source != null
                  ? settings.of(source).isOn(row.recipe)
                  : !Files.exists(
                      PathNames.resolve(PathNames.parent(file), Bytes.encode(row.key.path)));
            })
        .toList();
  }

  /**
   * Replaces the entries of the checked files by their findings, and keeps those of other files.
   */
  public void record(List<Target> checked, List<Site> findings, Settings settings) {
    covered(checked, settings).forEach(row -> rows.remove(row.key));
    Map<String, String> paths = new HashMap<>();
    checked.forEach(target -> paths.put(target.shownName(), pathOf(target.path())));
    for (Site site : findings) {
      Key key = new Key(Objects.requireNonNull(paths.get(site.path())), site.fingerprint());
      rows.put(key, new Row(key, site.recipe(), site.code(), 0));
    }
    StringBuilder text =
        new StringBuilder(Json.line(json -> json.writeNumberField("version", VERSION)));
    rows.values().stream().map(Baseline::line).sorted().forEach(text::append);
    try {
      new SafeWriter().overwrite(file, text.toString().getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UserError(shownName, e);
    }
  }

  private static String line(Row row) {
    return Json.line(
        json -> {
          json.writeStringField("path", row.key.path);
          json.writeStringField("recipe", row.recipe);
          json.writeStringField("code", row.code);
          json.writeStringField("id", row.key.id);
        });
  }
}
