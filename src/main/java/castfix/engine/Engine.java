package castfix.engine;

import castfix.analysis.evidence.Evidence;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.program.Program;
import castfix.analysis.source.SourceFile;
import castfix.config.FileSettings;
import castfix.config.Settings;
import castfix.files.Notice;
import castfix.files.UserError;
import castfix.files.Workers;
import castfix.lexer.Tokens;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import castfix.placement.Placement;
import castfix.project.InputFile;
import castfix.project.Project;
import castfix.project.ProjectSources;
import castfix.recipes.Level;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.trace.Instrumentation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Runs a job in two passes. The first reads every file, checks its syntax, and notes what it
 * declares. The second analyses only the files in which a recipe may find something.
 */
public final class Engine {
  private interface Step {
    Outcome run(Outcome file) throws IOException, SyntaxError;
  }

  private final Project project;
  private final Settings settings;
  private final Job job;
  private final Parser parser;
  private final Program program;
  private final Placement placement;

  public Engine(Project project, Settings settings, Job job) {
    this.project = project;
    this.settings = settings;
    this.job = job;
    this.parser = settings.parser();
    this.program =
        new Program(
            new ProjectIndex(new ProjectSources(project), parser),
            settings.config().analysis(),
            Evidence::suggestsFraction);
    this.placement = new Placement(project, settings.config(), program.index());
  }

  public Results run() {
    List<Outcome> surveyed =
        each(
            "Reading",
            project.inputs().stream().map(Outcome::of).toList(),
            project.workers(),
            this::survey);
    boolean sequential = job.review() != null && job.review().isSequential();
    Iterator<Outcome> analysed =
        each(
                "Analysing",
                surveyed.stream().filter(Outcome::wanted).toList(),
                sequential ? new Workers(1) : project.workers(),
                this::analyse)
            .iterator();
    List<Outcome> files = new ArrayList<>();
    surveyed.forEach(file -> files.add(file.wanted() ? analysed.next() : file));
    return new Totals(project, settings, job).of(files);
  }

  private List<Outcome> each(String phase, List<Outcome> files, Workers workers, Step step) {
    AtomicInteger done = new AtomicInteger();
    return workers.map(
        files,
        file -> {
          Outcome outcome = attempt(file, step);
          job.progress().step(phase, done.incrementAndGet(), files.size());
          return outcome;
        });
  }

  /** One bad file costs only itself. */
  private Outcome attempt(Outcome file, Step step) {
    String name = file.input().shownName();
    try {
      return step.run(file);
    } catch (IOException e) {
      return file.failed(Notice.about(name, UserError.describe(e)));
    } catch (SyntaxError e) {
      return file.failed(Notice.of(name, e));
    } catch (OutOfMemoryError e) {
      return file.failed(
          Notice.about(
              name,
              "there is not enough memory for this file; try --jobs 1, or raise -Xmx in CASTFIX_JAVA_OPTS"));
    } catch (StackOverflowError e) {
      return file.failed(
          Notice.about(
              name, "an expression is longer than the limit of about a million operators"));
    } catch (RuntimeException | AssertionError e) {
      if (job.debug() != null) {
        e.printStackTrace(job.debug());
      }
      return file.failed(
          Notice.about(
              name,
              "internal error ("
                  + e.getClass().getSimpleName()
                  + "); the file was left as it is. --debug shows the details"));
    }
  }

  private Outcome survey(Outcome file) throws IOException {
    InputFile input = file.input();
    Tokens tokens = project.scan(input.path());
    program.index().preview(input.path(), tokens);
    if (project.skim(input.path()).generated()) {
      return file;
    }
    // Today's PHP may take for a comment what an older one runs.
    boolean wanted =
        settings.of(input.path()).recipes().stream().anyMatch(recipe -> recipe.mayApply(tokens))
            || !job.evidence().errors().in(input.path()).isEmpty()
            || Suppressions.mayOccurIn(tokens)
            || !parser.accepts(tokens);
    return file.surveyed(wanted, Stream.ofNullable(HiddenCasts.in(input, tokens)).toList());
  }

  private Outcome analyse(Outcome file) throws IOException, SyntaxError {
    InputFile input = file.input();
    byte[] bytes = project.bytes(input.path());
    FileSettings own = settings.of(input.path(), input.layout().phpOf(input.path()));
    Parser dialect = parser.forFile(input.path(), own.forRecipes().php());
    SourceFile source =
        new SourceFile(input.path(), dialect.parse(Instrumentation.removed(bytes, dialect)));
    FileHelper helper =
        new FileHelper(input, source, placement, own.asksFor(Strategy.TRACE), job.tracer());
    InspectedFile inspected =
        new InspectedFile(
            input,
            source,
            own,
            program,
            helper,
            dialect,
            project,
            job.evidence().errors().in(input.path()));
    Selection selection = Selection.of(inspected, job);
    Job.Review review = project.bundleOf(input) == null ? job.review() : null;
    List<Site> listed = selection.listed();
    Rewriter rewriter = new Rewriter(inspected);
    if (review != null) {
      listed = review.choose(inspected, listed, rewriter);
    }
    Rewriter.Rewritten rewritten = rewriter.finish(dialect, bytes);
    Describer describer = new Describer(inspected, project, job.withReplacements());
    Outcome outcome =
        file.analysed(
            selection,
            listed.stream().map(describer::describe).toList(),
            job.weighsTrust() && project.bundleOf(input) == null
                ? inspected.wouldClear()
                : List.of(),
            rewritten);
    return review != null && listed.stream().anyMatch(site -> isBlocked(site, helper))
        ? outcome.failed(
            Notice.about(input.shownName(), "the helper cannot be used: " + helper.problem()))
        : outcome;
  }

  private static boolean isBlocked(Site site, FileHelper helper) {
    return site.finding().level() != Level.SAFE
        && site.finding().remedy() instanceof Remedy.None none
        && none.reason().equals(helper.problem());
  }
}
