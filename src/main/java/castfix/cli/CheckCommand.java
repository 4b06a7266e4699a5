package castfix.cli;

import castfix.engine.Results;
import castfix.files.Notice;
import castfix.report.Summary;
import castfix.stored.Baseline;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** {@code check}, and {@code baseline}, which records what a check finds. */
final class CheckCommand {
  private CheckCommand() {}

  static int check(Invocation run) {
    Baseline baseline =
        run.arguments.has(Option.NO_BASELINE)
            ? Baseline.none()
            : Baseline.open(run.baselineFile(), run.project);
    Results results = run.forCommit(run.check(baseline));
    run.emit(run.report(results));
    Summary summary = run.summary(results).findings().origins().caveats().trust();
    if (results.findings().stream().anyMatch(site -> site.fix() != null)) {
      summary.next(run.arguments.again(Command.DIFF));
    } else if (results.count(Results.Unlisted.POSSIBLE) > 0) {
      summary.next("castfix trace --output trace.jsonl -- YOUR-TEST-COMMAND");
    }
    return run.finish(summary, results, !results.findings().isEmpty());
  }

  static int baseline(Invocation run) {
    Baseline baseline =
        Baseline.open(
            Objects.requireNonNullElse(run.path(Option.OUTPUT), run.baselineFile()), run.project);
    Results results = run.run(null, Baseline.none());
    // A file that could not be checked keeps its entries.
    Set<String> failed = results.errors().stream().map(Notice::path).collect(Collectors.toSet());
    Map<String, Path> checked = new HashMap<>();
    run.project.inputs().stream()
        .filter(input -> !failed.contains(input.shownName()))
        .forEach(input -> checked.put(input.shownName(), input.path()));
    baseline.record(
        List.copyOf(checked.values()),
        results.findings().stream()
            .map(
                finding ->
                    new Baseline.Accepted(
                        Objects.requireNonNull(checked.get(finding.path())),
                        finding.fingerprint(),
                        finding.recipe(),
                        finding.code()))
            .toList(),
        run.settings);
    Summary summary =
        run.summary(results)
            .say(
                "Recorded "
                    + Summary.count(results.findings().size(), "finding")
                    + " in "
                    + baseline.shownName()
                    + ". Commit that file.");
    return run.finish(summary.bundles().next(run.arguments.again(Command.CHECK)), results, false);
  }
}
