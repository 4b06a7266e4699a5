package castfix.stored;

import castfix.files.Contents;
import castfix.files.PathNames;
import castfix.project.Skim;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run has left for the next: the state of each file that it read, and the results that hold
 * for just that state of the project.
 *
 * @param vendorFiles a digest of the list of the dependencies' files, or 0 if no result needs it
 * @param schemaFiles the same for the SQL files and mappings
 */
public record Snapshot(Map<Path, Snapshot.Row> rows, long vendorFiles, long schemaFiles) {
  public static final Snapshot EMPTY = new Snapshot(Map.of(), 0, 0);

  /**
   * One file. Each part is there only if a run has needed it.
   *
   * @param names the facts of the names that it declares and uses, if it is one of the project's
   *     own
   * @param declarations a digest of them, or 0
   * @param survey what the first pass made of it
   */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  public record Row(
      Contents.Version version,
      int @Nullable [] names,
      @Nullable Skim skim,
      long declarations,
      byte @Nullable [] survey,
      @Nullable Analysis analysis) {}

  /**
   * What the second pass made of a file.
   *
   * @param facts all that it read of the project, sorted
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Analysis(int[] facts, byte[] outcome) {}

  static Snapshot read(Unpacker in) {
    long vendorFiles = in.wide();
    long schemaFiles = in.wide();
    List<Map.Entry<Path, Row>> all = in.list(() -> Map.entry(path(in.text()), row(in)));
    Map<Path, Row> rows = new HashMap<>(2 * all.size());
    all.forEach(row -> rows.put(row.getKey(), row.getValue()));
    return new Snapshot(rows, vendorFiles, schemaFiles);
  }

  private static Row row(Unpacker in) {
    return new Row(
        new Contents.Version(in.wide(), in.wide()),
        in.flag() ? in.numbers() : null,
        in.flag()
            ? new Skim(in.text(), in.text(), in.flag(), in.flag(), in.flag(), in.flag())
            : null,
        in.wide(),
        in.flag() ? in.bytes() : null,
        in.flag() ? new Analysis(in.numbers(), in.bytes()) : null);
  }

  void write(Packer out) {
    out.wide(vendorFiles).wide(schemaFiles);
    out.list(rows.entrySet(), row -> write(row.getValue(), out.text(name(row.getKey()))));
  }

  private static void write(Row row, Packer out) {
    out.wide(row.version.stamp()).wide(row.version.digest()).flag(row.names != null);
    if (row.names != null) {
      out.numbers(row.names);
    }
    out.flag(row.skim != null);
    if (row.skim != null) {
      out.text(row.skim.className()).text(row.skim.packageTag());
      out.flag(row.skim.hasFunctions()).flag(row.skim.loads());
      out.flag(row.skim.generated()).flag(row.skim.mayNameHost());
    }
    out.wide(row.declarations).flag(row.survey != null);
    if (row.survey != null) {
      out.bytes(row.survey);
    }
    out.flag(row.analysis != null);
    if (row.analysis != null) {
      out.numbers(row.analysis.facts).bytes(row.analysis.outcome);
    }
  }

  /** A path as text that keeps every byte of its name, whatever the locale. */
  public static String name(Path file) {
    String text = file.toString();
    return PathNames.isAscii(text) ? text : file.toUri().toASCIIString();
  }

  private static Path path(String name) {
    return name.startsWith("file:") ? Path.of(URI.create(name)) : Path.of(name);
  }
}
