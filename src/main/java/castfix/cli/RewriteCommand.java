package castfix.cli;

import castfix.engine.Baseline;
import castfix.engine.Change;
import castfix.engine.Job;
import castfix.engine.Notice;
import castfix.engine.Results;
import castfix.engine.Untrace;
import castfix.engine.Writes;
import castfix.files.PathNames;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.report.Format;
import castfix.report.JsonReport;
import castfix.report.Summary;
import castfix.report.UnifiedDiff;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code diff} and {@code fix}, which plan the same changes. */
final class RewriteCommand {
  private record Rendered(String diff, @Nullable Notice error) {}

  private final Invocation run;
  private final Results results;

  RewriteCommand(Invocation run) {
    this.run = run;
    Job.Review review =
        run.arguments.has(Option.INTERACTIVE)
            ? new InteractiveReview(run.console, run.project)
            : Job.ACCEPT_ALL;
    this.results =
        run.arguments.has(Option.UNTRACE)
            ? Untrace.plan(run.project)
            : run.run(review, Baseline.none());
  }

  int diff() {
    StringBuilder diff = new StringBuilder();
    for (Rendered file : run.project.workers().map(results.changes(), this::render)) {
      diff.append(file.diff);
      if (file.error != null) {
        results.errors().add(file.error);
      }
    }
    if (run.format == Format.JSON) {
      run.emit(
          JsonReport.render(
              results, json -> json.writeStringField("diff", Bytes.decode(diff.toString()))));
    } else if (run.format != Format.TEXT) {
      run.emit(run.format.render(results, run.paint(), Main.version()));
    } else if (run.isShown()) {
      run.emit(UnifiedDiff.painted(diff.toString(), run.paint()));
    } else {
      run.emit(Bytes.of(diff.toString()));
    }
    Summary summary = summary(results.changes(), "would change");
    if (results.changes().stream().anyMatch(change -> change.name().startsWith("../"))) {
      summary.say(
          "The diff reaches above the working directory, which git apply and patch refuse; make it in the project's top folder to apply it.");
    }
    if (!results.changes().isEmpty()) {
      summary.next(run.arguments.again(Command.FIX));
    }
    return run.finish(summary, results, !diff.isEmpty() && run.arguments.has(Option.EXIT_CODE));
  }

  private Rendered render(Change change) {
    try {
      return new Rendered(UnifiedDiff.of(change, change.before(run.project)), null);
    } catch (IOException e) {
      return new Rendered("", Notice.about(change.shownName(), UserError.describe(e)));
    }
  }

  int fix() {
    Path buffer = run.path(Option.STDIN_FILENAME);
    List<Change> written =
        buffer == null
            ? new Writes(run.project, results.errors()).apply(results.changes())
            : filter(PathNames.real(buffer));
    if (run.format != Format.TEXT && buffer == null) {
      run.emit(run.format.render(results, run.paint(), Main.version()));
    }
    Summary summary = summary(written, "changed");
    return run.finish(
        written.isEmpty() ? summary : summary.next("git diff, then run your tests"),
        results,
        false);
  }

  /** For an editor: the new text goes to standard output, and only the helper is written. */
  private List<Change> filter(Path buffer) {
    List<Change> written =
        new Writes(run.project, results.errors())
            .apply(
                results.changes().stream()
                    .filter(change -> !change.path().equals(buffer))
                    .toList());
    Change own =
        results.errors().isEmpty()
            ? results.changes().stream()
                .filter(change -> change.path().equals(buffer))
                .findFirst()
                .orElse(null)
            : null;
    try {
      byte[] before = run.project.bytes(buffer);
      run.emit(own == null ? before : own.after(before));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return own == null ? written : Stream.concat(written.stream(), Stream.of(own)).toList();
  }

  private Summary summary(List<Change> changes, String verb) {
    Summary summary = run.summary(results).obstacles();
    if (changes.isEmpty()) {
      return summary
          .say("Nothing to change in " + Summary.count(results.files(), "file") + ".")
          .caveats();
    }
    int fixes = changes.stream().mapToInt(Change::fixes).sum();
    summary.say(
        Summary.count(changes.size(), "file")
            + " "
            + verb
            + (fixes == 0 ? "." : ", with " + Summary.count(fixes, "fix") + "."));
    changes.stream()
        .filter(change -> change.checksum() == null)
        .forEach(
            change ->
                summary.say("New: " + change.shownName() + ", which the changed code needs."));
    return run.arguments.has(Option.UNTRACE) ? summary : summary.caveats();
  }
}
