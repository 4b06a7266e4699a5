package castfix.report;

import castfix.engine.ReportedFinding;
import castfix.recipes.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Findings for people: where, what happens, why castfix thinks so, and what to do. */
public final class TextReport {
  private static final int STEPS_AT_EACH_END = 6;

  private TextReport() {}

  public static String render(List<ReportedFinding> sites, Paint paint) {
    StringBuilder out = new StringBuilder();
    for (ReportedFinding finding : sites) {
      ReportedFinding.Excerpt excerpt = finding.excerpt();
      String number = Integer.toString(finding.span().line());
      String gutter = " ".repeat(Math.max(5, number.length()) + 1);
      out.append(paint.bold(finding.path() + ":" + number + ":" + finding.span().column()));
      out.append("  ")
          .append(paint.level(finding.level(), finding.level().toString()))
          .append("  ")
          .append(finding.recipe())
          .append('\n');
      out.append(paint.dim(gutter.substring(number.length() + 1) + number + " | "));
      out.append(Paint.safe(excerpt.before() + excerpt.marked() + excerpt.after())).append('\n');
      out.append(paint.dim(gutter + "| "))
          .append(under(excerpt.before(), " "))
          .append(paint.level(finding.level(), under(excerpt.marked(), "^")))
          .append('\n');
      out.append(gutter).append(Paint.safe(finding.reason())).append('\n');
      if (finding.way().size() > 1) {
        way(finding.way())
            .forEach(
                step ->
                    out.append(gutter)
                        .append("  ")
                        .append(paint.dim(Paint.safe(step)))
                        .append('\n'));
      }
      if (finding.level() != Level.SAFE) {
        out.append(gutter).append(paint.dim(finding.message())).append('\n');
      }
      advice(finding)
          .forEach(
              line ->
                  out.append(gutter)
                      .append(line.startsWith("fix: ") ? paint.green(line) : paint.yellow(line))
                      .append('\n'));
      out.append('\n');
    }
    return out.toString();
  }

  /** A long way is shown by its two ends. */
  private static List<String> way(List<ReportedFinding.Station> steps) {
    List<String> lines =
        steps.stream()
            .map(step -> step.place() + "  " + step.text())
            .collect(Collectors.toCollection(ArrayList::new));
    if (lines.size() > 2 * STEPS_AT_EACH_END + 1) {
      lines.subList(STEPS_AT_EACH_END, steps.size() - STEPS_AT_EACH_END).clear();
      lines.add(
          STEPS_AT_EACH_END,
          "and "
              + (steps.size() - 2 * STEPS_AT_EACH_END)
              + " more steps, which --format json lists");
    }
    return lines;
  }

  static List<String> advice(ReportedFinding finding) {
    List<String> lines = new ArrayList<>();
    ReportedFinding.Proposal fix = finding.fix();
    if (fix != null) {
      lines.add("fix: " + fix.preview());
      if (!fix.behaviourChange().isEmpty()) {
        lines.add("changes behaviour: " + fix.behaviourChange());
      }
    } else if (!finding.obstacle().isEmpty()) {
      lines.add("not fixable: " + finding.obstacle());
    }
    return lines;
  }

  /**
   * As wide as the text is in a terminal. Tabs stay tabs, and East Asian characters take two cells.
   */
  private static String under(String text, String mark) {
    StringBuilder out = new StringBuilder();
    Paint.safe(text)
        .codePoints()
        .forEach(c -> out.append(c == '\t' ? "\t" : mark.repeat(width(c))));
    return out.toString();
  }

  private static int width(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide =
        (c >= 0x2e80 && c <= 0xd7a3)
            || (c >= 0xf900 && c <= 0xfaff)
            || (c >= 0xff01 && c <= 0xff60)
            || c >= 0x1f300;
    return wide ? 2 : 1;
  }
}
