package castfix.report;

import castfix.engine.ReportedFinding;
import castfix.engine.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The forms that a list of findings can take. */
public enum Format {
  TEXT,
  JSON,
  GITHUB,
  GITLAB,
  CHECKSTYLE,
  SARIF,
  HTML;

  public String render(Results results, Paint paint, String version, Checkout checkout) {
    return switch (this) {
      case TEXT -> TextReport.render(results.listed(), paint);
      case JSON -> JsonReport.render(results, json -> {});
      case GITHUB -> GithubReport.render(results, checkout);
      case GITLAB -> GitlabReport.render(results, checkout);
      case CHECKSTYLE -> CheckstyleReport.render(results);
      case SARIF -> new SarifReport(checkout).render(results, version);
      case HTML -> HtmlReport.render(results);
    };
  }

  /** A finding's whole story, for a format that has one field for it. */
  static String story(ReportedFinding finding, String separator) {
    List<String> parts = new ArrayList<>(List.of(finding.message() + ": " + finding.reason()));
    parts.addAll(TextReport.advice(finding));
    return parts.stream().map(Paint::safe).collect(Collectors.joining(separator));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
