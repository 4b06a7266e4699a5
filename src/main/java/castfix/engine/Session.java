package castfix.engine;

import castfix.analysis.evidence.Evidence;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.program.Program;
import castfix.config.Config;
import castfix.config.Settings;
import castfix.parser.SyntaxError;
import castfix.placement.Placement;
import castfix.project.Project;
import castfix.project.ProjectSources;
import castfix.project.Skim;
import castfix.stored.Baseline;
import castfix.stored.Logs;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A project that stays open while its files are edited. It is for one thread. */
public final class Session {
  private final Project project;
  private final Settings settings;
  private final Job job;

  /** It knows the helpers' names, which no edit changes, and may be wrong of what loads them. */
  private final Placement lasting;

  private Program program;
  private @Nullable Placement current;

  /** Takes a project to which the open files have been added. */
  public Session(Project project, Settings settings) {
    Config config = settings.config();
    this.project = project;
    this.settings = settings;
    this.job =
        new Job(
            null,
            Baseline.open(Baseline.fileOf(config, project), project),
            Logs.of(config.evidence(), project),
            null,
            false,
            false,
            null,
            (phase, done, total) -> {},
            null);
    ProjectIndex index = new ProjectIndex(new ProjectSources(project), settings.parser());
    this.program = new Program(index, config.analysis(), Evidence::suggestsFraction);
    this.lasting = new Placement(project, config, index);
  }

  /**
   * Takes a file's new text, or null for what the disk holds. Returns false if the file is or was a
   * helper, after which only a new session is right.
   */
  public boolean update(Path file, byte @Nullable [] text) {
    Skim before = project.knownSkim(file);
    project.replace(file, text);
    program = program.after(file);
    current = null;
    return !project.skim(file).generated() && (before == null || !before.generated());
  }

  /** The findings of an open file. */
  public Draft check(Path file) throws IOException, SyntaxError {
    return draft(file, lasting);
  }

  /** The same, with fixes that are right for the project as it is now. That takes longer. */
  public Draft prepareFixes(Path file) throws IOException, SyntaxError {
    if (current == null) {
      current = new Placement(project, settings.config(), program.index());
    }
    return draft(file, current);
  }

  private Draft draft(Path file, Placement placement) throws IOException, SyntaxError {
    byte[] bytes = project.bytes(file);
    InspectedFile inspected =
        new Inspector(project, settings, job, program, placement)
            .inspect(project.input(file), bytes);
    return new Draft(project, settings, inspected, Selection.of(inspected, job), bytes);
  }
}
