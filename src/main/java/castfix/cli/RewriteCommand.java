package castfix.cli;

import castfix.change.Change;
import castfix.change.Writes;
import castfix.engine.Job;
import castfix.engine.Results;
import castfix.files.Notice;
import castfix.files.PathNames;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.placement.HelperNote;
import castfix.report.Format;
import castfix.report.JsonReport;
import castfix.report.Summary;
import castfix.report.UnifiedDiff;
import castfix.stored.Baseline;
import castfix.trace.Untrace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code diff} and {@code fix}, which plan the same changes. */
final class RewriteCommand {
  private record Rendered(String diff, @Nullable Notice error) {}

  private final Invocation run;
  private final Results planned;

  RewriteCommand(Invocation run) {
    this.run = run;
    Job.Review review =
        run.arguments.has(Option.INTERACTIVE)
            ? new InteractiveReview(run.console, run.project)
            : Job.ACCEPT_ALL;
    this.planned =
        run.arguments.has(Option.UNTRACE)
            ? Untrace.plan(run.project)
            : run.run(review, Baseline.none());
  }

  int diff() {
    StringBuilder diff = new StringBuilder();
    List<Rendered> files = run.project.workers().map(planned.changes(), this::render);
    files.forEach(file -> diff.append(file.diff));
    Results results =
        planned.withErrors(files.stream().map(Rendered::error).filter(Objects::nonNull).toList());
    if (run.format == Format.JSON) {
      run.emit(
          JsonReport.render(
              results, json -> json.writeStringField("diff", Bytes.decode(diff.toString()))));
    } else if (run.format != Format.TEXT) {
      run.emit(run.report(results));
    } else if (run.isShown()) {
      run.emit(UnifiedDiff.painted(diff.toString(), run.paint()));
    } else {
      run.emit(Bytes.of(diff.toString()));
    }
    Summary summary = summary(results, results.changes(), "would change");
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
    Writes.Done done = buffer == null ? write(planned.changes()) : filter(PathNames.real(buffer));
    List<Change> written = done.written();
    Results results =
        written.isEmpty()
            ? run.forCommit(planned.withErrors(done.errors()))
            : planned.withErrors(done.errors());
    if (run.format != Format.TEXT && buffer == null) {
      run.emit(run.report(results));
    }
    Summary summary = summary(results, written, "changed");
    return run.finish(
        written.isEmpty() ? summary : summary.next("git diff, then run your tests"),
        results,
        false);
  }

  private Writes.Done write(List<Change> changes) {
    return Writes.apply(changes, run.project, !planned.errors().isEmpty());
  }

  /** For an editor: the new text goes to standard output, and only what it needs is written. */
  private Writes.Done filter(Path buffer) {
    Writes.Done done =
        write(planned.changes().stream().filter(change -> !change.path().equals(buffer)).toList());
    Change own =
        planned.errors().isEmpty() && done.errors().isEmpty()
            ? planned.changes().stream()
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
    return new Writes.Done(
        Stream.concat(done.written().stream(), Stream.ofNullable(own)).toList(), done.errors());
  }

  private Summary summary(Results results, List<Change> changes, String verb) {
    Summary summary = run.summary(results).obstacles();
    if (results.files() == 0 && changes.isEmpty()) {
      return summary.caveats();
    }
    if (changes.isEmpty()) {
      return summary
          .say("Nothing to change in " + Summary.count(results.files(), "file") + ".")
          .caveats();
    }
    int fixes = changes.stream().mapToInt(Change::fixes).sum();
    Set<String> names = changes.stream().map(Change::shownName).collect(Collectors.toSet());
    List<HelperNote> helpers =
        results.helpers().stream()
            .filter(helper -> !helper.isNew() || names.contains(helper.path()))
            .toList();
    long added = helpers.stream().filter(HelperNote::isNew).count();
    summary
        .say(
            Summary.count(changes.size() - added, "file")
                + " "
                + verb
                + (fixes == 0 ? "" : ", with " + Summary.count(fixes, "fix"))
                + (added == 0 ? "." : "; " + Summary.count(added, "new helper") + "."))
        .helpers(helpers);
    return run.arguments.has(Option.UNTRACE) ? summary : summary.caveats();
  }
}
