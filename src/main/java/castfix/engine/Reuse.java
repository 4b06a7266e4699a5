package castfix.engine;

import castfix.analysis.index.Basis;
import castfix.analysis.index.Fact;
import castfix.analysis.index.Shelf;
import castfix.files.Contents;
import castfix.project.InputFile;
import castfix.project.Project;
import castfix.project.ProjectSources;
import castfix.stored.CacheFolder;
import castfix.stored.Packer;
import castfix.stored.Snapshot;
import castfix.stored.Unpacker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run's use of the cache: it hands out the outcomes that still hold, and saves the new ones.
 */
final class Reuse {
  /** What an outcome depends on besides the analysis. It is asked again in each run. */
  interface Circumstances {
    /** They are null if they cannot be told without the file's tree. */
    @Nullable String of(Outcome outcome, boolean usesHelper);
  }

  private record Fresh(Basis basis, Packer outcome) {}

  private final CacheFolder folder;
  private final Project project;
  private final ProjectSources sources;
  private final Shelf shelf;
  private final Job job;
  private final Circumstances circumstances;
  private final Contents contents;
  private final String scope;
  private final Snapshot old;
  private final Drift drift;
  private final Map<Path, byte[]> surveys = new ConcurrentHashMap<>();
  private final Map<Path, Fresh> analyses = new ConcurrentHashMap<>();

  Reuse(
      CacheFolder folder,
      Project project,
      ProjectSources sources,
      Shelf shelf,
      Job job,
      Circumstances circumstances) {
    this.folder = folder;
    this.project = project;
    this.sources = sources;
    this.shelf = shelf;
    this.job = job;
    this.circumstances = circumstances;
    this.contents = project.watch();
    Set<Path> members = new HashSet<>(sources.projectFiles());
    // A dependency's file counts as the project's own once it is named.
    this.scope =
        Stream.concat(
                project.roots().stream(),
                project.inputs().stream()
                    .map(InputFile::path)
                    .filter(file -> !members.contains(file)))
            .map(Snapshot::name)
            .collect(Collectors.joining("\n", "\n", ""));
    this.old = folder.load(scope);
    this.drift = new Drift(project, sources, shelf, contents, old);
  }

  /** What the first pass made of the same bytes, or null. */
  @Nullable Outcome surveyed(InputFile input) {
    Snapshot.Row row = drift.unchanged.get(input.path());
    return row == null || row.survey() == null
        ? null
        : OutcomeBytes.read(input, new Unpacker(row.survey()));
  }

  void keepSurvey(Outcome outcome) {
    surveys.put(outcome.input().path(), OutcomeBytes.write(outcome, new Packer()).done());
  }

  /** To be called between the passes. */
  void compare() {
    drift.measure();
  }

  /** What the second pass would make of the file, or null if that is not known. */
  @Nullable Outcome analysed(InputFile input) {
    Snapshot.Analysis analysis = drift.analysisOf(input.path());
    if (analysis == null) {
      return null;
    }
    Unpacker in = new Unpacker(analysis.outcome());
    boolean weighed = in.flag();
    boolean usesHelper = in.flag();
    String then = in.text();
    Outcome outcome = OutcomeBytes.read(input, in);
    return (weighed || !job.weighsTrust())
            && isWhole(outcome)
            && then.equals(circumstances.of(outcome, usesHelper))
        ? (job.weighsTrust() ? outcome : outcome.unweighed())
        : null;
  }

  /** The cache holds no edits. */
  private boolean isWhole(Outcome outcome) {
    return outcome.listed().isEmpty() || (job.review() == null && !job.withReplacements());
  }

  void keepAnalysis(Outcome outcome, Basis basis, boolean usesHelper) {
    String now =
        isWhole(outcome) && outcome.errors().isEmpty()
            ? circumstances.of(outcome, usesHelper)
            : null;
    if (now != null) {
      Packer out = new Packer().flag(job.weighsTrust()).flag(usesHelper).text(now);
      analyses.put(outcome.input().path(), new Fresh(basis, OutcomeBytes.write(outcome, out)));
    }
  }

  void save() {
    Map<Path, Snapshot.Row> rows = new HashMap<>();
    boolean same = surveys.isEmpty() && analyses.isEmpty();
    for (Map.Entry<Path, Contents.Version> seen : contents.seen().entrySet()) {
      Path file = seen.getKey();
      Contents.Version version = seen.getValue();
      Snapshot.Row before = drift.unchanged.get(file);
      if (version.digest() != 0) {
        rows.put(file, rowOf(file, version, before));
      } else if (before != null || drift.isMember(file) || Files.exists(file)) {
        // It is unreadable, or changed during the run. Its row makes it count as changed next time.
        rows.put(file, new Snapshot.Row(version, namesOf(file), null, 0, null, null));
      } else if (!old.rows().containsKey(file)) {
        continue;
      }
      same &=
          before != null
              && before.version().stamp() == version.stamp()
              && (before.names() == null) == (namesOf(file) == null);
    }
    if (!same) {
      long vendor = isRead(Fact.VENDOR_FILES, rows) ? Drift.digest(sources.vendorFiles()) : 0;
      long schema = isRead(Fact.SCHEMA_FILES, rows) ? Drift.digest(sources.schemaFiles()) : 0;
      folder.save(scope, new Snapshot(rows, vendor, schema));
    }
  }

  private Snapshot.Row rowOf(Path file, Contents.Version version, Snapshot.@Nullable Row before) {
    Fresh fresh = analyses.get(file);
    return new Snapshot.Row(
        version,
        namesOf(file),
        project.knownSkim(file),
        before != null && before.declarations() != 0
            ? before.declarations()
            : shelf.knownDigest(file),
        surveys.containsKey(file) || before == null ? surveys.get(file) : before.survey(),
        fresh == null
            ? drift.analysisOf(file)
            : new Snapshot.Analysis(fresh.basis.facts(), fresh.outcome.done()));
  }

  private int @Nullable [] namesOf(Path file) {
    return drift.isMember(file) ? shelf.knownNames(file) : null;
  }

  private static boolean isRead(int list, Map<Path, Snapshot.Row> rows) {
    return rows.values().stream()
        .anyMatch(
            row ->
                row.analysis() != null && Arrays.binarySearch(row.analysis().facts(), list) >= 0);
  }
}
