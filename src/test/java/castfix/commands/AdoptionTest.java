package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Output;
import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AdoptionTest extends ProjectTest {
  private static final String TWO =
      "<?php\nfunction f(string $a, string $b) {\n    $x = (int) $a;\n    return (float) $b;\n}\n";

  @Test
  void commentsIgnoreFindingsAndUnusedOnesAreReported() {
    project.write("whole.php", LIKELY + "// @castfix-ignore-file generated");
    project.write(
        "a.php",
        """
        <?php
        (int) $_GET[0]; // @castfix-ignore
        // @castfix-ignore fuzzy-int-cast it is an id
        (int) $_GET[1] + (float) $_GET[2];
        /** @castfix-ignore legacy code */
        (int) $_GET[3];
        (int) $_GET[4];
        (int) 1.5; // @castfix-ignore
        (int) $_GET[5]; // @castfix-ignore fuzzy-int-cats
        (int) $below; // @castfix-ignore
        strlen(null); // @castfix-ignore php81
        (int) $_GET['@castfix-ignore'];
        """);
    assertEquals(
        List.of(4, 7, 9, 12),
        project.findings("").stream().map(finding -> finding.get("line")).toList());
    Output output = project.run("check --format json").says("did you mean \\\"fuzzy-int-cast\\\"");
    assertEquals(
        List.of(8, 9),
        output.list("warnings").stream().map(warning -> warning.get("line")).toList());
    project.fix("");
    assertTrue(project.read("a.php").contains("(int) $_GET[1] + Cast::float($_GET[2])"));
  }

  @Test
  void aBaselineHidesOldFindingsWhereverTheyMove() {
    project.write("b.php", TWO).write("a.php", LIKELY).run("baseline").expect(0);
    project.run("check").expect(0).says("3 findings in the baseline");
    project.write(
        "b.php",
        TWO.replace("<?php\n", "<?php\n\n\n").replace("(int) $a;", "(int)$a;\n    (int) $a;"));
    assertEquals(List.of("b.php:6 likely"), project.places(""));
    assertEquals(4, project.findings("--no-baseline").size());

    project
        .write("b.php", TWO.replace("(int) $a", "1"))
        .run("check")
        .expect(0)
        .says("stale baseline entry: b.php no longer has (int) $a");
    assertFalse(project.run("check a.php").err().contains("stale"));
    project.run("baseline b.php").expect(0);
    assertFalse(project.run("check").expect(0).err().contains("stale"));
  }

  /** Users have stored this file, so it must go on matching. */
  @Test
  void aBaselineOfVersionOneIsWrittenAndRead() {
    project.write("b.php", TWO).run("baseline").expect(0);
    assertEquals(
        Sandbox.io(
            () -> Files.readString(Sandbox.REPOSITORY.resolve("fixtures/stored/baseline-1.jsonl"))),
        project.read("castfix-baseline.jsonl"));
    project
        .write(
            "castfix-baseline.jsonl",
            "\u00ef\u00bb\u00bf" + project.read("castfix-baseline.jsonl").replace("\n", "\r\n"))
        .run("check")
        .expect(0);
  }

  @Test
  void aDamagedOrNewerBaselineIsRefusedAndKept() {
    for (String text : List.of("{\"version\":2}\n", "{\"version\":1}\n<<<<<<< HEAD\n")) {
      project
          .write("a.php", LIKELY)
          .write("castfix-baseline.jsonl", text)
          .run("baseline")
          .expect(2)
          .says("castfix-baseline.jsonl:" + text.lines().count());
      assertEquals(text, project.read("castfix-baseline.jsonl"));
    }
  }

  @Test
  void anInteractiveRunDoesWhatEachAnswerSays() {
    project.write(
        "a.php",
        "<?php\n"
            + IntStream.range(0, 6)
                .mapToObj(i -> "  (int) $_GET[" + i + "];\n")
                .collect(Collectors.joining())
            + "?>\n<b><?= (int) $_GET[6] ?></b>");
    project
        .typing("a\ns\nwhat\np\nval\na\ni\nends ?> here\ns\ns\ni\n*/ too\n")
        .run("fix --interactive")
        .expect(0)
        .says("comes from $_GET");
    assertTrue(
        project
            .read("a.php")
            .endsWith(
                """
          Cast::int($_GET[0]);
          (int) $_GET[1];
          Cast::validateInt($_GET[2]);
          // @castfix-ignore fuzzy-int-cast ends ? > here
          (int) $_GET[3];
          (int) $_GET[4];
          (int) $_GET[5];
        ?>
        <b><?= /* @castfix-ignore fuzzy-int-cast * / too */ (int) $_GET[6] ?></b>"""),
        project.read("a.php"));
    project.typing("a\nq\n").run("fix --interactive").expect(0);
    assertEquals(2, project.findings("").size(), "what was accepted before quitting is written");
  }
}
