package castfix.engine;

import castfix.analysis.index.Fact;
import castfix.analysis.index.Shelf;
import castfix.files.Contents;
import castfix.lexer.Bytes;
import castfix.project.Project;
import castfix.project.ProjectSources;
import castfix.stored.Snapshot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How the project differs from a snapshot: which rows still hold, and which facts have changed. */
final class Drift {
  private final Project project;
  private final ProjectSources sources;
  private final Shelf shelf;
  private final Snapshot old;

  /** The rows of the files whose bytes are the same. */
  final Map<Path, Snapshot.Row> unchanged = new HashMap<>();

  private final Set<Path> members;
  private int[] changedFacts = {};

  Drift(Project project, ProjectSources sources, Shelf shelf, Contents contents, Snapshot old) {
    this.project = project;
    this.sources = sources;
    this.shelf = shelf;
    this.old = old;
    this.members = new HashSet<>(sources.projectFiles());
    List<Map.Entry<Path, Snapshot.Row>> rows = List.copyOf(old.rows().entrySet());
    List<Boolean> same =
        project
            .workers()
            .map(
                rows,
                row ->
                    contents
                        .of(row.getKey(), row.getValue().version())
                        .hasSameBytes(row.getValue().version()));
    for (int i = 0; i < rows.size(); i++) {
      if (same.get(i)) {
        keep(rows.get(i).getKey(), rows.get(i).getValue());
      }
    }
  }

  private void keep(Path file, Snapshot.Row row) {
    unchanged.put(file, row);
    if (row.names() != null) {
      shelf.learn(file, row.names());
    }
    if (row.skim() != null) {
      project.learn(file, row.skim());
    }
  }

  /** Whether names are looked up in the file. */
  boolean isMember(Path file) {
    return members.contains(file);
  }

  /**
   * Works out the changed facts. It is for after the first pass, which scans most changed files.
   */
  void measure() {
    if (unchanged.values().stream().allMatch(row -> row.analysis() == null)) {
      return;
    }
    Set<Path> files = new HashSet<>();
    old.rows()
        .forEach(
            (file, row) -> {
              if (!unchanged.containsKey(file) || isMember(file) != (row.names() != null)) {
                files.add(file);
              }
            });
    members.stream().filter(file -> !old.rows().containsKey(file)).forEach(files::add);
    IntStream.Builder facts = IntStream.builder();
    project
        .workers()
        .map(List.copyOf(files), this::factsOf)
        .forEach(some -> Arrays.stream(some).forEach(facts));
    if (old.vendorFiles() != 0 && old.vendorFiles() != digest(sources.vendorFiles())) {
      facts.add(Fact.VENDOR_FILES);
    }
    if (old.schemaFiles() != 0 && old.schemaFiles() != digest(sources.schemaFiles())) {
      facts.add(Fact.SCHEMA_FILES);
    }
    changedFacts = facts.build().toArray();
    Arrays.sort(changedFacts);
  }

  static long digest(List<Path> files) {
    return Contents.digest(
        Bytes.of(files.stream().map(Snapshot::name).collect(Collectors.joining("\0"))));
  }

  private int[] factsOf(Path file) {
    Snapshot.Row row = old.rows().get(file);
    int[] before = row == null || row.names() == null ? new int[0] : row.names();
    int[] after = isMember(file) ? shelf.namesOf(file) : new int[0];
    IntStream.Builder facts = IntStream.builder().add(Fact.content(file));
    Arrays.stream(before).filter(fact -> Arrays.binarySearch(after, fact) < 0).forEach(facts);
    Arrays.stream(after).filter(fact -> Arrays.binarySearch(before, fact) < 0).forEach(facts);
    if (row == null || row.declarations() == 0 || row.declarations() != shelf.digestOf(file)) {
      facts.add(Fact.declarations(file));
    }
    return facts.build().toArray();
  }

  /** What the second pass made of the file, if nothing that it read has changed. */
  Snapshot.@Nullable Analysis analysisOf(Path file) {
    Snapshot.Row row = unchanged.get(file);
    Snapshot.Analysis analysis = row == null ? null : row.analysis();
    return analysis == null || share(analysis.facts(), changedFacts) ? null : analysis;
  }

  private static boolean share(int[] some, int[] others) {
    if (some.length > others.length) {
      return share(others, some);
    }
    for (int fact : some) {
      if (Arrays.binarySearch(others, fact) >= 0) {
        return true;
      }
    }
    return false;
  }
}
