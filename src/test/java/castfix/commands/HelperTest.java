package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class HelperTest extends ProjectTest {
  private static final String HELPER = "Cast.php";

  @Test
  void aClassUnderAPsr4RootIsLeftToTheAutoloader() {
    project.write(
        "composer.json", "{\"autoload\": {\"psr-4\": {\"Acme\\\\\": [\"src/\", \"lib\"]}}}");
    project
        .write(
            "lib/Page.php",
            "<?php\nnamespace Acme;\nclass Page { static function n(string $s) { return (int) $s; } }")
        .write("src/script.php", LIKELY);
    project.fix("");
    assertEquals(
        Set.of("composer.json", "lib/Page.php", "src/script.php", "lib/Castfix/Cast.php"),
        project.files().keySet());
    assertFalse(project.read("lib/Page.php").contains("require"));
    project.write(
        "run.php",
        "<?php spl_autoload_register(fn ($class) => require 'lib' . strtr(substr($class, 4), '\\\\', '/') . '.php'); require 'lib/Page.php'; echo Acme\\Page::n('3x');");
    assertEquals("3", project.php("run.php"));
    assertEquals("4", project.php("src/script.php"), "a script may run with no autoloader");
  }

  @Test
  void separatelyMigratedPluginsLoadIntoOneProcess() {
    for (String plugin : List.of("shop/one", "shop/2 b", "shop/other/one")) {
      new Sandbox(folder, plugin).write("it's/main.php", LIKELY).fix("");
    }
    project.write(
        "run.txt",
        "<?php require \"one/it's/main.php\"; require \"2 b/it's/main.php\"; require \"other/one/it's/main.php\";");
    assertEquals("444", project.php("run.txt"));
  }

  @Test
  void aPluginInsideASiteGetsItsOwnCopy() {
    project
        .write("index.php", LIKELY)
        .write("wp-content/plugins/single.php", "<?php // Plugin Name: Single")
        .write("wp-content/plugins/hello/init.php", "<?php // Plugin Name: Hello")
        .write("wp-content/plugins/hello/inc/a.php", LIKELY)
        .fix("");
    assertTrue(project.has("wp-content/plugins/hello/" + HELPER));
    assertTrue(project.has(HELPER));
  }

  @Test
  void configMovesAndRenamesTheClass() {
    project
        .write("castfix.toml", "[helper]\npath = \"it's here/Conv.php\"\nclass = 'Conv'\n")
        .write("web/a.php", LIKELY)
        .fix("");
    assertTrue(project.read("web/a.php").contains("echo Conv::int("));
    assertEquals("4", project.php("web/a.php"));
  }

  @Test
  void anotherStrategyAddsItsMethodsAndLosesNone() {
    project.write("a.php", LIKELY).fix("--strategy sanitize");
    project.write(HELPER, project.read(HELPER).replace("\n", "\r\n"));
    project.write("a.php", project.read("a.php") + "echo (float) ($_GET['n'] ?? '5');");
    assertFalse(project.fix("--strategy validate --level possible").err().contains("edited"));
    assertEquals(1, project.read("a.php").split("require_once", -1).length - 1);
    assertEquals("45", project.php("a.php"));
  }

  @Test
  void anEditedHelperKeepsItsEdits() {
    project.write("a.php", LIKELY).fix("");
    String edited =
        project.read(HELPER).replace("return (int) $value;", "return (int) $value; // Mine.");
    project
        .write(HELPER, edited)
        .write("b.php", LIKELY)
        .fix("--strategy sanitize")
        .says("has been edited");
    assertTrue(project.read(HELPER).contains("// Mine."));
    assertEquals("4", project.php("b.php"));
  }

  @Test
  void anotherFileInTheHelpersPlaceIsNeverReplaced() {
    project
        .write("a.php", LIKELY)
        .write(HELPER, "<?php // Mine.")
        .write("castfix.toml", "helper.path = 'Cast.php'")
        .run("fix")
        .expect(2)
        .says("set helper.path");
    assertEquals(LIKELY + "<?php // Mine.", project.read("a.php") + project.read(HELPER));
  }

  @Test
  void theHelperIsNeverWrittenThroughALinkOutOfTheProject() {
    Sandbox outside = new Sandbox(folder, "outside");
    project.write("a.php", LIKELY);
    link("src", "../outside");
    project
        .write("composer.json", "{\"autoload\": {\"psr-4\": {\"A\\\\\": \"src\"}}}")
        .run("diff")
        .says("New helper: Cast.php");
    project
        .write("castfix.toml", "helper.class = 'A\\Cast'")
        .run("fix")
        .expect(2)
        .says("outside the project");
    assertEquals(Map.of(), outside.files());
  }

  @Test
  void anObjectThatEscapesOrIsOnlyUnwrappedIsPointedOut() {
    project.write(
        "a.php",
        "<?php function f() {\n$a = (object) 1;\nsend($a);\n$b = (object) 2;\nreturn $b->scalar; }");
    List<Map<String, Object>> findings = project.findings("--strategy array");
    assertTrue(findings.get(0).get("behaviourChange").toString().contains("escapes on line 3"));
    assertTrue(findings.get(1).get("reason").toString().contains("only ever unwrapped"));
  }
}
