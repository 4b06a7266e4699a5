package castfix.report;

import castfix.analysis.index.Resources;
import castfix.engine.ReportedFinding;
import castfix.engine.Results;
import castfix.files.Json;
import castfix.lexer.Bytes;
import java.util.stream.Stream;

/** One offline page for planning a migration. The findings are data in it, and never markup. */
final class HtmlReport {
  private HtmlReport() {}

  static String render(Results results) {
    Json.Content excerpts =
        json -> {
          json.writeArrayFieldStart("excerpts");
          for (ReportedFinding finding : results.listed()) {
            ReportedFinding.Excerpt excerpt = finding.excerpt();
            json.writeArray(
                Stream.of(excerpt.before(), excerpt.marked(), excerpt.after())
                    .map(Paint::safe)
                    .toArray(String[]::new),
                0,
                3);
          }
          json.writeEndArray();
        };
    // Without a "<", nothing in the data can end its script element.
    String data = Json.line(JsonReport.fields(results, excerpts)).replace("<", "\\u003c");
    return resource("report.html")
        .replace("/*STYLE*/", resource("report.css"))
        .replace("/*SCRIPT*/", resource("report.js"))
        .replace("/*DATA*/", data);
  }

  private static String resource(String name) {
    return Bytes.decode(Resources.read(HtmlReport.class, name));
  }
}
