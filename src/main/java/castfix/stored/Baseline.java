package castfix.stored;

import castfix.config.Config;
import castfix.config.Entry;
import castfix.config.JsonEntries;
import castfix.config.Settings;
import castfix.files.Json;
import castfix.files.Notice;
import castfix.files.PathNames;
import castfix.files.SafeWriter;
import castfix.files.SourceReader;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.project.Project;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The findings that a project has accepted for now. The file is JSON Lines: a line with the
 * version, then one sorted line for each finding, so that branches merge line by line.
 */
public final class Baseline {
  public static final String FILE = "castfix-baseline.jsonl";

  private static final int VERSION = 1;

  /** A finding to record, in the file at that path. */
  public record Accepted(Path file, String id, String recipe, String code) {}

  private record Key(String path, String id) {}

  private record Row(Key key, String recipe, String code, int line) {}

  private final Path file;
  private final String shownName;
  private final Map<Key, Row> rows = new LinkedHashMap<>();

  private Baseline(Path file, String shownName) {
    this.file = file;
    this.shownName = shownName;
  }

  public static Baseline none() {
    return new Baseline(Path.of("").toAbsolutePath(), "");
  }

  public static Path fileOf(Config config, Project project) {
    return Objects.requireNonNullElse(config.baseline(), project.root().resolve(FILE));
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

  public boolean holds(Path source, Fingerprint site) {
    return !rows.isEmpty() && rows.containsKey(new Key(pathOf(source), site.id()));
  }

  /** The entries that the checked files, each with its affected sites, could have matched. */
  public List<Notice> stale(Map<Path, List<Fingerprint>> checked, Settings settings) {
    Set<Key> matched = new HashSet<>();
    if (!rows.isEmpty()) {
      checked.forEach(
          (source, sites) ->
              sites.forEach(site -> matched.add(new Key(pathOf(source), site.id()))));
    }
    return covered(checked.keySet(), settings).stream()
        .filter(row -> !matched.contains(row.key))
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

  private List<Row> covered(Collection<Path> checked, Settings settings) {
    Map<String, Path> paths = new HashMap<>();
    if (!rows.isEmpty()) {
      checked.forEach(source -> paths.put(pathOf(source), source));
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
  public void record(List<Path> checked, List<Accepted> findings, Settings settings) {
    Map<Key, Row> kept = new HashMap<>(rows);
    covered(checked, settings).forEach(row -> kept.remove(row.key));
    for (Accepted finding : findings) {
      Key key = new Key(pathOf(finding.file), finding.id);
      kept.put(key, new Row(key, finding.recipe, finding.code, 0));
    }
    StringBuilder text =
        new StringBuilder(Json.line(json -> json.writeNumberField("version", VERSION)));
    kept.values().stream().map(Baseline::line).sorted().forEach(text::append);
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
