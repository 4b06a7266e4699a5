package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Output;
import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest extends ProjectTest {
  private static final String LIBRARY =
      """
      <?php
      function seen($v) { return (int) $v; }
      function clean($v) { return (float) $v; }
      function unused($v) { return (object) $v; }
      function proved(int $v) { return (int) $v; }
      function each_($list) { settype($list[0], 'int'); return array_map('intval', $list); }
      """;

  private static final String MAIN =
      "<?php require __DIR__ . '/lib.php';\necho seen('12 secret'), seen('3x'), seen(4), clean('1.5'), proved(1), __LINE__, \"\\n\";\n";

  @BeforeEach
  void writeProgram() {
    project.write("lib.php", LIBRARY).write("main.php", MAIN);
  }

  private List<String> rows(String log) {
    return project
        .read(log)
        .lines()
        .map(line -> new Output(0, line, "").json())
        .map(
            row ->
                row.find("line").value()
                    + " "
                    + row.required("outcome")
                    + " "
                    + row.required("shape"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mount where the system allows it", "copy"})
  void aCommandAndItsChildrenRunTracedAndTheSourceStays(String view) {
    project.write(
        "parent.php",
        "<?php echo shell_exec(escapeshellarg(PHP_BINARY) . ' -n main.php'); file_put_contents('result.txt', 'kept'); exit(3);");
    String printed = project.php("main.php");
    Output output =
        project
            .with("CASTFIX_TRACE_VIEW", view)
            .exec(Sandbox.castfix("trace", "--output", "log.jsonl", "--", "php", "parent.php"))
            .expect(3);
    assertEquals(printed, output.out());
    output.says("Traced 5 sites: 1 fuzzy, 1 ran clean, 3 never ran.");
    assertEquals(
        List.of("2 fuzzy number followed by text", "2 clean int", "3 clean numeric string"),
        rows("log.jsonl"));
    assertFalse(project.read("log.jsonl").contains("secret"));
    assertEquals(
        List.of(LIBRARY, "kept"), List.of(project.read("lib.php"), project.read("result.txt")));
    assertEquals(5, project.files().size());
  }

  @Test
  void killingTheRunLeavesTheSourceAlone() throws Exception {
    Map<String, String> before = project.write("trace.jsonl", "").files();
    Process run =
        project
            .process(Sandbox.castfix("trace", "--", "php", "-r", "echo 1; fgets(STDIN);"))
            .start();
    assertEquals('1', run.getInputStream().read());
    assertEquals(before, project.files());
    List<ProcessHandle> children = run.descendants().toList();
    run.destroy();
    run.waitFor();
    children.forEach(child -> child.onExit().join());
    assertEquals(before, project.files());
  }

  private String runTraced(String log) {
    return project.with("CASTFIX_TRACE", log).php("main.php");
  }

  @Test
  void evidenceMakesASiteCertainAfterItHasMoved() {
    String printed = project.php("main.php");
    project.fix("--strategy trace");
    assertEquals(LIBRARY.lines().count(), project.read("lib.php").lines().count());
    assertTrue(project.read("lib.php").contains("proved(int $v) { return (int) $v; }"));
    assertEquals(printed, runTraced("log.jsonl"));
    project.run("fix --level possible").expect(2).says("--untrace");
    project.fix("--untrace");
    assertEquals(Set.of("lib.php", "main.php", "log.jsonl"), project.files().keySet());
    assertEquals(LIBRARY, project.read("lib.php"));

    project.write("lib.php", LIBRARY.replace("<?php\n", "<?php\n\n\n"));
    List<Map<String, Object>> findings = project.findings("--evidence log.jsonl --level possible");
    assertEquals(
        List.of("certain", "possible", true),
        List.of(
            findings.get(0).get("level"),
            findings.get(1).get("level"),
            findings.get(1).get("ranClean")));
    project.fix("--evidence log.jsonl --level certain").says("1 fix");
    project
        .write("log.jsonl", project.read("log.jsonl") + "{\"version\":1,\"pa")
        .write("castfix.toml", "evidence = ['log.jsonl']");
    project.run("check").expect(0).says("2 stale rows").says("1 cut-off");
  }

  /** Users have stored such logs, so this one must go on matching. */
  @Test
  void aLogOfVersionOneIsWrittenAndRead() {
    String stored =
        Sandbox.io(
            () -> Files.readString(Sandbox.REPOSITORY.resolve("fixtures/stored/trace-1.jsonl")));
    assertEquals(
        List.of("lib.php:2 certain"),
        project.write("old.jsonl", stored).places("--evidence old.jsonl"));
    project.fix("--strategy trace");
    runTraced("log.jsonl");
    assertEquals(stored, project.read("log.jsonl"));
    project
        .write("new.jsonl", "{\"version\":2}")
        .run("check --evidence new.jsonl")
        .expect(2)
        .says("new.jsonl:1: the trace log has version 2");
  }

  @Test
  void aLogThatCannotBeWrittenBreaksNothing() {
    project.write(
        "main.php",
        MAIN.replace("require", "set_error_handler(fn () => exit(9)); require")
            + "var_dump(error_get_last(), each_(['1x', '2y']));");
    String printed = project.php("main.php");
    project.fix("--strategy trace");
    assertEquals(printed, runTraced("no/such/folder.jsonl"));
    assertEquals(printed, runTraced(""));
  }

  @Test
  void manyProcessesWriteWholeRowsWithValuesIfAsked() {
    project
        .write("castfix.toml", "[trace]\nvalues = true")
        .write("main.php", "<?php require 'lib.php'; seen(\"\\xff\\\"\\n\"); each_(['1x', 'z']);")
        .fix("--strategy trace");
    project
        .with("CASTFIX_TRACE", "log.jsonl")
        .exec("sh", "-c", "for i in $(seq 20); do php main.php & done; wait")
        .expect(0);
    assertEquals(80, rows("log.jsonl").size());
    assertTrue(project.read("log.jsonl").contains("\"value\":\"\\u00ff\\u0022\\u000a\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "deprecate # 16384 Partial string conversion from \"1x\" to int|16384 Conversion from bool to object is deprecated|",
        "throw # Cannot convert string \"1x\" to int: trailing data|Cannot convert bool to object|"
      })
  void aSettingRaisesWhatTheRfcWould(String mode, String printed) {
    project.write(
        "main.php",
        "<?php require 'lib.php'; set_error_handler(function ($level, $text) { echo \"$level $text|\"; });\nforeach ([['seen', '1x'], ['seen', '1'], ['unused', true]] as [$f, $v]) { try { $f($v); } catch (TypeError $e) { echo $e->getMessage(), '|'; } }");
    project.write("castfix.toml", "[trace]\nmode = '" + mode + "'").fix("--strategy trace");
    assertEquals(printed, runTraced(""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\n<p><?= X ?></p>",
        "<b>\r\n<?php\r\necho X;",
        "#!/usr/bin/env php\n<?php declare(strict_types=1) ?>\n<?= X ?>",
        "<?php namespace A { echo X; }",
        "\u00ef\u00bb\u00bf<? echo X ?>",
        "<?php\n/** Doc. */\nnamespace A;\nuse B;\necho(X);"
      })
  void tracingFitsEveryKindOfFileStartAndComesOutAgain(String shape) {
    Map<String, String> before =
        project
            .write("main.php", shape.replace("X", "(int) ($_GET[0] ?? '7x') + __LINE__"))
            .files();
    String printed = project.php("main.php");
    project.fix("--strategy trace main.php");
    assertNotEquals(before, project.files());
    assertEquals(printed, runTraced(""));
    project.fix("--untrace main.php");
    assertEquals(before, project.files());
  }
}
