package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.config.Entry;
import castfix.lexer.Bytes;
import castfix.support.Output;
import castfix.support.ProjectTest;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class ReportsTest extends ProjectTest {
  private static final String NAME = "a,b: <c>&%.php";

  /** The cast is the 17th character of its line, after a tab and one beyond the basic plane. */
  private static final String CODE =
      Bytes.encode("<?php\n\techo '\ud83d\ude00\u00e9', 1 + (int) $_GET['</script>%{0}\033\"'];\n");

  @BeforeEach
  void writeFile() {
    project.write(NAME, CODE);
  }

  private Output report(String format) {
    return project.run("check --format " + format).expect(1);
  }

  @Test
  void githubCommandsEscapeTheirPropertiesAndData() {
    String out = report("github").out();
    assertTrue(
        out.startsWith(
            "::warning file=a%2Cb%3A <c>&%25.php,line=2,col=17,endColumn=46,title=fuzzy-int-cast (likely)::"),
        out);
    assertTrue(out.contains("%0Afix: Cast::int($_GET['</script>%25{0}\\x1b"), out);
    assertEquals(1, out.lines().count());
  }

  @Test
  void gitlabFingerprintsAreUniqueAndSurviveMovedLines() {
    Supplier<List<Object>> fingerprints =
        () ->
            Output.objects(report("gitlab").json()).stream()
                .map(issue -> issue.get("fingerprint"))
                .toList();
    project.write("twin.php", CODE + "?>" + CODE);
    List<Object> before = fingerprints.get();
    assertEquals(3, Set.copyOf(before).size());
    project.write(NAME, "\n\n" + CODE);
    assertEquals(before, fingerprints.get());
  }

  @Test
  void checkstyleIsWellFormedXml() throws Exception {
    project.run("check --format checkstyle --output out/report.xml").expect(1);
    Element error =
        (Element)
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(project.path("out/report.xml").toFile())
                .getElementsByTagName("error")
                .item(0);
    assertEquals(NAME, ((Element) error.getParentNode()).getAttribute("name"));
    assertEquals(
        List.of("2", "17", "warning", "castfix.fuzzy-int-cast"),
        Stream.of("line", "column", "severity", "source").map(error::getAttribute).toList());
  }

  private static Entry first(Entry list) {
    return (Entry) ((List<?>) list.value()).get(0);
  }

  @Test
  void aSarifFixGivesWhatFixWrites() {
    Entry result = first(first(report("sarif").json().find("runs")).find("results"));
    assertTrue(result.find("message", "text").string().contains("{{0}}"));
    Entry change = first(first(result.find("fixes")).find("artifactChanges"));
    assertEquals("a%2Cb%3A%20%3Cc%3E%26%25.php", change.find("artifactLocation", "uri").string());
    List<?> replacements = (List<?>) change.find("replacements").value();
    StringBuilder text = new StringBuilder(Bytes.decode(CODE));
    for (int i = replacements.size() - 1; i >= 0; i--) {
      Entry replacement = (Entry) replacements.get(i);
      text.replace(
          offset(replacement, "start"),
          offset(replacement, "end"),
          replacement.find("insertedContent", "text").string());
    }
    project.fix("");
    assertEquals(Bytes.decode(project.read(NAME)), text.toString());
  }

  private static int offset(Entry replacement, String side) {
    String text = Bytes.decode(CODE);
    int lineStart =
        (int) replacement.find("deletedRegion", side + "Line").value() == 1
            ? 0
            : text.indexOf('\n') + 1;
    return text.offsetByCodePoints(
        lineStart, (int) replacement.find("deletedRegion", side + "Column").value() - 1);
  }

  @Test
  void theHtmlReportIsOneFileInWhichSourceIsOnlyData() {
    String html = report("html").out();
    assertEquals(2, html.split("</script>", -1).length - 1);
    assertFalse(html.matches("(?s).*(src|href)=.*"));
    String data =
        html.replaceFirst("(?s).*application/json\">", "").replaceFirst("(?s)</script>.*", "");
    assertEquals(NAME, new Output(0, data, "").list("findings").get(0).get("path"));
  }

  @Test
  void aReportNeverReplacesSource() {
    project.run("check --output", NAME).expect(2).says("is a PHP file");
    assertEquals(CODE, project.read(NAME));
  }
}
