package castfix.report;

import castfix.analysis.value.Trust;
import castfix.engine.ReportedFinding;
import castfix.engine.Results;
import castfix.files.Json;
import castfix.files.Notice;
import castfix.stored.ErrorLog;
import java.util.Locale;

/** Findings for programs. A field, once offered, stays. */
public final class JsonReport {
  private JsonReport() {}

  /** The report, with any further fields. */
  public static String render(Results results, Json.Content more) {
    return Json.document(json -> Json.object(json, fields(results, more)));
  }

  static Json.Content fields(Results results, Json.Content more) {
    return json -> {
      json.writeNumberField("files", results.files());
      Json.objects(json, "findings", results.listed(), JsonReport::finding);
      Json.objects(json, "errors", results.errors(), JsonReport::notice);
      Json.objects(json, "warnings", results.warnings(), JsonReport::notice);
      Json.object(
          json,
          "unlisted",
          counts -> {
            for (Results.Unlisted why : Results.Unlisted.values()) {
              counts.writeNumberField(why.name().toLowerCase(Locale.ROOT), results.count(why));
            }
          });
      Json.objects(json, "bundled", results.bundled(), JsonReport::bundled);
      if (!results.logged().isEmpty()) {
        Json.objects(json, "logged", results.logged(), JsonReport::logged);
      }
      more.write(json);
    };
  }

  private static Json.Content finding(ReportedFinding finding) {
    return json -> {
      json.writeStringField("path", finding.path());
      json.writeNumberField("line", finding.span().line());
      json.writeNumberField("column", finding.span().column());
      json.writeNumberField("endLine", finding.span().endLine());
      json.writeNumberField("endColumn", finding.span().endColumn());
      json.writeStringField("recipe", finding.recipe());
      json.writeStringField("level", finding.level().toString());
      json.writeStringField("message", finding.message());
      json.writeStringField("reason", finding.reason());
      if (!finding.way().isEmpty()) {
        json.writeStringField("origin", finding.origin());
        Json.objects(json, "way", finding.way(), JsonReport::step);
      }
      if (!finding.assumes().isEmpty()) {
        json.writeFieldName("assumes");
        json.writeArray(
            finding.assumes().stream().map(Trust::toString).toArray(String[]::new),
            0,
            finding.assumes().size());
      }
      json.writeStringField("code", finding.code());
      ReportedFinding.Proposal fix = finding.fix();
      json.writeBooleanField("fixable", fix != null);
      if (fix != null) {
        json.writeStringField("fix", fix.preview());
        json.writeStringField("strategy", fix.strategy().toString());
        json.writeBooleanField("changesBehaviour", !fix.behaviourChange().isEmpty());
        if (!fix.behaviourChange().isEmpty()) {
          json.writeStringField("behaviourChange", fix.behaviourChange());
        }
      } else if (!finding.obstacle().isEmpty()) {
        json.writeStringField("notFixableBecause", finding.obstacle());
      }
      json.writeBooleanField("ranClean", finding.ranClean());
      json.writeStringField("fingerprint", finding.fingerprint());
    };
  }

  private static Json.Content step(ReportedFinding.Station step) {
    return json -> {
      json.writeStringField("path", step.path());
      json.writeNumberField("line", step.line());
      json.writeStringField("text", step.text());
    };
  }

  private static Json.Content logged(ErrorLog.Tally entry) {
    return json -> {
      json.writeStringField("fate", entry.fate().name().toLowerCase(Locale.ROOT).replace('_', '-'));
      json.writeNumberField("count", entry.count());
      json.writeStringField("detail", entry.detail());
    };
  }

  private static Json.Content bundled(Results.Bundled bundle) {
    return json -> {
      json.writeStringField("path", bundle.path());
      json.writeStringField("reason", bundle.reason());
      json.writeNumberField("sites", bundle.sites());
    };
  }

  private static Json.Content notice(Notice notice) {
    return json -> {
      json.writeStringField("path", notice.path());
      json.writeNumberField("line", notice.line());
      json.writeNumberField("column", notice.column());
      json.writeStringField("message", notice.message());
    };
  }
}
