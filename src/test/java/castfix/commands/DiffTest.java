package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.lexer.Bytes;
import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiffTest extends ProjectTest {
  private void writeVariants() {
    String code =
        "<?php\nfunction f(string $s) {\n    $n = '\u00e9';\n    return (int) $s;\n}\n\n\n\n\n\n\n\necho f('3x'), (float) '1y';";
    project
        .write("plain.php", code + "\n")
        .write("no newline.php", code)
        .write("crlf.php", code.replace("\n", "\r\n"))
        .write("cr.php", code.replace("\n", "\r"));
    project
        .write("bom.PHP", "\u00ef\u00bb\u00bf" + code)
        .write("mixed.php", code.replace("{\n", "{\r\n"))
        .write("caf\u00c3\u00a9.php", code.replace("\u00e9", "\u0093\u00fa\u0096{"));
    project.write("latin-\u00e9.php", code).write("quo\"te\t.php", code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "git apply --whitespace=nowarn ../changes.patch",
        "patch --binary -p1 -i ../changes.patch"
      })
  void theDiffAppliesAndGivesWhatFixWrites(String tool) throws IOException {
    writeVariants();
    Map<String, String> before = project.files();
    Files.write(
        folder.resolve("changes.patch"),
        Bytes.of(project.run("diff --strategy sanitize").expect(0).out()));
    assertEquals(before, project.files());
    Sandbox patched = new Sandbox(folder, "patched");
    before.forEach(patched::write);
    patched.exec(tool.split(" ")).expect(0);
    project.fix("--strategy sanitize");
    assertEquals(project.files(), patched.files());
    assertEquals(before.size() + 1, patched.files().size());
  }

  @Test
  void filesAsPeopleSaveThemGiveTheSameFindingsAndKeepTheirLineEnds() {
    writeVariants();
    Map<Object, List<String>> byFile =
        project.findings("").stream()
            .collect(
                Collectors.groupingBy(
                    finding -> finding.get("path"),
                    Collectors.mapping(
                        finding -> finding.get("line") + ":" + finding.get("column"),
                        Collectors.toList())));
    assertEquals(project.files().size(), byFile.size());
    assertEquals(Set.of(List.of("4:12", "13:15")), Set.copyOf(byFile.values()));
    project.fix("--strategy filter --level likely --rules fuzzy-int-cast");
    project.write("crlf.php", project.read("crlf.php") + "(int) $_GET;\r\n(int) $_GET[0];").fix("");
    assertFalse(project.read("crlf.php").replace("\r\n", "").matches("(?s).*[\r\n].*"));
    assertFalse(project.read("cr.php").contains("\n"));
  }

  @Test
  void aDiffThatReachesAboveTheWorkingDirectorySaysSo() {
    project.write("castfix.toml", "").write("lib/a.php", LIKELY).write("views/b.php", LIKELY);
    project.runIn("views", "diff").expect(0).says("reaches above the working directory");
    assertFalse(project.run("diff").err().contains("reaches above"));
  }

  @Test
  void accentedNamesWorkUnderTheCLocale() {
    project.write("caf\u00c3\u00a9/\u00c3\u00bc.php", LIKELY).with("LC_ALL", "C");
    project.exec(Sandbox.castfix("check")).expect(1).says("caf\u00e9/\u00fc.php:2");
    project.exec(Sandbox.castfix("fix")).expect(0);
    assertTrue(project.read("caf\u00c3\u00a9/\u00c3\u00bc.php").contains("Cast::int"));
  }
}
