package castfix.report;

import castfix.engine.ReportedFinding;
import castfix.engine.Results;
import castfix.files.Notice;
import castfix.recipes.Level;

/** GitHub Actions workflow commands, which become annotations. */
final class GithubReport {
  private GithubReport() {}

  static String render(Results results, Checkout checkout) {
    StringBuilder out = new StringBuilder();
    for (ReportedFinding finding : results.listed()) {
      ReportedFinding.Span span = finding.span();
      // An annotation takes columns only within one line, and its end column is its last.
      String range =
          span.line() == span.endLine()
              ? ",col=" + span.column() + ",endColumn=" + (span.endColumn() - 1)
              : ",endLine=" + span.endLine();
      String command =
          finding.level() == Level.CERTAIN
              ? "error"
              : finding.level() == Level.LIKELY ? "warning" : "notice";
      out.append(
          command(
              command,
              checkout.path(finding.path()),
              span.line() + range,
              finding.recipe() + " (" + finding.level() + ")",
              Format.story(finding, "\n")));
    }
    results.errors().forEach(error -> out.append(notice("error", error, checkout)));
    results.warnings().forEach(warning -> out.append(notice("warning", warning, checkout)));
    return out.toString();
  }

  private static String notice(String command, Notice notice, Checkout checkout) {
    return command(
        command,
        checkout.path(notice.path()),
        notice.line() + ",col=" + notice.column(),
        "castfix",
        Paint.safe(notice.message()));
  }

  private static String command(
      String name, String path, String place, String title, String message) {
    return "::"
        + name
        + " file="
        + property(path)
        + ",line="
        + place
        + ",title="
        + property(title)
        + "::"
        + data(message)
        + "\n";
  }

  private static String data(String text) {
    return Paint.safe(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"));
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
