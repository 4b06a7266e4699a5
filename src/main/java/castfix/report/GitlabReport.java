package castfix.report;

import castfix.engine.ReportedFinding;
import castfix.engine.Results;
import castfix.files.Json;
import castfix.recipes.Level;
import castfix.recipes.helper.Digests;
import java.util.ArrayList;
import java.util.List;

/** GitLab's Code Quality report, a subset of the Code Climate format. */
final class GitlabReport {
  private record Issue(
      String check, String description, String severity, String path, int line, String identity) {}

  private GitlabReport() {}

  static String render(Results results, Checkout checkout) {
    List<Issue> issues = new ArrayList<>();
    for (ReportedFinding finding : results.listed()) {
      String severity =
          finding.level() == Level.CERTAIN
              ? "critical"
              : finding.level() == Level.LIKELY
                  ? "major"
                  : finding.level() == Level.POSSIBLE ? "minor" : "info";
      issues.add(
          new Issue(
              finding.recipe(),
              Format.story(finding, "; "),
              severity,
              finding.path(),
              finding.span().line(),
              finding.fingerprint()));
    }
    results
        .errors()
        .forEach(
            error ->
                issues.add(
                    new Issue(
                        "castfix-error",
                        error.message(),
                        "blocker",
                        error.path(),
                        error.line(),
                        error.message())));
    results
        .warnings()
        .forEach(
            warning ->
                issues.add(
                    new Issue(
                        "castfix-warning",
                        warning.message(),
                        "info",
                        warning.path(),
                        warning.line(),
                        warning.toString())));
    return Json.document(
        json -> Json.objects(json, issues, issue -> fields(issue, checkout.path(issue.path))));
  }

  private static Json.Content fields(Issue issue, String path) {
    return json -> {
      json.writeStringField("description", issue.description);
      json.writeStringField("check_name", issue.check);
      json.writeStringField("fingerprint", Digests.brief(path + "\0" + issue.identity));
      json.writeStringField("severity", issue.severity);
      Json.object(
          json,
          "location",
          location -> {
            location.writeStringField("path", path);
            Json.object(location, "lines", lines -> lines.writeNumberField("begin", issue.line));
          });
    };
  }
}
