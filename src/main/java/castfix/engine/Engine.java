package castfix.engine;

import castfix.analysis.flow.Inference;
import castfix.analysis.index.ProjectIndex;
import castfix.config.Settings;
import castfix.files.UserError;
import castfix.files.Workers;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import castfix.recipes.Level;
import castfix.recipes.Remedy;
import castfix.recipes.helper.HelperSource;
import castfix.recipes.trace.Instrumentation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * Runs a job in two passes. The first reads every file, checks its syntax, and notes what it
 * declares. The second analyses only the files in which a recipe may find something.
 */
public final class Engine {
  private interface Step {
    void run() throws IOException, SyntaxError;
  }

  private final Project project;
  private final Settings settings;
  private final Job job;
  private final Parser parser;
  private final Inference inference;
  private final HelperPlaces places;

  public Engine(Project project, Settings settings, Job job) {
    this.project = project;
    this.settings = settings;
    this.job = job;
    this.parser = settings.parser();
    this.inference = new Inference(new ProjectIndex(project, parser), settings.config().analysis());
    this.places = new HelperPlaces(project, settings, job.tracer());
  }

  public Results run() {
    List<FileResult> files = project.targets().stream().map(FileResult::new).toList();
    Set<FileResult> wanted = ConcurrentHashMap.newKeySet();
    each("Reading", files, project.workers(), file -> () -> survey(file, wanted));
    boolean sequential = job.review() != null && job.review().isSequential();
    each(
        "Analysing",
        files.stream().filter(wanted::contains).toList(),
        sequential ? new Workers(1) : project.workers(),
        file -> () -> analyse(file));
    Results results = Results.of(files, project.errors());
    List<Target> checked =
        files.stream().filter(file -> file.errors.isEmpty()).map(file -> file.target).toList();
    results.warnings().addAll(job.baseline().stale(checked, settings));
    results.warnings().addAll(job.evidence().warnings(checked));
    if (job.tracer() == null) {
      new HelperChanges(results, project, settings).plan();
    }
    results.changes().removeIf(change -> change.edits().isEmpty());
    return results;
  }

  private void each(
      String phase, List<FileResult> files, Workers workers, Function<FileResult, Step> task) {
    AtomicInteger done = new AtomicInteger();
    workers.map(
        files,
        file -> {
          attempt(file, task.apply(file));
          job.progress().step(phase, done.incrementAndGet(), files.size());
          return file;
        });
  }

  /** One bad file costs only itself. */
  private void attempt(FileResult file, Step step) {
    String name = file.target.shownName();
    try {
      step.run();
    } catch (IOException e) {
      file.errors.add(Notice.about(name, UserError.describe(e)));
    } catch (SyntaxError e) {
      file.errors.add(Notice.of(name, e));
    } catch (OutOfMemoryError e) {
      file.errors.add(
          Notice.about(
              name,
              "there is not enough memory for this file; try --jobs 1, or raise -Xmx in CASTFIX_JAVA_OPTS"));
    } catch (StackOverflowError e) {
      file.errors.add(
          Notice.about(
              name, "an expression is longer than the limit of about a million operators"));
    } catch (RuntimeException | AssertionError e) {
      file.errors.add(
          Notice.about(
              name,
              "internal error ("
                  + e.getClass().getSimpleName()
                  + "); the file was left as it is. --debug shows the details"));
      if (job.debug() != null) {
        e.printStackTrace(job.debug());
      }
    }
  }

  private void survey(FileResult file, Set<FileResult> wanted) throws IOException, SyntaxError {
    Target target = file.target;
    Tokens tokens = parser.scan(project.bytes(target.path()));
    inference.index().preview(target.path(), tokens);
    if (HelperSource.isHelper(tokens)) {
      return;
    }
    Notice hidden = HiddenCasts.in(target, tokens);
    if (hidden != null) {
      file.warnings.add(hidden);
    }
    // Today's PHP may take for a comment what an older one runs.
    if (settings.of(target.path()).recipes().stream().anyMatch(recipe -> recipe.mayApply(tokens))
        || Suppressions.mayOccurIn(tokens)
        || !parser.accepts(tokens)) {
      wanted.add(file);
    }
  }

  private void analyse(FileResult file) throws IOException, SyntaxError {
    Target target = file.target;
    byte[] bytes = project.bytes(target.path());
    Node root = parser.parse(Instrumentation.removed(bytes, parser));
    Inspection inspection =
        new Inspection(target, root, settings.of(target.path()), inference, places);
    List<Found> listed = select(inspection, file);
    Job.Review review = job.review();
    if (review != null) {
      Rewriter rewriter = new Rewriter(inspection);
      listed = review.choose(inspection, listed, rewriter);
      rewrite(rewriter, file);
      if (root.tokens().source() != bytes) {
        rebase(file, bytes, inspection);
      }
      if (listed.stream().anyMatch(found -> isBlocked(found, inspection))) {
        file.errors.add(
            Notice.about(
                target.shownName(),
                "the helper cannot be used: " + inspection.helperPlace().problem()));
      }
    }
    Sites sites = new Sites(inspection, project, job.withReplacements());
    listed.forEach(found -> file.sites.add(sites.describe(found)));
  }

  /** The change was planned for the file without its tracing code. */
  private static void rebase(FileResult file, byte[] traced, Inspection inspection)
      throws IOException {
    Change change = file.change;
    file.change = null;
    if (change != null && !inspection.isTraced()) {
      throw new IOException("the file holds tracing code; run \"castfix fix --untrace\" first");
    }
    if (change != null) {
      file.change = change.startingFrom(traced, inspection.source());
    }
  }

  private static boolean isBlocked(Found found, Inspection inspection) {
    return found.finding().level() != Level.SAFE
        && found.finding().remedy() instanceof Remedy.None none
        && none.reason().equals(inspection.helperPlace().problem())
        && !HelperPlaces.isBlade(inspection.target().path());
  }

  private void rewrite(Rewriter rewriter, FileResult file) {
    try {
      file.change = rewriter.finish(parser);
    } catch (SyntaxError e) {
      throw new IllegalStateException(
          "The rewritten file does not parse, at line " + e.line() + ": " + e.getMessage(), e);
    }
  }

  /** The findings to list. The others are counted. */
  private List<Found> select(Inspection inspection, FileResult file) {
    Suppressions suppressions =
        new Suppressions(inspection.context().file().root().tokens(), inspection.context().lines());
    List<Found> listed = new ArrayList<>();
    for (Found own : inspection.found()) {
      Found found = job.evidence().apply(file.target, own);
      Level level = found.finding().level();
      boolean baselined = level != Level.SAFE && job.baseline().claims(file.target, found);
      if (level != Level.SAFE && suppressions.ignores(found)) {
        file.hidden.merge(FileResult.Hidden.IGNORED, 1, Integer::sum);
      } else if (baselined) {
        file.hidden.merge(FileResult.Hidden.BASELINED, 1, Integer::sum);
      } else if (level.atLeast(inspection.settings().levelOf(found.recipe()))) {
        listed.add(found);
      } else {
        file.below.merge(level, 1, Integer::sum);
      }
    }
    file.warnings.addAll(suppressions.unused(file.target.shownName(), inspection.settings()));
    return listed;
  }
}
