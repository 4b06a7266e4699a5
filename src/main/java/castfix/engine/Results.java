package castfix.engine;

import castfix.analysis.value.Trust;
import castfix.change.Change;
import castfix.files.Notice;
import castfix.placement.HelperNote;
import castfix.recipes.Level;
import castfix.stored.ErrorLog;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that a run learned, in the order of the files' names.
 *
 * @param listed the findings at the level that was asked for, which may be that of the safe ones
 * @param unlisted how many others there are
 * @param clearable how many more sites each trust would prove safe, where that was asked for
 * @param logged what became of the messages in the error logs
 * @param bundled how many findings each bundle of other people's code would have had
 */
public record Results(
    int files,
    List<ReportedFinding> listed,
    List<Change> changes,
    List<HelperNote> helpers,
    List<Notice> errors,
    List<Notice> warnings,
    Map<Results.Unlisted, Integer> unlisted,
    Map<Trust, Integer> clearable,
    List<ErrorLog.Tally> logged,
    List<Results.Bundled> bundled) {
  /** Why a finding is not listed: it lies below the level, or the user has dismissed it. */
  public enum Unlisted {
    LIKELY,
    POSSIBLE,
    SAFE,
    IGNORED,
    BASELINED
  }

  /** A bundle that was left alone, with its path as people read it. */
  public record Bundled(String path, String reason, int sites) {}

  /** The results of a run that looks for no findings. */
  public static Results of(
      int files, List<Change> changes, List<Notice> errors, List<Notice> warnings) {
    return new Results(
        files,
        List.of(),
        List.copyOf(changes),
        List.of(),
        List.copyOf(errors),
        List.copyOf(warnings),
        Map.of(),
        Map.of(),
        List.of(),
        List.of());
  }

  public Results withErrors(List<Notice> more) {
    return with(more, List.of());
  }

  public Results with(List<Notice> moreErrors, List<Notice> moreWarnings) {
    return new Results(
        files,
        listed,
        changes,
        helpers,
        Stream.concat(errors.stream(), moreErrors.stream()).toList(),
        Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
        unlisted,
        clearable,
        logged,
        bundled);
  }

  public int count(Unlisted why) {
    return unlisted.getOrDefault(why, 0);
  }

  /** The listed findings that are not safe. */
  public List<ReportedFinding> findings() {
    return listed.stream().filter(finding -> finding.level() != Level.SAFE).toList();
  }
}
