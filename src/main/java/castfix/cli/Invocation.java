package castfix.cli;

import castfix.config.Config;
import castfix.config.ConfigLoader;
import castfix.config.Layer;
import castfix.config.Settings;
import castfix.engine.Engine;
import castfix.engine.Job;
import castfix.engine.Results;
import castfix.files.Git;
import castfix.files.Globs;
import castfix.files.SafeWriter;
import castfix.files.SourceReader;
import castfix.files.UserError;
import castfix.files.Workers;
import castfix.placement.HelperPlace;
import castfix.project.Project;
import castfix.report.Checkout;
import castfix.report.Format;
import castfix.report.Paint;
import castfix.report.ProgressBar;
import castfix.report.Summary;
import castfix.stored.Baseline;
import castfix.stored.CacheFolder;
import castfix.stored.Logs;
import castfix.stored.Snapshot;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the commands that work on files share: the config, the project, and where output goes. */
final class Invocation {
  final Console console;
  final Arguments arguments;
  final Settings settings;
  final Project project;
  final Format format;
  private boolean anyTaken;

  Invocation(Console console, Arguments arguments) {
    this(console, arguments, arguments.layer(), arguments.parameters());
  }

  Invocation(Console console, Arguments arguments, Layer flags, List<String> paths) {
    this.console = console;
    this.arguments = arguments;
    this.format = arguments.format(Format.values());
    Config config = ConfigLoader.load(console.workingDirectory(), path(Option.CONFIG));
    this.settings = new Settings(config, flags);
    Globs exclude =
        config.exclude().then(new Globs(console.workingDirectory(), arguments.all(Option.EXCLUDE)));
    this.project =
        new Project(console.workingDirectory(), settings, new Workers(arguments.jobs()), exclude);
    Path buffer = path(Option.STDIN_FILENAME);
    if (buffer == null) {
      discover(config, paths);
    } else {
      readBuffer(buffer, paths);
    }
  }

  @Nullable Path path(Option option) {
    String named = arguments.value(option);
    return named == null ? null : console.path(named);
  }

  private void discover(Config config, List<String> named) {
    List<Path> paths =
        named.isEmpty() ? config.paths() : named.stream().map(console::path).toList();
    for (Path path : paths.isEmpty() ? List.of(console.workingDirectory()) : paths) {
      boolean other =
          arguments.has(Option.ONLY_PHP)
              && Files.isRegularFile(path)
              && !project.discovery().isPhp(path);
      if (!other && !(arguments.has(Option.FORCE_EXCLUDE) && project.isLeftOut(path))) {
        project.add(path);
      }
    }
    anyTaken = !project.inputs().isEmpty();
    String since = arguments.value(Option.SINCE);
    if (since != null) {
      project.retain(Git.changedSince(console.workingDirectory(), since));
    }
    if (arguments.has(Option.STAGED)) {
      project.retain(Git.staged(console.workingDirectory()));
    }
  }

  /** Why a run has checked no file. */
  private String whyNone() {
    if (!project.errors().isEmpty()) {
      return "the paths could not be read";
    }
    if (!project.inputs().isEmpty()) {
      return "all of them are other people's code";
    }
    if (!anyTaken) {
      return "the paths hold no PHP file that is not excluded, skipped or ignored by git";
    }
    return "none of the PHP files in the paths "
        + (arguments.has(Option.STAGED)
            ? "is staged"
            : "has changed since " + arguments.value(Option.SINCE));
  }

  /** Adds what is wrong with the next commit, if this is a hook's run. */
  Results forCommit(Results results) {
    boolean staged = arguments.has(Option.STAGED);
    if (results.files() == 0
        || arguments.has(Option.STDIN_FILENAME)
        || !(staged || arguments.has(Option.ONLY_PHP))) {
      return results;
    }
    Commit commit = new Commit(project);
    return results.with(commit.errors(), staged ? commit.partlyStaged() : List.of());
  }

  String report(Results results) {
    return format.render(
        results, paint(), Main.version(), new Checkout(project, console.environment()));
  }

