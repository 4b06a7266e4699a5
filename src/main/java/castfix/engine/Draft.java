package castfix.engine;

import castfix.change.Change;
import castfix.config.Settings;
import castfix.files.Notice;
import castfix.placement.HelperChanges;
import castfix.project.Project;
import castfix.recipes.Level;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One version of an open file: what was found in it, and the changes that can be made to it. */
public final class Draft {
  private final Project project;
  private final Settings settings;
  private final InspectedFile file;
  private final Selection selection;
  private final byte[] bytes;

  Draft(Project project, Settings settings, InspectedFile file, Selection selection, byte[] bytes) {
    this.project = project;
    this.settings = settings;
    this.file = file;
    this.selection = selection;
    this.bytes = bytes;
  }

  public InspectedFile file() {
    return file;
  }

  public Project project() {
    return project;
  }

  /** What {@code check} would list, but for the proofs. */
  public List<Site> findings() {
    return selection.listed().stream()
        .filter(site -> site.finding().level() != Level.SAFE)
        .toList();
  }

  public List<Notice> warnings() {
    return Stream.concat(
            Stream.ofNullable(HiddenCasts.in(file.input(), file.context().file().root().tokens())),
            selection.warnings().stream())
        .toList();
  }

  /** The innermost site at the offset, at any level. */
  public Optional<Site> siteAt(int offset) {
    return Stream.concat(selection.listed().stream(), file.sites().stream())
        .filter(
            site -> site.finding().node().start() <= offset && offset < site.finding().node().end())
        .min(
            Comparator.comparingInt(
                site -> site.finding().node().end() - site.finding().node().start()));
  }

  public ReportedFinding describe(Site site) {
    return new Describer(file, project, false).describe(site);
  }

  /** The changes that fix the sites, with those to the helper and to the file that loads it. */
  public List<Change> fix(List<Site> sites) throws IOException {
    Rewriter rewriter = new Rewriter(file);
    sites.forEach(site -> rewriter.add(site.finding()));
    return changes(rewriter);
  }

  public List<Change> ignore(Site site) throws IOException {
    Rewriter rewriter = new Rewriter(file);
    rewriter.add(IgnoreComment.at(file, site, ""));
    return changes(rewriter);
  }

  private List<Change> changes(Rewriter rewriter) throws IOException {
    Rewriter.Rewritten done = rewriter.finish(bytes);
    return done == null
        ? List.of()
        : HelperChanges.plan(
                List.of(done.change()), Stream.ofNullable(done.use()).toList(), project, settings)
            .changes();
  }
}
