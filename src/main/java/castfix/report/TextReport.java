package castfix.report;

import castfix.engine.Site;
import castfix.recipes.Level;
import java.util.ArrayList;
import java.util.List;

/** Findings for people: where, what happens, why castfix thinks so, and what to do. */
public final class TextReport {
  private TextReport() {}

  public static String render(List<Site> sites, Paint paint) {
    StringBuilder out = new StringBuilder();
    for (Site site : sites) {
      Site.Excerpt excerpt = site.excerpt();
      String number = Integer.toString(site.span().line());
      String gutter = " ".repeat(Math.max(5, number.length()) + 1);
      out.append(paint.bold(site.path() + ":" + number + ":" + site.span().column()));
      out.append("  ")
          .append(paint.level(site.level(), site.level().toString()))
          .append("  ")
          .append(site.recipe())
          .append('\n');
      out.append(paint.dim(gutter.substring(number.length() + 1) + number + " | "));
      out.append(Paint.safe(excerpt.before() + excerpt.marked() + excerpt.after())).append('\n');
      out.append(paint.dim(gutter + "| "))
          .append(under(excerpt.before(), " "))
          .append(paint.level(site.level(), under(excerpt.marked(), "^")))
          .append('\n');
      out.append(gutter).append(Paint.safe(site.reason())).append('\n');
      if (site.level() != Level.SAFE) {
        out.append(gutter).append(paint.dim(site.message())).append('\n');
      }
      advice(site)
          .forEach(
              line ->
                  out.append(gutter)
                      .append(line.startsWith("fix: ") ? paint.green(line) : paint.yellow(line))
                      .append('\n'));
      out.append('\n');
    }
    return out.toString();
  }

  static List<String> advice(Site site) {
    List<String> lines = new ArrayList<>();
    Site.Proposal fix = site.fix();
    if (fix != null) {
      lines.add("fix: " + fix.preview());
      if (!fix.behaviourChange().isEmpty()) {
        lines.add("changes behaviour: " + fix.behaviourChange());
      }
    } else if (!site.obstacle().isEmpty()) {
      lines.add("not fixable: " + site.obstacle());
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
