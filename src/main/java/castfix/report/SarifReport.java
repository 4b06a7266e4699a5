package castfix.report;

import castfix.engine.ReportedFinding;
import castfix.engine.Results;
import castfix.files.Json;
import castfix.files.Notice;
import castfix.files.PathNames;
import castfix.lexer.Bytes;
import castfix.recipes.Level;
import castfix.recipes.RecipeInfo;
import castfix.recipes.all.Recipes;
import castfix.recipes.helper.Digests;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** SARIF 2.1.0, with fixes and with fingerprints that survive moved lines. */
final class SarifReport {
  private record Notification(Notice notice, String level) {}

  private final Checkout checkout;

  SarifReport(Checkout checkout) {
    this.checkout = checkout;
  }

  String render(Results results, String version) {
    return Json.document(
        json ->
            Json.object(
                json,
                log -> {
                  log.writeStringField(
                      "$schema",
                      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json");
                  log.writeStringField("version", "2.1.0");
                  Json.objects(log, "runs", List.of(results), all -> run(all, version));
                }));
  }

  private Json.Content run(Results results, String version) {
    return json -> {
      Json.object(
          json,
          "tool",
          tool ->
              Json.object(
                  tool,
                  "driver",
                  driver -> {
                    driver.writeStringField("name", "castfix");
                    driver.writeStringField("version", version);
                    Json.objects(driver, "rules", Recipes.ALL, recipe -> rule(recipe.info()));
                  }));
      json.writeStringField("columnKind", "unicodeCodePoints");
      Json.objects(json, "invocations", List.of(results), this::invocation);
      Json.objects(json, "results", results.listed(), this::result);
    };
  }

  private static Json.Content rule(RecipeInfo recipe) {
    return json -> {
      json.writeStringField("id", recipe.name());
      text(json, "shortDescription", recipe.summary());
      text(json, "fullDescription", recipe.details());
      text(json, "help", recipe.details());
    };
  }

  private Json.Content invocation(Results results) {
    List<Notification> all = new ArrayList<>();
    results.errors().forEach(error -> all.add(new Notification(error, "error")));
    results.warnings().forEach(warning -> all.add(new Notification(warning, "warning")));
    return json -> {
      json.writeBooleanField("executionSuccessful", results.errors().isEmpty());
      Json.objects(
          json,
          "toolExecutionNotifications",
          all,
          one ->
              notification -> {
                Notice notice = one.notice;
                notification.writeStringField("level", one.level);
                message(notification, "message", notice.message());
                location(
                    notification,
                    notice.path(),
                    new ReportedFinding.Span(
                        notice.line(), notice.column(), notice.line(), notice.column()));
              });
    };
  }

  private Json.Content result(ReportedFinding finding) {
    return json -> {
      json.writeStringField("ruleId", finding.recipe());
      json.writeNumberField("ruleIndex", Recipes.names().indexOf(finding.recipe()));
      json.writeStringField("kind", finding.level() == Level.SAFE ? "pass" : "fail");
      json.writeStringField(
          "level",
          switch (finding.level()) {
            case CERTAIN -> "error";
            case LIKELY -> "warning";
            case POSSIBLE -> "note";
            case SAFE -> "none";
          });
      message(json, "message", Format.story(finding, "\n"));
      location(json, finding.path(), finding.span());
      if (!finding.way().isEmpty()) {
        Json.objects(json, "codeFlows", List.of(finding), this::codeFlow);
      }
      Json.object(
          json,
          "partialFingerprints",
          prints -> {
            prints.writeStringField(
                "castfix/v1",
                Digests.brief(checkout.path(finding.path()) + "\0" + finding.fingerprint()));
            String line = checkout.lineHash(finding.path(), finding.span().line());
            if (line != null) {
              prints.writeStringField("primaryLocationLineHash", line);
            }
          });
      ReportedFinding.Proposal fix = finding.fix();
      if (fix != null) {
        Json.objects(json, "fixes", List.of(fix), proposal -> fix(finding.path(), proposal));
      }
    };
  }

  private Json.Content codeFlow(ReportedFinding finding) {
    List<ReportedFinding.Station> steps = new ArrayList<>(finding.way());
    steps.add(new ReportedFinding.Station(finding.path(), finding.span().line(), "is converted"));
    return json ->
        Json.objects(
            json,
            "threadFlows",
            List.of(steps),
            all ->
                flow ->
                    Json.objects(
                        flow,
                        "locations",
                        all,
                        step -> entry -> Json.object(entry, "location", station(step))));
  }

  private Json.Content station(ReportedFinding.Station step) {
    return json -> {
      Json.object(
          json,
          "physicalLocation",
          physical -> {
            artifact(physical, step.path());
            Json.object(
                physical, "region", region -> region.writeNumberField("startLine", step.line()));
          });
      message(json, "message", step.text());
    };
  }

  private Json.Content fix(String path, ReportedFinding.Proposal fix) {
    return json -> {
      message(
          json,
          "description",
          fix.preview()
              + (fix.helper().isEmpty()
                  ? ""
                  : " (castfix fix also writes the helper, " + fix.helper() + ")"));
      Json.objects(
          json,
          "artifactChanges",
          List.of(path),
          file ->
              change -> {
                artifact(change, file);
                Json.objects(
                    change,
                    "replacements",
                    fix.replacements(),
                    replacement ->
                        edit -> {
                          region(edit, "deletedRegion", replacement.span());
                          text(edit, "insertedContent", replacement.text());
                        });
              });
    };
  }

  private void location(JsonGenerator json, String path, ReportedFinding.Span span)
      throws IOException {
    Json.objects(
        json,
        "locations",
        List.of(span),
        only ->
            location ->
                Json.object(
                    location,
                    "physicalLocation",
                    physical -> {
                      artifact(physical, path);
                      region(physical, "region", only);
                    }));
  }

  private void artifact(JsonGenerator json, String path) throws IOException {
    Json.object(
        json,
        "artifactLocation",
        artifact ->
            artifact.writeStringField(
                "uri", PathNames.percentEncoded(Bytes.encode(checkout.path(path)))));
  }

  private static void region(JsonGenerator json, String name, ReportedFinding.Span span)
      throws IOException {
    Json.object(
        json,
        name,
        region -> {
          region.writeNumberField("startLine", span.line());
          region.writeNumberField("startColumn", span.column());
          region.writeNumberField("endLine", span.endLine());
          region.writeNumberField("endColumn", span.endColumn());
        });
  }

  /** In a message, braces mark a placeholder, and "[text](target)" is a link. */
  private static void message(JsonGenerator json, String name, String text) throws IOException {
    text(json, name, text.replace("{", "{{").replace("}", "}}").replace("](", "\\]("));
  }

  private static void text(JsonGenerator json, String name, String text) throws IOException {
    Json.object(json, name, object -> object.writeStringField("text", text));
  }
}
