package castfix.engine;

import castfix.analysis.evidence.Evidence;
import castfix.analysis.index.Basis;
import castfix.analysis.index.Fact;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.Reads;
import castfix.analysis.index.Shelf;
import castfix.analysis.program.Program;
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
import castfix.stored.CacheFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  private final Shelf shelf;
  private final Inspector inspector;
  private final @Nullable Reuse reuse;

  public Engine(Project project, Settings settings, Job job) {
    this.project = project;
    this.settings = settings;
    this.job = job;
    this.parser = settings.parser();
    ProjectSources sources = new ProjectSources(project);
    CacheFolder cache = job.cache();
    this.shelf = new Shelf(sources, parser, cache != null);
    ProjectIndex index = new ProjectIndex(shelf);
    this.inspector =
        new Inspector(
            project,
            settings,
            job,
            new Program(index, settings.config().analysis(), Evidence::suggestsFraction),
            new Placement(project, settings.config(), index));
    this.reuse =
        cache == null
            ? null
            : new Reuse(cache, project, sources, shelf, job, inspector::circumstances);
  }

  public Results run() {
    List<Outcome> surveyed =
        each(
            "Reading",
            project.inputs().stream().map(Outcome::of).toList(),
            project.workers(),
            this::survey);
    if (reuse != null) {
      reuse.compare();
    }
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
    if (reuse != null) {
      reuse.save();
    }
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
    Outcome outcome = reuse == null ? null : reuse.surveyed(file.input());
    if (outcome == null) {
      outcome = scan(file);
      if (reuse != null) {
        reuse.keepSurvey(outcome);
      }
    }
    Path path = file.input().path();
    return job.evidence().errors().in(path).isEmpty() || project.skim(path).generated()
        ? outcome
        : outcome.surveyed(true, outcome.warnings());
  }

  private Outcome scan(Outcome file) throws IOException {
    InputFile input = file.input();
    Tokens tokens = project.scan(input.path());
    shelf.learn(input.path(), Fact.ofNames(tokens));
    if (project.skim(input.path()).generated()) {
      return file;
    }
    // Today's PHP may take for a comment what an older one runs.
    boolean wanted =
        settings.of(input.path()).recipes().stream().anyMatch(recipe -> recipe.mayApply(tokens))
            || Suppressions.mayOccurIn(tokens)
            || !parser.accepts(tokens);
    return file.surveyed(wanted, Stream.ofNullable(HiddenCasts.in(input, tokens)).toList());
  }

  private Outcome analyse(Outcome file) throws IOException, SyntaxError {
    Outcome outcome = reuse == null ? null : reuse.analysed(file.input());
    if (outcome != null) {
      return outcome;
    }
    byte[] bytes = project.bytes(file.input().path());
    Reads reads = inspector.program().index().reads();
    Basis basis = reads.newBasis();
    InspectedFile inspected = reads.into(basis, () -> inspector.inspect(file.input(), bytes));
    outcome = reads.into(basis, () -> inspector.finish(file, inspected, bytes));
    if (reuse != null) {
      reuse.keepAnalysis(outcome, basis, inspected.helper().isUsed());
    }
    return outcome;
  }
}
