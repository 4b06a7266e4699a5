package castfix.engine;

import castfix.analysis.program.Program;
import castfix.analysis.source.SourceFile;
import castfix.config.FileSettings;
import castfix.config.Settings;
import castfix.files.Notice;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import castfix.placement.Placement;
import castfix.project.InputFile;
import castfix.project.Project;
import castfix.recipes.Level;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.trace.Instrumentation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The second pass for one file: parses it, and lets the recipes inspect it. */
record Inspector(
    Project project, Settings settings, Job job, Program program, Placement placement) {
  InspectedFile inspect(InputFile input, byte[] bytes) throws SyntaxError {
    FileSettings own = settingsOf(input);
    Parser dialect = settings.parser().forFile(input.path(), own.forRecipes().php());
    SourceFile source =
        new SourceFile(input.path(), dialect.parse(Instrumentation.removed(bytes, dialect)));
    FileHelper helper =
        new FileHelper(input, source, placement, own.asksFor(Strategy.TRACE), job.tracer());
    return new InspectedFile(
        input,
        source,
        own,
        program,
        helper,
        dialect,
        project,
        job.evidence().errors().in(input.path()));
  }

  private FileSettings settingsOf(InputFile input) {
    return settings.of(input.path(), input.layout().phpOf(input.path()));
  }

  /** The outcome of a file that has been surveyed and inspected. */
  Outcome finish(Outcome file, InspectedFile inspected, byte[] bytes) throws IOException {
    InputFile input = file.input();
    Selection selection = Selection.of(inspected, job);
    Job.Review review = project.bundleOf(input) == null ? job.review() : null;
    List<Site> listed = selection.listed();
    Rewriter rewriter = new Rewriter(inspected);
    if (review != null) {
      listed = review.choose(inspected, listed, rewriter);
    }
    Rewriter.Rewritten rewritten = rewriter.finish(bytes);
    Describer describer = new Describer(inspected, project, job.withReplacements());
    Outcome outcome =
        file.analysed(
            selection,
            listed.stream().map(describer::describe).toList(),
            job.weighsTrust() && project.bundleOf(input) == null
                ? inspected.wouldClear()
                : List.of(),
            rewritten);
    FileHelper helper = inspected.helper();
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

  /**
   * All that an outcome depends on besides the config and the analysis, or null if that is not
   * known.
   */
  @Nullable String circumstances(Outcome outcome, boolean usesHelper) {
    InputFile input = outcome.input();
    Path path = input.path();
    FileSettings own = settingsOf(input);
    boolean particular =
        own.asksFor(Strategy.TRACE)
            || (job.review() != null && job.review().isSequential())
            || !job.evidence().errors().in(path).isEmpty()
            || outcome.affected().stream()
                .anyMatch(site -> job.evidence().traces().at(path, site) != null);
    String helper =
        particular
            ? null
            : usesHelper
                ? placement.of(input, () -> project.read(path).orElse(new byte[0])).termsFor(path)
                : "";
    if (helper == null) {
      return null;
    }
    StringBuilder all =
        new StringBuilder(helper)
            .append(own.forRecipes().php())
            .append(project.bundleOf(input) == null);
    outcome.affected().forEach(site -> all.append(job.baseline().holds(path, site) ? '-' : '+'));
    return all.toString();
  }
}
