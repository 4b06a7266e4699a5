package castfix.cli;

import castfix.change.Change;
import castfix.config.Config;
import castfix.config.Layer;
import castfix.engine.InspectedFile;
import castfix.engine.Job;
import castfix.engine.Results;
import castfix.engine.Rewriter;
import castfix.engine.Site;
import castfix.files.Notice;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.lexer.Lines;
import castfix.parser.Node;
import castfix.placement.HelperPlace;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.trace.TraceSource;
import castfix.report.Paint;
import castfix.report.Summary;
import castfix.stored.Baseline;
import castfix.stored.Fingerprint;
import castfix.stored.Logs;
import castfix.stored.TraceLog;
import castfix.trace.CopiedView;
import castfix.trace.MountedView;
import castfix.trace.View;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/** {@code trace}: runs a command against instrumented code, and sums up what the casts got. */
final class TraceCommand {
  private static final String CLASS = "CastfixTrace";
  private static final String DEFAULT_LOG = "trace.jsonl";

  private record Watched(Path file, Fingerprint fingerprint, Notice label) {}

  private final Invocation run;
  private final Path log;
  private final Queue<Watched> watched = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Process child;

  TraceCommand(Console console, Arguments arguments) {
    if (arguments.parameters().isEmpty()) {
      throw new UserError(
          "name the command to run, as in: castfix trace --output trace.jsonl -- vendor/bin/phpunit");
    }
    Layer flags = arguments.layer();
    this.run =
        new Invocation(
            console,
            arguments,
            new Layer(flags.php(), flags.rules(), flags.level(), List.of(Strategy.TRACE), Map.of()),
            arguments.all(Option.PATH));
    this.log = Objects.requireNonNullElse(run.path(Option.OUTPUT), console.path(DEFAULT_LOG));
  }

  int run() {
    try {
      Path scratch = Files.createTempDirectory("castfix-trace").toRealPath();
      Thread cleanUp = new Thread(() -> cleanUp(scratch));
      Runtime.getRuntime().addShutdownHook(cleanUp);
      try {
        return trace(scratch);
      } finally {
        cleanUp(scratch);
      }
    } catch (IOException e) {
      throw new UserError("the instrumented files could not be set up", e);
    }
  }

  private synchronized void cleanUp(Path scratch) {
    Process running = child;
    if (running != null && running.isAlive()) {
      running.descendants().forEach(ProcessHandle::destroy);
      running.destroy();
    }
    try {
      if (Files.exists(scratch)) {
        PathUtils.deleteDirectory(scratch);
      }
    } catch (IOException e) {
      run.console
          .err()
          .println("warning: " + scratch + " could not be removed: " + UserError.describe(e));
    }
  }

  private int trace(Path scratch) throws IOException {
    Config.Tracing config = run.settings.config().trace();
    Path tracer = scratch.resolve(CLASS + ".php");
    Files.write(
        tracer,
        Bytes.of(
            TraceSource.create(
                CLASS, config.mode(), config.values(), Bytes.encode(log.toString()))));
    Results results = run.run(this::watch, Baseline.none(), new HelperPlace(tracer, CLASS));
    Map<Path, byte[]> files = new TreeMap<>();
    for (Change change : results.changes()) {
      files.put(change.path(), change.after(change.before(run.project)));
    }
    run.emit(log, new byte[0]);
    List<String> command = run.arguments.parameters();
    View view =
        files.isEmpty()
            ? words -> new ProcessBuilder(words).directory(run.console.workingDirectory().toFile())
            : view(files, scratch);
    int status = execute(view.process(command));
    view.finish();
    run.console.err().print(summary(results, Logs.of(List.of(log), run.project).traces()));
    return status;
  }

  private View view(Map<Path, byte[]> files, Path scratch) throws IOException {
    boolean copies = "copy".equals(run.console.environment().get("CASTFIX_TRACE_VIEW"));
    View mounted = copies ? null : MountedView.open(files, run.console.workingDirectory(), scratch);
    return mounted != null ? mounted : new CopiedView(files, run.project, scratch);
  }

  private List<Site> watch(InspectedFile file, List<Site> findings, Rewriter rewriter) {
    Lines lines = file.context().lines();
    for (Site found : findings) {
      Node node = found.finding().node();
      if (found.finding().remedy() instanceof Remedy.Fix) {
        Notice label =
            new Notice(
                file.input().shownName(),
                lines.line(node.start()),
                lines.column(node.start()),
                found.recipeName());
        watched.add(new Watched(file.input().path(), found.fingerprint(), label));
      }
    }
    return Job.ACCEPT_ALL.choose(file, findings, rewriter);
  }

  private int execute(ProcessBuilder process) {
    Map<String, String> environment = process.environment();
    // The launcher changed the locale for Java's sake.
    String locale = environment.remove("CASTFIX_LC_ALL");
    if (locale != null) {
      environment.compute("LC_ALL", (name, old) -> locale.isEmpty() ? null : locale);
    }
    try {
      Process started = process.inheritIO().start();
      child = started;
      return started.waitFor();
    } catch (IOException e) {
      run.console
          .err()
          .println(
              run.console.errPaint().red("error: ")
                  + Paint.safe(run.arguments.parameters().get(0))
                  + ": the command could not be started");
      return 127;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Main.FAILED;
    }
  }

  private Summary summary(Results results, TraceLog evidence) {
    Summary summary = run.summary(results);
    Map<Optional<Boolean>, List<Notice>> byOutcome =
        watched.stream()
            .collect(
                Collectors.groupingBy(
                    site ->
                        Optional.ofNullable(evidence.at(site.file, site.fingerprint))
                            .map(TraceLog.Seen::fuzzy),
                    Collectors.mapping(Watched::label, Collectors.toList())));
    List<Notice> fuzzy = byOutcome.getOrDefault(Optional.of(true), List.of());
    fuzzy.stream()
        .sorted(
            Comparator.comparing(Notice::path)
                .thenComparing(Notice::line)
                .thenComparing(Notice::column))
        .forEach(site -> summary.say("fuzzy: " + site));
    int clean = byOutcome.getOrDefault(Optional.of(false), List.of()).size();
    summary.say(
        "Traced "
            + Summary.count(watched.size(), "site")
            + ": "
            + fuzzy.size()
            + " fuzzy, "
            + clean
            + " ran clean, "
            + (watched.size() - fuzzy.size() - clean)
            + " never ran.");
    long untraced = results.findings().stream().filter(site -> site.fix() == null).count();
    if (untraced > 0) {
      summary.say(Summary.count(untraced, "more site") + " could not be traced.");
    }
    summary.bundles();
    String evidenceFlag = " --evidence " + Arguments.quoted(run.project.shownName(log));
    return summary.next(
        fuzzy.isEmpty()
            ? "castfix check" + evidenceFlag
            : "castfix diff" + evidenceFlag + " --level certain");
  }
}
