package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.config.Entry;
import castfix.lexer.Bytes;
import castfix.support.Output;
import castfix.support.ProjectTest;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** How ways and trust show in the reports, the summary and the config. */
class TrustTest extends ProjectTest {
  private static final String SITES =
      """
      <?php
      /** @param int $n */
      function documented($n) { return (int) $n; }
      function called($n) { return (int) $n; }
      function stored(PDO $db) { return (int) $db->query('SELECT id FROM orders')->fetchColumn(); }
      function both($n) { return (int) $n; }
      /** @param int $n */
      function relay($n) { called(1); both($n); return (int) strlen($n); }
      """;

  private void writeSites() {
    project.write("a.php", SITES).write("schema.sql", "CREATE TABLE orders (id int);\n");
  }

  private List<String> assumptions() {
    return project.run("check --level safe --format json").json().find("findings").items().stream()
        .map(finding -> String.join("+", finding.list("assumes", Entry::string)))
        .toList();
  }

  @Test
  void aProofNamesJustWhatItNeeds() {
    writeSites();
    project.write("castfix.toml", "trust = [\"callers\", \"schema\", \"phpdoc\"]\n");
    assertEquals(List.of("phpdoc", "callers", "schema", "phpdoc+callers", ""), assumptions());
    project.run("check --level safe").expect(0).says("(trusting phpdoc and callers)");
    project.write("castfix.toml", "trust-phpdoc = true\n");
    assertEquals(List.of("phpdoc", "", "", "", ""), assumptions());
    project
        .write("castfix.toml", "trust = [\"docs\"]\n")
        .run("check")
        .expect(2)
        .says("castfix.toml:1");
  }

  @Test
  void theSummaryAndInitSayWhatTrustIsWorth() {
    writeSites();
    project.run("check").expect(0).says("\"phpdoc\" 1, \"schema\" 1, \"callers\" 1.");
    project.run("init").expect(0);
    assertTrue(
        project
            .read("castfix.toml")
            .contains("\n# trust = [\"phpdoc\", \"schema\", \"callers\"]\n"));
    project.write("composer.json", "{\"name\": \"shop/library\"}").run("init --force").expect(0);
    assertTrue(project.read("castfix.toml").contains("\n# trust = [\"phpdoc\", \"schema\"]\n"));
  }

  @Test
  void aSchemaIsReadHoweverItWasSaved() {
    writeSites();
    project.write("castfix.toml", "trust = [\"schema\"]\n");
    for (Charset charset :
        List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      project.write(
          "schema.sql",
          Bytes.string("\ufeffCREATE TABLE orders (\r\n id int\r\n);\r\n".getBytes(charset)));
      assertEquals("schema", assumptions().get(2), charset.name());
    }
  }

  @Test
  void eachReportShowsTheWay() {
    project.write("input.php", "<?php\nfunction input($key) { return $_GET[$key]; }\n");
    project.write("a.php", "<?php\n" + "echo (int) input('a');\n".repeat(3));
    project
        .run("check")
        .expect(1)
        .says("may come from $_GET at input.php:2")
        .says("  a.php:3  is returned by input()\n")
        .says("3 come from $_GET at input.php:2");
    Entry finding = project.run("check --format json").json().find("findings").items().get(0);
    assertEquals(
        List.of(
            Map.of("path", "input.php", "line", 2, "text", "$_GET"),
            Map.of("path", "a.php", "line", 2, "text", "is returned by input()")),
        Output.objects(finding.find("way")));
    Entry result =
        project
            .run("check --format sarif")
            .json()
            .find("runs")
            .items()
            .get(0)
            .find("results")
            .items()
            .get(0);
    assertEquals(
        List.of("input.php", "a.php", "a.php"),
        result
            .find("codeFlows")
            .items()
            .get(0)
            .find("threadFlows")
            .items()
            .get(0)
            .list(
                "locations",
                step ->
                    step.find("location", "physicalLocation", "artifactLocation", "uri").string()));
    project.run("check --format html").says("\"origin\":\"$_GET at input.php:2\"");
  }
}