  private void readBuffer(Path file, List<String> named) {
    if (!(named.isEmpty() || named.equals(List.of("-"))) || arguments.has(Option.INTERACTIVE)) {
      throw new UserError("--stdin-filename takes no other path, and no --interactive");
    }
    try {
      project.addBuffer(file, SourceReader.read(console.in()));
    } catch (IOException e) {
      throw new UserError(project.shownName(file), e);
    }
  }

  Path baselineFile() {
    return Baseline.fileOf(settings.config(), project);
  }

  /** A run that also counts what more trust would prove safe. */
  Results check(Baseline baseline) {
    return run(null, baseline, null, true);
  }

  Results run(Job.@Nullable Review review, Baseline baseline) {
    return run(review, baseline, null);
  }

  Results run(Job.@Nullable Review review, Baseline baseline, @Nullable HelperPlace tracer) {
    return run(review, baseline, tracer, false);
  }

  private Results run(
      Job.@Nullable Review review,
      Baseline baseline,
      @Nullable HelperPlace tracer,
      boolean weighsTrust) {
    List<Path> logs =
        arguments.has(Option.EVIDENCE)
            ? arguments.all(Option.EVIDENCE).stream()
                .map(log -> log.equals("-") ? Logs.STANDARD_INPUT : console.path(log))
                .toList()
            : settings.config().evidence();
    if (logs.contains(Logs.STANDARD_INPUT)
        && (arguments.has(Option.STDIN_FILENAME) || arguments.has(Option.INTERACTIVE))) {
      throw new UserError(
          "--evidence - reads standard input, which --stdin-filename and --interactive need too");
    }
    Logs evidence = Logs.read(tracer == null ? logs : List.of(), console.in(), project);
    boolean showsBar = console.errIsTerminal() && (review == null || !review.isSequential());
    try (ProgressBar bar = new ProgressBar(console.err(), showsBar)) {
      PrintStream debug = arguments.has(Option.DEBUG) ? console.err() : null;
      return new Engine(
              project,
              settings,
              new Job(
                  review,
                  baseline,
                  evidence,
                  tracer,
                  format == Format.SARIF,
                  weighsTrust,
                  cache(),
                  bar,
                  debug))
          .run();
    }
  }

  private @Nullable CacheFolder cache() {
    Path folder =
        arguments.has(Option.NO_CACHE)
            ? null
            : CacheFolder.locate(console.environment(), console.workingDirectory(), project.root());
    Path config = settings.config().file();
    return folder == null
        ? null
        : new CacheFolder(
            folder,
            String.join(
                "\n",
                Snapshot.name(console.workingDirectory()),
                settings.flagsAsText(),
                config == null ? "" : Snapshot.name(config) + " " + settings.config().text()));
  }

  /** Whether the result is read on a terminal. */
  boolean isShown() {
    return console.outIsTerminal() && !arguments.has(Option.OUTPUT);
  }

  Paint paint() {
    return isShown() ? console.outPaint() : Paint.PLAIN;
  }

  void emit(String text) {
    emit(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Sends the result to --output, or else to standard output. */
  void emit(byte[] result) {
    Path file = path(Option.OUTPUT);
    if (file == null) {
      console.out().writeBytes(result);
      console.out().flush();
    } else {
      emit(file, result);
    }
  }

  void emit(Path file, byte[] result) {
    String name = project.shownName(file);
    if (project.discovery().hasExtension(name) && Files.exists(file)) {
      throw new UserError("--output: " + name + " is a PHP file, and would be lost");
    }
    try {
      new SafeWriter().overwrite(file, result);
    } catch (IOException e) {
      throw new UserError(name, e);
    }
  }

  Summary summary(Results results) {
    Summary summary = new Summary(results, console.errPaint());
    return results.files() == 0 ? summary.say("No file was checked: " + whyNone() + ".") : summary;
  }

  /** Prints the summary, and returns the exit status. */
  int finish(Summary summary, Results results, boolean found) {
    console.err().print(summary);
    return !results.errors().isEmpty() ? Main.FAILED : found ? Main.FOUND : 0;
  }
}
