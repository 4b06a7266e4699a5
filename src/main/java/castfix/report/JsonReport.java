package castfix.report;

import castfix.engine.FileResult;
import castfix.engine.Notice;
import castfix.engine.Results;
import castfix.engine.Site;
import castfix.files.Json;
import castfix.recipes.Level;
import java.util.List;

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
      Json.objects(json, "findings", results.sites(), JsonReport::finding);
      Json.objects(json, "errors", results.errors(), JsonReport::notice);
      Json.objects(json, "warnings", results.warnings(), JsonReport::notice);
      Json.object(
          json,
          "unlisted",
          counts -> {
            for (Level level : List.of(Level.LIKELY, Level.POSSIBLE, Level.SAFE)) {
              counts.writeNumberField(level.toString(), results.below().getOrDefault(level, 0));
            }
            counts.writeNumberField(
                "ignored", results.hidden().getOrDefault(FileResult.Hidden.IGNORED, 0));
            counts.writeNumberField(
                "baselined", results.hidden().getOrDefault(FileResult.Hidden.BASELINED, 0));
          });
      more.write(json);
    };
  }

  private static Json.Content finding(Site site) {
    return json -> {
      json.writeStringField("path", site.path());
      json.writeNumberField("line", site.span().line());
      json.writeNumberField("column", site.span().column());
      json.writeNumberField("endLine", site.span().endLine());
      json.writeNumberField("endColumn", site.span().endColumn());
      json.writeStringField("recipe", site.recipe());
      json.writeStringField("level", site.level().toString());
      json.writeStringField("message", site.message());
      json.writeStringField("reason", site.reason());
      json.writeStringField("code", site.code());
      Site.Proposal fix = site.fix();
      json.writeBooleanField("fixable", fix != null);
      if (fix != null) {
        json.writeStringField("fix", fix.preview());
        json.writeStringField("strategy", fix.strategy().toString());
        json.writeBooleanField("changesBehaviour", !fix.behaviourChange().isEmpty());
        if (!fix.behaviourChange().isEmpty()) {
          json.writeStringField("behaviourChange", fix.behaviourChange());
        }
      } else if (!site.obstacle().isEmpty()) {
        json.writeStringField("notFixableBecause", site.obstacle());
      }
      json.writeBooleanField("ranClean", site.ranClean());
      json.writeStringField("fingerprint", site.fingerprint());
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
