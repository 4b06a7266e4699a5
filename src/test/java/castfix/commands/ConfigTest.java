package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest extends ProjectTest {
  private static final String CODE = "<?php\n(int) $_GET['a'];\n(object) 1;\n(int) $b;\n";

  @Test
  void everyKeyTakesEffectAndFlagsOverrideIt() {
    String config =
        """
        paths = ["src", "templates"]
        exclude = ["**/Generated/**"]
        php = "8.1"
        rules = ["fuzzy-casts", "cast-names"]
        level = "possible"
        strategy = "preserve"

        [recipes.scalar-object-cast]
        enabled = false

        [[override]]
        paths = ["src/Http/**"]
        strategy = "validate"
        level = "likely"
        """;
    project.write("castfix.toml", "\u00ef\u00bb\u00bf" + config.replace("\n", "\r\n"));
    Stream.of("src/Http/a.php", "src/Generated/b.php", "templates/c.php", "other/d.php")
        .forEach(name -> project.write(name, CODE));
    assertEquals(
        List.of(
            "src/Http/a.php:2 likely", "templates/c.php:2 likely", "templates/c.php:4 possible"),
        project.places(""));
    assertEquals(
        List.of("validate", "preserve", "preserve"),
        project.findings("").stream().map(finding -> finding.get("strategy")).toList());
    assertEquals("sanitize", project.findings("--strategy sanitize").get(0).get("strategy"));
    assertEquals(
        List.of("other/d.php:3 certain"),
        project.places("--level certain --rules scalar-object-cast other"));
    project.runIn("src/Http", "check").says("../../templates/c.php:4");
    project
        .run("diff")
        .says("1 fix changes behaviour: a string that is not numeric now throws ValueError");
  }

  @Test
  void composerJsonHoldsTheSameKeysAndTheLowestPhp() {
    project.write("a.php", "<?php array_map('intval', $a);");
    String json =
        "{\"require\": {\"php\": \"%s\"}, \"extra\": {\"castfix\": {\"level\": \"possible\"}}}";
    assertEquals(
        "Cast::int(...)",
        project.write("composer.json", json.formatted(">=8.1 <9")).findings("").get(0).get("fix"));
    assertEquals(
        "[Cast::class, 'int']",
        project
            .write("composer.json", json.formatted("^8.2 || ~7.4.0"))
            .findings("")
            .get(0)
            .get("fix"));
    project
        .write("composer.json", "{\"extra\": {\"castfix\": {\n\"levl\": 1}}}")
        .run("check")
        .expect(2)
        .says("composer.json:2: unknown key \"levl\"; did you mean \"level\"?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "exlude = [] # castfix.toml:2: unknown key \"exlude\"; did you mean \"exclude\"?",
        "level = 'posible' # castfix.toml:2: unknown level \"posible\"; did you mean \"possible\"?",
        "rules = [|'php81',|'coersive'] # castfix.toml:4: unknown rule set or recipe \"coersive\"; did you mean \"coercive\"?",
        "[recipes.fuzzy-int-cats] # did you mean \"fuzzy-int-cast\"?",
        "[recipes.fuzzy-int-cast]|strategy = 'wrapper' # castfix.toml:3: unknown strategy",
        "level = 3 # takes a string",
        "level = # castfix.toml:2: not valid TOML",
        "php = 'eight' # not a PHP version",
        "paths = ['nowhere'] # does not exist",
        "[[override]]|level = 'likely' # needs \"paths\"",
        "[helper]|class = 'A; evil()' # not a class name",
        "[helper]|class = 'App\\List' # reserved word",
        "[helper]|path = '../Cast.php' # inside the config's folder",
        "[recipes.scalar-object-cast]|key = \"a'b\" # not a property name",
        "strategy = 'wrapper' # needs its class",
        "strategy = 'custom' # needs a template",
        "[replacements]|int = 'f({}' # castfix.toml:3: the replacement for int cannot be used: it is not a PHP expression",
        "[replacements]|int = 'f({}, {})' # exactly one {}",
        "[replacements]|int = 'f({}); g()' # one PHP expression",
        "[replacements]|int = '\"{}\"' # evaluated every time",
        "[replacements]|int = 'g() ?: f({})' # evaluated every time",
        "[replacements]|int = '(int) f({})' # holds a cast",
        "rules = ['nullable-casts', 'nullable-casts-downgrade'] # one after the other"
      })
  void aBadConfigIsRefusedWithItsLineAndCause(String lines, String message) {
    project
        .write("a.php", LIKELY)
        .write("castfix.toml", "\n" + lines.replace('|', '\n'))
        .run("fix")
        .expect(2)
        .says(message);
    assertEquals(LIKELY, project.read("a.php"));
  }

  @Test
  void initWritesAConfigThatLoads() {
    project
        .write("composer.json", "{\"require\": {\"php\": \"^8.2\"}}")
        .write("src/a.php", LIKELY)
        .write("my \"tests\"/b.php", LIKELY);
    project.run("init").expect(0).says("this application");
    assertTrue(project.read("castfix.toml").contains("php = \"8.2\""));
    assertEquals(2, project.findings("").size());
    project.run("init").expect(2).says("--force");

    Sandbox plugin =
        new Sandbox(folder, "plugin")
            .write("main.php", "<?php\n/*\n * Plugin Name: Hello\n * Requires PHP: 7.2\n */");
    plugin.run("init").expect(0).says("WordPress");
    assertTrue(plugin.read("castfix.toml").contains("php = \"7.2\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{} | \"7.4.33\" | false",
        "{\"php\": \"*\"} | \"7.4\" | false",
        "{\"php\": \"^8.1\"} | \"7.4\" | true",
        "{} | \"8.2.0\" | true"
      })
  void thePlatformGivesTheVersionWhereNothingIsRequired(
      String require, String platform, boolean modern) {
    project
        .write(
            "composer.json",
            "{\"require\": "
                + require
                + ", \"config\": {\"platform\": {\"php\": "
                + platform
                + "}}}")
        .write("a.php", "<?php\nfunction a(string $s) {\n    $n = (int) $s;\n}\n");
    project.fix("--level possible --strategy validate");
    assertEquals(modern, project.read("a.php").contains("ValueError"));
  }
}
