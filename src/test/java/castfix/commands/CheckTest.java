package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.lexer.Bytes;
import castfix.recipes.all.Recipes;
import castfix.support.Output;
import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest extends ProjectTest {
  @Test
  void aFindingSaysWhatHappensWhyAndWhatToDo() {
    project.write(
        "src/Upload.php",
        "<?php\nfunction f() {\n\t$limit = ini_get('a');\n\t$max = (int) $limit + (int) $b->c;\n}\n");
    Output output = project.run("check src").expect(1);
    assertEquals(
        """
        src/Upload.php:4:9  likely  fuzzy-int-cast
            4 | \t$max = (int) $limit + (int) $b->c;
              | \t       ^^^^^^^^^^^^
              $limit comes from ini_get() on line 3 and may hold text such as "8M"
              converting a non-numeric string to int silently drops the text
              fix: Cast::int($limit)

        """,
        output.out());
    assertTrue(output.err().endsWith("Next: castfix diff src\n"));
    output.says("1 more site below this level; --level possible includes it.");
  }

  @Test
  void theExitStatusTellsFindingsFromFailures() {
    project.write("safe.php", "<?php (int) 1.5;");
    project.run("check --level safe").expect(0).says("safe.php:1:7  safe");
    project.run("diff --exit-code").expect(0);
    project.write("a.php", LIKELY);
    project.run("diff").expect(0);
    project.run("diff --exit-code").expect(1);
    project.run("check missing.php").expect(2).says("missing.php:1:1: no such file");
  }

  @Test
  void oneBadFileCostsOnlyItself() {
    project
        .write("a.php", LIKELY)
        .write("b.php", "<?php\n\nfoo(;")
        .write("c.php", Bytes.string(LIKELY.getBytes(StandardCharsets.UTF_16)));
    List<Map<String, Object>> errors = project.run("check --format json").expect(2).list("errors");
    assertEquals(
        List.of("b.php", 3, 5),
        Stream.of("path", "line", "column").map(errors.get(0)::get).toList());
    project.run("fix").expect(2).says("c.php:1:1: the file is UTF-16");
    assertTrue(project.read("a.php").contains("Cast::int"));
    assertEquals("<?php\n\nfoo(;", project.read("b.php"));
  }

  @ParameterizedTest
  @CsvSource({
    "chek, check",
    "check --levle certain, --level",
    "check --level likley, likely",
    "check --rules fuzzy-cast, fuzzy-casts",
    "fix --strategy valdate, validate",
    "check --format sarf, sarif",
    "recipes unset-cats, unset-cast"
  })
  void aMistypedWordGetsASuggestion(String line, String meant) {
    project.run(line).expect(2).says("did you mean \"" + meant + "\"?");
  }

  @Test
  void everyCommandHasHelpWithExamples() {
    String overview = project.run("--help").expect(0).out();
    for (String command :
        "check diff fix baseline trace init explain recipes parse completion".split(" ")) {
      assertTrue(overview.contains("  " + command + " "));
      project.run(command + " --help").expect(0).says("Examples:\n  castfix " + command);
    }
    project.run("recipes fuzzy-int-cast").expect(0).says("Cast::int(");
    assertEquals(Recipes.ALL.size(), project.run("recipes --format json").list("recipes").size());
  }

  @Test
  void completionOffersFlagsAndTheirValues() {
    project.write("completion.sh", project.run("completion bash").expect(0).out());
    String script =
        ". ./completion.sh; COMP_WORDS=(castfix fix %s); COMP_CWORD=%d; _castfix; echo \"${COMPREPLY[*]}\"";
    assertEquals("--interactive\n", project.exec("bash", "-c", script.formatted("--int", 2)).out());
    assertEquals(
        "validate\n", project.exec("bash", "-c", script.formatted("--strategy v", 3)).out());
  }

  @Test
  void colourIsForTerminalsAndSourceNeverControlsOne() {
    project.write("a.php", "<?php (int) $_GET['\033]0;x\007\u00c2\u009b']; // \033[2J\n");
    assertFalse(project.run("check").out().contains("\033"));
    assertFalse(project.run("check --format json").out().matches("(?s).*[\\x1b\\x9b].*"));
    assertTrue(project.run("diff").out().contains("\033[2J"), "a piped diff must apply");
    project.onTerminal();
    for (String command : List.of("check", "diff")) {
      String shown = project.run(command).out();
      assertTrue(shown.contains("\033[0m") && shown.contains("\\x1b[2J"));
      assertFalse(shown.replaceAll("\033\\[\\d+m", "").matches("(?s).*[\\x07\\x1b\\x9b].*"));
    }
    assertFalse(project.with("NO_COLOR", "1").run("diff").out().contains("\033"));
  }

  @Test
  void castsInOtherTemplatesAreCountedInAWarning() {
    project
        .write("view.php", "{{ (int) $a }} {{-- (int) $b --}}\n@php intval($d) @endphp\n")
        .write("page.php", "<p>(int) is a word</p>");
    Output output = project.run("check").says("view.php:1:4: 2 casts in template syntax");
    assertFalse(output.err().contains("page.php"));
  }

  @Test
  void aCommentThatIsNeverClosedIsAnErrorOnlyFromPhp8() {
    project.write("a.php", LIKELY + "/* the end");
    project.run("check").expect(2).says("a.php:3:1: syntax error: a comment that is never closed");
    project.run("check --php 8.0").expect(2);
    project.fix("--php 7.4");
    assertTrue(project.read("a.php").endsWith("Cast::int($_GET['n'] ?? '4x');\n/* the end"));
    project.write("composer.json", "{\"require\": {\"php\": \"^7.2\"}}").run("parse").expect(0);
  }

  @Test
  void resultsDependNeitherOnThreadsNorOnTheNamedPaths() {
    project
        .write("composer.json", "{}")
        .write(
            "vendor/acme/Clock.php",
            "<?php class Clock { function now(): int {} static function raw() { return 1; } }");
    project.write("lib/half.php", "<?php function half($n) { return $n / 2; }");
    for (int i = 0; i < 20; i++) {
      project.write(
          "src/" + i + ".php",
          "<?php function f"
              + i
              + "(Clock $c) {\n(int) half(1);\n(int) $c->now();\n(int) Clock::raw(); }");
    }
    assertEquals(
        List.of("src/7.php:2 safe", "src/7.php:3 safe", "src/7.php:4 possible"),
        project.places("--level safe src/7.php"));
    assertEquals(
        project.run("check --level safe --jobs 1").out(),
        project.run("check --level safe --jobs 7 src lib").out());
    assertEquals(
        project.run("diff --level possible --jobs 1").out(),
        project.run("diff --level possible --jobs 7").out());
  }

  @Test
  void aWalkInAFileWithoutSitesEndsOnlyTheProofsOfItsOwnClass() {
    project
        .write("a.php", "<?php final class A { function f($g) { array_walk($this, $g); } }")
        .write(
            "b.php",
            "<?php final class B { private $n = 1; function f() { return (int) $this->n; } }");
    assertEquals(List.of("b.php:1 safe"), project.places("--level safe"));
    project.write("a.php", "<?php function f(B $b, $g) { array_walk($b, $g); }");
    assertEquals(List.of("b.php:1 possible"), project.places("--level safe"));
  }

  @Test
  void theSyntaxSamplesParse() {
    project
        .run("parse", Sandbox.REPOSITORY.resolve("fixtures/syntax").toString())
        .expect(0)
        .says("4 of 4 files");
    project
        .write("a.php", "<?php 1;")
        .run("parse --tree a.php")
        .expect(0)
        .says("  EXPRESSION_STATEMENT\n    NUMBER");
  }
}
