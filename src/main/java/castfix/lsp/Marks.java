package castfix.lsp;

import castfix.engine.Draft;
import castfix.engine.ReportedFinding;
import castfix.engine.Site;
import castfix.files.Notice;
import castfix.recipes.Finding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** The findings in one text, kept by their offsets so that they can follow an edit. */
final class Marks {
  private record Mark(
      int start,
      int end,
      DiagnosticSeverity severity,
      String recipe,
      String message,
      List<DiagnosticRelatedInformation> way) {}

  static final Marks NONE = new Marks(new byte[0], List.of(), List.of());

  private final byte[] text;
  private final List<Mark> marks;
  private final List<Notice> notices;

  private Marks(byte[] text, List<Mark> marks, List<Notice> notices) {
    this.text = text;
    this.marks = marks;
    this.notices = notices;
  }

  static Marks of(Draft draft, List<Site> sites, Function<Path, String> uris) {
    return new Marks(
        draft.file().source(),
        sites.stream().map(site -> mark(site, draft.describe(site), uris)).toList(),
        draft.warnings());
  }

  private static Mark mark(Site site, ReportedFinding described, Function<Path, String> uris) {
    Finding finding = site.finding();
    List<DiagnosticRelatedInformation> way = new ArrayList<>();
    for (int i = 0; i < described.way().size(); i++) {
      ReportedFinding.Station step = described.way().get(i);
      Position line = new Position(step.line() - 1, 0);
      way.add(
          new DiagnosticRelatedInformation(
              new Location(uris.apply(finding.way().get(i).path()), new Range(line, line)),
              step.text()));
    }
    DiagnosticSeverity severity =
        switch (finding.level()) {
          case CERTAIN -> DiagnosticSeverity.Error;
          case LIKELY -> DiagnosticSeverity.Warning;
          default -> DiagnosticSeverity.Information;
        };
    return new Mark(
        finding.node().start(),
        finding.node().end(),
        severity,
        site.recipeName(),
        story(described),
        way);
  }

  /** The message and the reason, and why there is no fix if there is none. */
  static String story(ReportedFinding finding) {
    return finding.message()
        + ": "
        + finding.reason()
        + (finding.obstacle().isEmpty() ? "" : "\nNo fix: " + finding.obstacle());
  }

  /**
   * For later text that cannot be checked: the findings before and after the edit, and the cause.
   */
  Marks carriedInto(byte[] edited, Notice cause) {
    int same = Arrays.mismatch(text, edited);
    int before = same < 0 ? text.length : same;
    int after = 0;
    while (after < Math.min(text.length, edited.length) - before
        && text[text.length - 1 - after] == edited[edited.length - 1 - after]) {
      after++;
    }
    int shift = edited.length - text.length;
    List<Mark> kept = new ArrayList<>();
    for (Mark mark : marks) {
      if (mark.end <= before) {
        kept.add(mark);
      } else if (mark.start >= text.length - after) {
        kept.add(
            new Mark(
                mark.start + shift,
                mark.end + shift,
                mark.severity,
                mark.recipe,
                mark.message,
                mark.way));
      }
    }
    return new Marks(edited, kept, List.of(cause));
  }

  List<Diagnostic> findings(String encoding) {
    Positions positions = new Positions(text, 0, encoding);
    List<Diagnostic> all = new ArrayList<>();
    for (Mark mark : marks) {
      Diagnostic diagnostic =
          new Diagnostic(
              positions.range(mark.start, mark.end),
              mark.message,
              mark.severity,
              "castfix",
              mark.recipe);
      diagnostic.setRelatedInformation(mark.way);
      all.add(diagnostic);
    }
    return all;
  }

  List<Diagnostic> withNotices(String encoding) {
    Positions positions = new Positions(text, 0, encoding);
    return Stream.concat(
            findings(encoding).stream(),
            notices.stream()
                .map(
                    notice ->
                        new Diagnostic(
                            positions.line(notice.line()),
                            notice.message(),
                            DiagnosticSeverity.Hint,
                            "castfix")))
        .toList();
  }
}
