package castfix.cli;

import castfix.engine.Baseline;
import castfix.engine.Notice;
import castfix.engine.Results;
import castfix.recipes.Level;
import castfix.report.Summary;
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
    Results results = run.run(null, baseline);
    run.emit(run.format.render(results, run.paint(), Main.version()));
    Summary summary = run.summary(results).findings().caveats();
    if (results.findings().stream().anyMatch(site -> site.fix() != null)) {
      summary.next(run.arguments.again(Command.DIFF));
    } else if (results.below().containsKey(Level.POSSIBLE)) {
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
    baseline.record(
        run.project.targets().stream()
            .filter(target -> !failed.contains(target.shownName()))
            .toList(),
        results.findings(),
        run.settings);
    Summary summary =
        run.summary(results)
            .say(
                "Recorded "
                    + Summary.count(results.findings().size(), "finding")
                    + " in "
                    + baseline.shownName()
                    + ". Commit that file.");
    return run.finish(summary.next(run.arguments.again(Command.CHECK)), results, false);
  }
}
