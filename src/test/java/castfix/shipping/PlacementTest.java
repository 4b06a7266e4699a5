package castfix.shipping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Sandbox;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PlacementTest extends ShippingTest {
  @Test
  void aPackageWithSeveralRootsGetsOneHelperWhereMostClassesAre() {
    project
        .write("composer.json", json("{'autoload': {'psr-4': {'Seeds|': 'db/', 'Inn|': 'app/'}}}"))
        .write("db/Rooms.php", classFile("Seeds\\Rooms"))
        .write("app/Room.php", classFile("Inn\\Room"))
        .write("app/Guest.php", classFile("Inn\\Guest"))
        .write(
            "www/index.php",
            "<?php\nrequire dirname(__DIR__) . '/vendor/autoload.php';\necho Inn\\Room::n(), "
                + CAST
                + ";")
        .fix("")
        .says("4 files changed, with 4 fixes; 1 new helper.")
        .says("New helper: app/Castfix/Cast.php (Inn\\Castfix\\Cast), loaded by Composer.");
    assertEquals(List.of(), loaders());
    assertEquals(
        "44",
        project.write("vendor/autoload.php", autoloader("Inn\\", "app")).php("www/index.php"));
  }

  @Test
  void psr0NamesFollowTheirPrefix() {
    project
        .write("a/composer.json", json("{'autoload': {'psr-0': {'Old_': 'lib/'}}}"))
        .write("a/lib/Old/Page.php", classFile("Old_Page"))
        .write("b/composer.json", json("{'autoload': {'psr-0': {'Mid|': 'lib/'}}}"))
        .write("b/lib/Mid/Page.php", classFile("Mid\\Page"))
        .fix("");
    assertEquals(List.of("a/lib/Old/Cast.php", "b/lib/Mid/Castfix/Cast.php"), helpers());
    assertTrue(project.read("a/lib/Old/Page.php").contains("Old_Cast::int("));
    assertEquals(List.of(), loaders());
  }

  @Test
  void aRootAtTheTopOpensNoNewFolderThere() {
    project
        .write(
            "composer.json",
            json("{'name': 'acme/mail', 'autoload': {'psr-4': {'Acme|Mail|': ''}}}"))
        .write("Transport/Smtp.php", classFile("Acme\\Mail\\Transport\\Smtp"))
        .fix("");
    assertEquals(List.of("Transport/Cast.php"), helpers());
  }

  @Test
  void aClassMapMustBeMadeAgainAndIsNotReliedOnIfCommitted() {
    project
        .write("composer.json", json("{'autoload': {'classmap': ['lib']}}"))
        .write("lib/a.php", classFile("A"));
    assertFalse(project.run("diff").says("composer dump-autoload").out().contains("require_once"));
    project.write("vendor/composer/autoload_classmap.php", "<?php return ['A' => 'lib/a.php'];");
    assertFalse(project.run("diff").says("require_once").err().contains("dump-autoload"));
    assertFalse(project.write(".gitignore", "vendor/").run("diff").out().contains("require_once"));
  }

  @Test
  void aCommittedAuthoritativeMapLeavesThePluginsMainFileToLoadIt() {
    project
        .write("composer.json", json("{'autoload': {'psr-4': {'BoxOffice|': 'src'}}}"))
        .write("vendor/composer/autoload_classmap.php", "<?php return [];")
        .write(
            "vendor/composer/autoload_real.php", "<?php $loader->setClassMapAuthoritative(true);")
        .write("main.php", PLUGIN + "require __DIR__ . '/vendor/autoload.php';\n")
        .write("src/Seat.php", classFile("BoxOffice\\Seat"))
        .fix("");
    assertEquals(List.of("main.php"), loaders());
  }

  @Test
  void theHelperGoesNowhereThatAReleaseDrops() {
    for (String name :
        List.of(
            "alpha/A", "alpha/B", "alpha/C", "beta/D", "beta/E", "gamma/F", "tests/G", "tests/H",
            "tests/I", "tests/J")) {
      project.write(name + ".php", classFile(name.substring(name.length() - 1)));
    }
    project.run("diff").says("New helper: alpha/Cast.php");
    project
        .write(".gitattributes", "\u00ef\u00bb\u00bf/alpha export-ignore\r\n")
        .run("diff")
        .says("New helper: beta/Cast.php");
    project.write(".distignore", "beta/\n").run("diff").says("New helper: gamma/Cast.php");
    project
        .write(".distignore", "")
        .write("beta/.gitignore", "*\n![DE].php\n")
        .run("diff")
        .says("New helper: gamma/Cast.php");
    project.write(".gitignore", "*Cast.php\n").run("fix").expect(2).says("set helper.path");
    assertEquals(List.of(), helpers());
  }

  @Test
  void aFileOfTheSameNameInAnotherCaseIsNotTouched() {
    project.write("lib/cast.php", functionFile("actors")).fix("");
    assertEquals(List.of("lib/CastfixCast.php"), helpers());
  }

  @Test
  void applicationsSideBySideEachGetTheirOwn() {
    project.write("blog/index.php", LIKELY).write("wiki/index.php", LIKELY).git("init -q");
    project.fix("");
    assertEquals("4", released("require 'wiki/index.php';", "wiki/"));
    assertEquals("4", released("require 'blog/index.php';", "blog/"));
  }

  @Test
  void hostsAutoloadTheirExtensionsButForDrupalsInstallFile() {
    project
        .write("modules/tour/tour.info.yml", "name: Tour\ntype: module\n")
        .write("modules/tour/src/Stop.php", classFile("Drupal\\tour\\Stop"))
        .write("modules/tour/tour.module", functionFile("tour_cron"))
        .write("modules/tour/tour.install", functionFile("tour_requirements"))
        .write(
            "skins/Plain/skin.json",
            json("{'name': 'Plain', 'AutoloadNamespaces': {'Plain|': 'includes/'}}"))
        .write("skins/Plain/includes/Skin.php", classFile("Plain\\Skin"))
        .fix("")
        .says("(Drupal\\tour\\Castfix\\Cast), loaded by Drupal's autoloader");
    assertEquals(
        List.of("modules/tour/src/Castfix/Cast.php", "skins/Plain/includes/Castfix/Cast.php"),
        helpers());
    assertEquals(List.of("modules/tour/tour.install"), loaders());
  }

  @Test
  void aDocblockThatDescribesPluginHeadersMakesNoPlugin() {
    project
        .write(
            "core/reader.php",
            "<?php\n/**\n * Reads:\n *   Plugin Name: Name\n * @param string $file\n */\nfunction f() { return "
                + CAST
                + "; }")
        .write("index.php", LIKELY)
        .fix("");
    assertEquals(1, helpers().size());
  }

  @Test
  void namesAreShortAndComeFromTheRepository() {
    project.write("a.php", LIKELY).git("init -q");
    project.run("diff").says("(Castfix\\Cast)");
    project
        .write("a.php", "<?php\n// This file is part of Gallery.\necho " + CAST + ";")
        .run("diff")
        .says("(Gallery\\Castfix\\Cast)");
    Map.of(
            "longwindedshop/long-winded-shop",
            "LongWindedShop",
            "acme/mail",
            "Acme\\Mail",
            "wiki/core",
            "Wiki")
        .forEach(
            (name, namespace) ->
                project
                    .write("composer.json", json("{'name': '" + name + "'}"))
                    .run("diff")
                    .says("(" + namespace + "\\Castfix\\Cast)"));
    project.write("main.php", PLUGIN).run("diff").says("(BoxOffice\\Castfix\\Cast)");
  }

  @Test
  void unitsWithOnePrefixOrNoNameRunTogetherWhateverTheirStrategies() {
    for (String name : List.of("one", "two")) {
      String strategy = name.equals("one") ? "" : "--strategy sanitize";
      new Sandbox(folder, "shop/" + name)
          .write(
              "composer.json",
              json("{'name': 'acme/" + name + "', 'autoload': {'psr-4': {'Acme|': 'src'}}}"))
          .write("src/run.php", LIKELY)
          .fix(strategy);
      Sandbox plain = new Sandbox(folder, "shop/plain-" + name).write("run.php", LIKELY);
      plain.git("init -q");
      plain.fix(strategy);
    }
    project.write(
        "run.txt",
        "<?php foreach (['one/src', 'two/src', 'plain-one', 'plain-two'] as $at) require \"$at/run.php\";");
    assertEquals("4444", project.php("run.txt"));
  }

  @Test
  void theHelperDeclaresTypesOnlyWhereNoPhp5IsSupported() {
    Pattern php7 = Pattern.compile("function .*(?:\\): |string \\$)");
    project
        .write("main.php", PLUGIN + "echo " + CAST + ";")
        .write("readme.txt", "Requires PHP: 5.6\n");
    assertFalse(php7.matcher(project.run("diff --strategy validate").out()).find());
    assertTrue(project.run("diff --php 7.0").out().contains("function int($value): int"));
    project.run("diff --php 5.3").says("needs PHP 5.6, but the project allows PHP 5.3");
  }

  @Test
  void initWritesWhatWouldHaveBeenDecided() {
    project
        .write("index.php", "<?php require 'core/boot.php'; echo a(), b();")
        .write("core/boot.php", "<?php require __DIR__ . '/a.php'; require __DIR__ . '/b.php';")
        .write("core/a.php", functionFile("a"))
        .write("core/b.php", functionFile("b"))
        .write("lib/kit/composer.json", json("{'name': 'other/kit'}"))
        .write("lib/kit/Kit.php", classFile("Kit"))
        .write("plugins/box/box.php", PLUGIN + "echo " + CAST + ";");
    String before = project.run("diff").out();
    project.run("init").expect(0);
    String config = project.read("castfix.toml");
    assertTrue(
        config.contains(
            "path = \"core/Cast.php\"\nclass = 'Shop\\Castfix\\Cast'\nload = \"core/boot.php\""),
        config);
    assertTrue(
        config.contains("unit = \"plugins/box\"") && config.contains("#   \"lib/kit\""), config);
    assertEquals(before, project.run("diff").out());
  }

  @Test
  void aPluginsHelperStaysOutOfWhatIsListedOrNeverLoaded() {
    project
        .write("box.php", PLUGIN)
        .write("src/card/render.php", LIKELY)
        .run("diff")
        .says("New helper: Cast.php");
    project
        .write(
            "box.php", PLUGIN + "foreach (glob(__DIR__ . '/parts/*.php') as $part) require $part;")
        .write("parts/Seat.php", classFile("Seat"))
        .run("diff")
        .says("New helper: parts/Castfix/Cast.php");
    project
        .write("composer.json", json("{'archive': {'exclude': ['/parts']}}"))
        .run("diff")
        .says("New helper: Cast.php");
  }
}
