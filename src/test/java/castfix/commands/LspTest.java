package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.lexer.Bytes;
import castfix.support.Dice;
import castfix.support.Editor;
import castfix.support.Output;
import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import castfix.support.Tangle;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The language server, as an editor uses it. */
class LspTest extends ProjectTest {
  private static final String CREATES =
      "{workspace: {workspaceEdit: {resourceOperations: [create]}}}";
  private static final String RESOLVES =
      "{textDocument: {codeAction: {resolveSupport: {properties: [edit]}}}, workspace: {workspaceEdit: {resourceOperations: [create]}}}";
  private static final String CALLEE = "<?php\nfunction size($v) { return (int) $v; }\n";

  private static List<String> places(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .filter(one -> one.getCode() != null)
        .map(
            one ->
                one.getRange().getStart().getLine()
                    + 1
                    + ":"
                    + (one.getRange().getStart().getCharacter() + 1)
                    + " "
                    + one.getMessage().getLeft().lines().findFirst().orElse(""))
        .toList();
  }

  private static CodeAction titled(List<CodeAction> actions, String part) {
    return actions.stream()
        .filter(action -> action.getTitle().contains(part))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void unsavedTextInOneFileShowsInAnotherWithItsWay() throws IOException {
    project.write("a.php", CALLEE).write("b.php", "<?php\n");
    try (Editor editor = new Editor(project, "{}")) {
      assertEquals(List.of(), editor.type("a.php", CALLEE));
      editor.type("b.php", "<?php\n\nsize($_GET['n']);\n");
      Diagnostic found = editor.until("a.php", all -> all.size() == 1).get(0);
      assertEquals(DiagnosticSeverity.Warning, found.getSeverity());
      assertEquals(
          editor.uri("b.php"), found.getRelatedInformation().get(0).getLocation().getUri());
      assertEquals(
          2, found.getRelatedInformation().get(0).getLocation().getRange().getStart().getLine());
      editor.close("b.php");
      editor.until("a.php", List::isEmpty);
    }
    assertEquals(Map.of("a.php", CALLEE, "b.php", "<?php\n"), project.files());
  }

  @ParameterizedTest
  @CsvSource({"utf-8, 17", "utf-16, 14", "utf-32, 13"})
  void positionsAreInTheClientsEncoding(String encoding, int column) throws IOException {
    try (Editor editor =
        new Editor(project, "{general: {positionEncodings: [other, '" + encoding + "']}}")) {
      assertEquals(encoding, editor.offered.getPositionEncoding());
      String name = "a é+[1].php";
      Range range = editor.type(name, "<?php\r\n\recho 'é😀' ,  (int) '3x';").get(0).getRange();
      assertEquals(new Range(new Position(2, column), new Position(2, column + 10)), range);
      assertNull(editor.hover(name, 2, column - 1));
      assertEquals(range, editor.hover(name, 2, column).getRange());
    }
  }

  @Test
  void hoverGivesTheProofOfASafeCast() throws IOException {
    try (Editor editor = new Editor(project, "{}")) {
      assertEquals(List.of(), editor.type("a.php", "<?php\necho (int) round($x);\n"));
      String text = editor.hover("a.php", 1, 7).getContents().getRight().getValue();
      assertTrue(text.startsWith("safe (fuzzy-int-cast)") && text.contains("round"), text);
    }
  }

  @Test
  void halfTypedCodeKeepsTheFindingsAroundIt() throws IOException {
    try (Editor editor = new Editor(project, "{}")) {
      editor.type("a.php", LIKELY);
      List<Diagnostic> broken = editor.type("a.php", LIKELY.replace("<?php\n", "<?php\nif ($a\n"));
      assertEquals(2, broken.get(0).getRange().getStart().getLine());
      assertTrue(broken.get(1).getMessage().getLeft().startsWith("not checked until it parses"));
      assertEquals(List.of(), editor.actions("a.php", 2));
      String whole = new Tangle(new Dice()).file(1);
      for (int end = 0; end <= whole.length(); end += 3) {
        assertFalse(
            editor.type("a.php", whole.substring(0, end)).toString().contains("internal error"));
      }
      assertEquals(1, editor.type("a.php", LIKELY).size());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", CREATES, RESOLVES})
  void fixingAllGivesWhatTheCommandWrites(String capabilities) throws IOException {
    Sandbox twin = new Sandbox(folder.resolve("twin"));
    String page =
        "<?php\r\nfunction page() { echo 'é', (int) ($_GET['a'] ?? '4x'), (float) ($_GET['b'] ?? '2y'); }\r\n";
    for (Sandbox one : List.of(project, twin)) {
      one.write("index.php", "<?php\nrequire __DIR__ . '/inc/start.php';\npage();\n")
          .write("inc/start.php", Bytes.encode("\ufeff<?php require __DIR__ . '/page.php';\n"))
          .write("inc/page.php", Bytes.encode(page));
    }
    twin.fix("");
    try (Editor editor = new Editor(project, capabilities)) {
      editor.type("inc/page.php", page);
      editor.apply(editor.actions("inc/page.php", 0, "source.fixAll").get(0));
      editor.until("inc/page.php", List::isEmpty);
    }
    assertEquals(twin.files(), project.files());
    assertTrue(project.php("index.php").endsWith("42"));
  }

  @Test
  void eachStrategyIsOfferedAndALaterFixUsesTheSameHelper() throws IOException {
    String code =
        "<?php\necho (int) ($_GET['a'] ?? '4');\necho (int) ($_GET['b'] ?? '2x');\necho (int) ($_GET['c'] ?? '1x');\n";
    project.write("a.php", code);
    try (Editor editor = new Editor(project, RESOLVES)) {
      editor.type("a.php", code);
      editor.apply(titled(editor.actions("a.php", 3), "Ignore"));
      List<CodeAction> actions = editor.actions("a.php", 2);
      assertTrue(
          actions.get(0).getIsPreferred() && actions.get(0).getTitle().endsWith("(preserve)"));
      editor.apply(actions.get(0));
      CodeAction stale = titled(actions, "Fix all");
      assertThrows(CompletionException.class, () -> editor.apply(stale));
      int line =
          editor.until("a.php", all -> all.size() == 1).get(0).getRange().getStart().getLine();
      editor.apply(titled(editor.actions("a.php", line), "(filter, changes behaviour)"));
      editor.until("a.php", List::isEmpty);
    }
    assertEquals(2, project.files().size());
    assertEquals("421", project.php("a.php"));
  }

  @Test
  void itFollowsTheDiskTheConfigAndTheBaseline() throws IOException {
    project.write("a.php", CALLEE).write("castfix.toml", "");
    try (Editor editor = new Editor(project, "{}")) {
      editor.type("a.php", CALLEE);
      // The client says nothing of this one.
      project.write("lib/b.php", "<?php\nsize($_GET['n']);\n");
      editor.until("a.php", all -> all.size() == 1);
      project.write("lib/b.php", "<?php\n");
      editor.tellOfTheDisk();
      editor.until("a.php", List::isEmpty);
      project.write("castfix.toml", "levle = 1");
      editor.tellOfTheDisk();
      editor.until("a.php", all -> all.toString().contains("levle"));
      assertEquals(1, editor.messages.size());
      project.write("castfix.toml", "level = \"possible\"");
      editor.tellOfTheDisk();
      editor.until("a.php", all -> places(all).size() == 1);
      project.run("baseline").expect(0);
      editor.tellOfTheDisk();
      editor.until("a.php", List::isEmpty);
    }
  }

  @Test
  void whatTheCommandLeavesOutHasNoFindings() throws IOException {
    project.write("castfix.toml", "exclude = [\"old\"]").write(".gitignore", "cache");
    List<String> names = List.of("vendor/a.php", "old/a.php", "cache/a.php");
    names.forEach(name -> project.write(name, LIKELY));
    try (Editor editor = new Editor(project, "{}")) {
      names.forEach(name -> assertEquals(List.of(), editor.type(name, LIKELY), name));
      assertEquals(1, editor.type("new.php", LIKELY).size());
    }
  }

  @Test
  void randomEditsGiveWhatTheCommandFinds() throws IOException {
    Dice dice = new Dice();
    Tangle tangle = new Tangle(dice);
    project
        .write("castfix.toml", "level = \"possible\"\ntrust = [\"callers\", \"schema\"]")
        .write("db.sql", tangle.schema());
    for (int i = 0; i < Tangle.FILES; i++) {
      project.write("a" + i + ".php", tangle.file(i));
    }
    int seen = 0;
    try (Editor editor = new Editor(project, "{}")) {
      for (int step = 0; step < Dice.times(150); step++) {
        int number = dice.below(Tangle.FILES);
        String name = "a" + number + ".php";
        String text = tangle.edited(project.read(name), number);
        List<Diagnostic> shown = editor.type(name, text);
        Output cold = project.write(name, text).run("check --format json " + name);
        if (cold.status() < 2) {
          assertEquals(
              cold.list("findings").stream()
                  .map(
                      one ->
                          one.get("line")
                              + ":"
                              + one.get("column")
                              + " "
                              + one.get("message")
                              + ": "
                              + one.get("reason"))
                  .toList(),
              places(shown),
              project.files()::toString);
          seen += shown.size();
        }
      }
    }
    assertTrue(seen > 100, "the edits test too little");
  }

  @Test
  void savingAFixWithoutItsHelperIsWarnedOf() throws IOException {
    project.write("a.php", LIKELY).fix("");
    Map<String, String> fixed = project.files();
    project.write("a.php", LIKELY).write("Cast.php", "");
    try (Editor editor = new Editor(project, CREATES)) {
      fixed.forEach(editor::type);
      assertEquals(
          "castfix: a.php calls Cast.php, which is not saved.", editor.saveAndListen("a.php"));
    }
  }

  @Test
  void anUndoneHelperIsFilledAndABrokenOneGetsNoTwin() {
    project.write("a.php", LIKELY).write("Cast.php", "").fix("");
    assertEquals("4", project.php("a.php"));
    project.write("Cast.php", project.read("Cast.php") + "}").write("b.php", LIKELY);
    project.run("fix").expect(2).says("Cast.php exists, and is not a castfix helper that parses");
    assertEquals(Set.of("a.php", "b.php", "Cast.php"), project.files().keySet());
  }

  @Test
  void aChangedDependencyEndsAProof() throws IOException {
    String library = "<?php\nclass Lib { static function get(): int {} }\n";
    project.write("vendor/acme/Lib.php", library);
    try (Editor editor = new Editor(project, "{}")) {
      assertEquals(List.of(), editor.type("a.php", "<?php\necho (int) Lib::get();\n"));
      project.write("vendor/acme/Lib.php", library.replace("int", "string"));
      editor.tellOfTheDisk();
      editor.until("a.php", all -> all.size() == 1);
    }
  }

  @Test
  void aFixGoesToTheNameUnderWhichItWasAskedFor() throws IOException {
    String code = "<?php\necho (int) '3x';\n";
    project.write("real/a.php", code);
    link("link", "real");
    try (Editor editor = new Editor(project, "{}")) {
      editor.type("real/a.php", code);
      editor.type("link/a.php", code);
      assertEquals(
          Set.of(editor.uri("real/a.php")),
          editor.actions("real/a.php", 1).get(0).getEdit().getChanges().keySet());
      editor.close("real/a.php");
      assertEquals(1, editor.hover("link/a.php", 1, 6).getRange().getStart().getLine());
    }
  }
}
