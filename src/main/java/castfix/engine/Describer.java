package castfix.engine;

import castfix.lexer.Bytes;
import castfix.lexer.Lines;
import castfix.parser.Node;
import castfix.placement.HelperUse;
import castfix.project.Project;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Reasons;
import castfix.recipes.Remedy;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Splicer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Describes a file's findings for the reports. */
public record Describer(InspectedFile file, Project project, boolean withReplacements) {
  private static final int MOST_CONTEXT = 80;
  private static final int LONGEST_CODE = 240;

  public ReportedFinding describe(Site site) {
    Finding finding = site.finding();
    Node node = finding.node();
    return new ReportedFinding(
        file.input().shownName(),
        span(node.start(), node.end()),
        site.recipeName(),
        finding.level(),
        finding.message(),
        finding.reason(),
        finding.way().stream()
            .map(
                step ->
                    new ReportedFinding.Station(
                        project.shownName(step.path()), step.line(), Reasons.text(step)))
            .toList(),
        finding.assumes(),
        oneLine(
            Bytes.string(
                file.source(),
                node.start(),
                Math.min(node.end(), node.start() + 2 * LONGEST_CODE))),
        excerpt(node),
        finding.remedy() instanceof Remedy.Fix fix ? proposal(node, fix) : null,
        finding.remedy() instanceof Remedy.None none && finding.level() != Level.SAFE
            ? none.reason()
            : "",
        site.fingerprint().id(),
        site.ranClean());
  }

  private ReportedFinding.Span span(int start, int end) {
    Lines lines = file.context().lines();
    return new ReportedFinding.Span(
        lines.line(start), lines.column(start), lines.line(end), lines.column(end));
  }

  private ReportedFinding.Excerpt excerpt(Node node) {
    Lines lines = file.context().lines();
    int line = lines.line(node.start());
    int from = boundary(Math.max(lines.start(line), node.start() - MOST_CONTEXT));
    int markedEnd =
        boundary(Math.min(Math.min(node.end(), lines.end(line)), node.start() + LONGEST_CODE));
    int to = boundary(Math.min(lines.end(line), markedEnd + MOST_CONTEXT));
    return new ReportedFinding.Excerpt(
        (from > lines.start(line) ? "..." : "") + text(Math.min(from, node.start()), node.start()),
        text(node.start(), markedEnd),
        text(markedEnd, to) + (to < lines.end(line) ? "..." : ""));
  }

  /** Moves forward to the start of a UTF-8 character. */
  private int boundary(int offset) {
    byte[] source = file.source();
    int at = offset;
    while (at < source.length && at < offset + 3 && (source[at] & 0xc0) == 0x80) {
      at++;
    }
    return at;
  }

  private String text(int from, int to) {
    return Bytes.decode(Bytes.string(file.source(), from, Math.max(from, to)));
  }

  private ReportedFinding.Proposal proposal(Node node, Remedy.Fix fix) {
    List<Edit> edits = new ArrayList<>(withReplacements ? fix.edits() : List.of());
    boolean helped = withReplacements && !fix.helperMethods().isEmpty();
    if (helped) {
      // The fix stands alone, so it cannot count on a line in another file.
      HelperUse use = file.helper().use(List.of(node), fix.helperMethods());
      boolean loads = use != null && (use.loadsItself() || !use.starts().isEmpty());
      edits.addAll(file.helper().header(List.of(node), loads, file.context()));
    }
    List<ReportedFinding.Replacement> replacements =
        Splicer.spaced(file.source(), edits).stream()
            .map(
                edit ->
                    new ReportedFinding.Replacement(
                        span(edit.start(), edit.end()), Bytes.decode(edit.text())))
            .toList();
    String helper = helped ? project.shownName(file.helper().place().path()) : "";
    return new ReportedFinding.Proposal(
        preview(node, fix.edits()), fix.strategy(), fix.behaviourChange(), replacements, helper);
  }

  private String preview(Node node, List<Edit> edits) {
    if (edits.get(0).isStatements()) {
      return oneLine(edits.get(0).text()) + " before the statement";
    }
    int end = Math.min(node.end(), node.start() + 2 * LONGEST_CODE);
    List<Edit> own =
        edits.stream()
            .filter(
                edit ->
                    edit.start() >= node.start() && edit.start() <= end && edit.end() <= node.end())
            .toList();
    return oneLine(
        Splicer.apply(
            file.source(),
            node.start(),
            own.stream().mapToInt(Edit::end).reduce(end, Math::max),
            own));
  }

  private static String oneLine(String bytes) {
    String text =
        Bytes.decode(bytes).lines().map(String::strip).collect(Collectors.joining(" ")).strip();
    return text.codePointCount(0, text.length()) > LONGEST_CODE
        ? text.substring(0, text.offsetByCodePoints(0, LONGEST_CODE)) + "..."
        : text;
  }
}
