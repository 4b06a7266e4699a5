package castfix.shipping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Sandbox;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LoadingTest extends ShippingTest {
  /** An application under site/, whose start file loads two files of functions. */
  private Sandbox site() {
    return project
        .write(
            "site/index.php",
            "<?php\ndefine('CORE', dirname(__FILE__) . '/core/');\nrequire CORE . 'boot.php';\necho a(), b(), "
                + CAST
                + ";")
        .write(
            "site/core/boot.php",
            "<?php\nrequire_once 'a.php';\nrequire_once __DIR__ . '/b.php';\n")
        .write("site/core/a.php", functionFile("a"))
        .write("site/core/b.php", functionFile("b"));
  }

  @Test
  void oneLineInTheStartFileServesAllThatFollows() {
    site()
        .write("tools/count.php", LIKELY)
        .fix("")
        .says("loaded by a line in site/core/boot.php, and by a line in 1 other changed file");
    assertEquals(List.of("site/core/boot.php", "tools/count.php"), loaders());
    assertEquals("444", released("require 'site/index.php';", "site/"));
    assertEquals("4", project.php("tools/count.php"));
  }

  @Test
  void oneNamedFileGetsWhatItWouldGetAmongAll() {
    String whole = site().run("diff").out();
    project.fix("site/core/a.php");
    assertEquals("444", project.php("site/index.php"));
    assertTrue(
        whole.contains(
            project
                .read("site/core/boot.php")
                .lines()
                .filter(line -> line.contains("Cast"))
                .findFirst()
                .orElseThrow()));
    project.fix("");
    assertEquals(List.of("site/core/boot.php"), loaders());
  }

  @Test
  void whatRunsBeforeOrWithoutTheStartFileLoadsItItself() {
    Map<String, String> scripts =
        Map.of(
            "early", "echo " + CAST + "; require 'core/boot.php';",
            "hoisted", "echo f(); require 'core/boot.php'; function f() { return " + CAST + "; }",
            "sometimes", "if (getenv('NEVER')) { require 'core/boot.php'; } echo " + CAST + ";",
            "returns", "require 'core/maybe.php'; echo " + CAST + ";",
            "direct", "require 'core/b.php'; echo b();",
            "branch", "if (!getenv('NEVER')) { echo " + CAST + "; exit; } a();",
            "console", "defined('STDIN') || exit; echo " + CAST + ";");
    site().write("site/core/maybe.php", "<?php if (!getenv('NEVER')) return; require 'boot.php';");
    scripts.forEach((name, code) -> project.write("site/" + name + ".php", "<?php\n" + code));
    project.fix("");
    scripts.keySet().forEach(name -> assertEquals("4", project.php("site/" + name + ".php"), name));
    assertEquals("444", project.php("site/index.php"));
  }

  @Test
  void aScriptThatIncludesAnUnknownPathCannotGetAheadOfTheHelper() {
    site()
        .write("site/any.php", "<?php\n$file = getenv('PART');\nrequire $file;\necho a();")
        .with("PART", "site/core/a.php")
        .fix("");
    assertEquals("4", project.php("site/any.php"));
  }

  @Test
  void theFileThatRegistersTheAutoloaderLoadsIt() {
    for (String name : List.of("A", "B", "C")) {
      project.write("classes/" + name + ".php", classFile(name));
    }
    project
        .write(
            "lib/start.php",
            "<?php\nspl_autoload_register(function ($class) { require __DIR__ . \"/../classes/$class.php\"; });")
        .write("index.php", "<?php require 'lib/start.php'; echo A::n(), C::n();")
        .fix("");
    assertEquals(List.of("lib/start.php"), loaders());
    assertEquals("44", project.php("index.php"));
  }

  @Test
  void anAutoloaderForTheTestsShowsNothingOfHowALibraryIsLoaded() {
    for (String name : List.of("A", "B", "C", "D", "E")) {
      project.write("lib/" + name + ".php", classFile(name));
    }
    project
        .write(
            "tests/bootstrap.php",
            "<?php spl_autoload_register(fn ($class) => require \"lib/$class.php\");")
        .fix("");
    assertEquals("4", released("require 'lib/B.php'; echo B::n();", "lib/"));
  }

  @Test
  void aSitesOwnOrGeneratedFileNeverStartsOthers() {
    for (String boot : List.of("config.php", "map.php")) {
      Sandbox site = new Sandbox(folder, boot + "-site");
      String text =
          "<?php\n"
              + (boot.equals("map.php") ? "// This file is generated.\n" : "")
              + "require 'a.php'; require 'b.php'; require 'c.php';";
      List.of("a", "b", "c").forEach(name -> site.write(name + ".php", functionFile(name)));
      site.write(boot, text).write("index.php", "<?php require '" + boot + "'; echo a();").fix("");
      assertEquals(text, site.read(boot));
      assertEquals("4", site.php("index.php"));
    }
  }

  @Test
  void aClassUnderARootThatIsRequiredBeforeTheAutoloaderLoadsIt() {
    project
        .write("composer.json", json("{'autoload': {'psr-4': {'Inn|': 'src'}}}"))
        .write("src/Early.php", classFile("Inn\\Early"))
        .write("src/Late.php", classFile("Inn\\Late"))
        .write("src/job.php", "<?php\nnamespace Inn;\necho " + CAST + ";")
        .write(
            "index.php",
            "<?php require 'src/Early.php'; echo Inn\\Early::n(); require 'vendor/autoload.php'; echo Inn\\Late::n();")
        .fix("");
    assertEquals(List.of("src/Early.php", "src/job.php"), loaders());
    assertEquals(
        "44", project.write("vendor/autoload.php", autoloader("Inn\\", "src")).php("index.php"));
  }

  @Test
  void composersFilesStartAPackageThatHasNoRoot() {
    project
        .write("composer.json", json("{'autoload': {'files': ['src/all.php']}}"))
        .write("src/all.php", "<?php\nrequire __DIR__ . '/a.php';\nrequire __DIR__ . '/b.php';")
        .write("src/a.php", functionFile("a"))
        .write("src/b.php", functionFile("b"))
        .fix("");
    assertEquals(List.of("src/all.php"), loaders());
  }

  @Test
  void aPluginsMainFileServesAllButWhatRunsWithoutIt() {
    project
        .write(
            "box.php",
            PLUGIN
                + "foreach (glob(plugin_dir_path(__FILE__) . 'inc/*.php') as $file) require $file;\n")
        .write("inc/seats.php", functionFile("seats"))
        .write("templates/seat.php", "<b><?= " + CAST + " ?></b>")
        .write(
            "uninstall.php", "<?php\ndefined('WP_UNINSTALL_PLUGIN') || exit;\necho " + CAST + ";")
        .write("download.php", LIKELY)
        .write("drop-ins/object-cache.php", functionFile("wp_cache_get"))
        .fix("")
        .says("a copy of this file runs from another folder");
    assertEquals(List.of("box.php", "download.php", "uninstall.php"), loaders());
    project.write("theme/seat.php", project.read("templates/seat.php"));
    assertEquals(
        "4<b>4</b>",
        released(
            "define('ABSPATH', '/'); function plugin_dir_path($file) { return dirname($file) . '/'; } require 'box.php'; echo seats(); require 'theme/seat.php';",
            "box.php",
            "inc/",
            "theme/"));
  }

  @Test
  void aThemesFunctionsFileServesItsTemplates() {
    project
        .write("style.css", "/*\r\nTheme Name: Dawn\r\n*/")
        .write("functions.php", "<?php\nadd_theme_support('menus');\n")
        .write("single-book.php", "<p><?= " + CAST + " ?></p>")
        .write("gallery.php", "<?php get_header(); echo " + CAST + ";")
        .fix("");
    assertEquals(List.of("functions.php"), loaders());
  }

  @Test
  void theConfigNamesTheFileThatLoadsIt() {
    project
        .write("castfix.toml", "[helper]\nload = \"boot.php\"\n")
        .write("boot.php", "<?php\n")
        .write("lib/a.php", functionFile("a"))
        .write("cron.php", LIKELY)
        .fix("");
    assertEquals(List.of("boot.php", "cron.php"), loaders());
    project
        .write("castfix.toml", "[helper]\nload = \"nowhere.php\"\n")
        .run("fix")
        .expect(2)
        .says("castfix.toml:2: the path \"nowhere.php\" does not exist");
  }

  @Test
  void nothingCallsTheHelperIfItsStartFileCannotBeWritten() {
    site();
    Sandbox.io(() -> Files.createLink(folder.resolve("twin"), project.path("site/core/boot.php")));
    project.run("fix").expect(2).says("it needs site/core/boot.php");
    assertEquals(List.of(), holding("Cast::int"));
  }

  @Test
  void aSarifFixStandsAlone() {
    assertTrue(site().run("check --format sarif site/core/a.php").out().contains("require_once"));
  }

  @Test
  void aFileThatAnotherUnitIncludesLoadsItItself() {
    project
        .write("parent/style.css", "/*\nTheme Name: Parent\n*/")
        .write("parent/functions.php", "<?php require __DIR__ . '/inc/tags.php';")
        .write("parent/inc/tags.php", functionFile("tags"))
        .write("child/style.css", "/*\nTheme Name: Child\n*/")
        .write(
            "child/functions.php",
            "<?php require get_template_directory() . '/inc/tags.php'; echo tags();")
        .fix("");
    assertEquals(
        "4",
        released(
            "function get_template_directory() { return 'parent'; } require 'child/functions.php';",
            ""));
  }

  @Test
  void aSampleConfigGetsNoPathThatItsCopyWouldLose() {
    project.write("install/config.sample.php", LIKELY).fix("").says("a copy of this file");
    assertEquals(List.of(), loaders());
  }
}
