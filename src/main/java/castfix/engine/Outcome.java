package castfix.engine;

import castfix.analysis.value.Trust;
import castfix.files.Notice;
import castfix.project.InputFile;
import castfix.stored.ErrorLog;
import castfix.stored.Fingerprint;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the passes so far have made of one file.
 *
 * @param wanted whether it needs the second pass
 * @param affected the fingerprints of its sites that are not safe, listed or not
 * @param cleared each trust that the project lacks, once for each site that it would prove safe
 */
record Outcome(
    InputFile input,
    boolean wanted,
    List<ReportedFinding> listed,
    List<Results.Unlisted> unlisted,
    List<Fingerprint> affected,
    List<Trust> cleared,
    List<ErrorLog.Tally> logged,
    Rewriter.@Nullable Rewritten rewritten,
    List<Notice> errors,
    List<Notice> warnings) {
  static Outcome of(InputFile input) {
    return new Outcome(
        input, false, List.of(), List.of(), List.of(), List.of(), List.of(), null, List.of(),
        List.of());
  }

  Outcome surveyed(boolean isWanted, List<Notice> found) {
    return new Outcome(
        input, isWanted, listed, unlisted, affected, cleared, logged, rewritten, errors, found);
  }

  Outcome analysed(
      Selection selection,
      List<ReportedFinding> findings,
      List<Trust> clearable,
      Rewriter.@Nullable Rewritten result) {
    List<Notice> all = Stream.concat(warnings.stream(), selection.warnings().stream()).toList();
    return new Outcome(
        input,
        wanted,
        findings,
        selection.unlisted(),
        selection.affected(),
        clearable,
        selection.logged(),
        result,
        errors,
        all);
  }

  /** The same without the count of what trust would clear. */
  Outcome unweighed() {
    return new Outcome(
        input, wanted, listed, unlisted, affected, List.of(), logged, rewritten, errors, warnings);
  }

  Outcome failed(Notice error) {
    return new Outcome(
        input,
        wanted,
        listed,
        unlisted,
        affected,
        cleared,
        List.of(),
        rewritten,
        List.of(error),
        warnings);
  }
}
