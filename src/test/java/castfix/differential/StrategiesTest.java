package castfix.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.analysis.index.Resources;
import castfix.recipes.edit.PhpLiterals;
import castfix.recipes.helper.HelperSource;
import castfix.support.Dice;
import castfix.support.Sandbox;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The helper, the inline guards and constant folding, against PHP's own casts and filters. */
class StrategiesTest {
  private static final String OTHERS =
      "null, true, false, 0, -7, PHP_INT_MAX, 12.7, -0.5, -0.0, 1e30, INF, NAN, [], [0], STDIN, new SimpleValue";

  private static final String SHOW =
      """
      <?php
      class SimpleValue { function __toString() { return '5x'; } }
      function show($f, $v) {
          try { echo var_export(@$f($v), true), "\\n"; } catch (ValueError $e) { echo "throws\\n"; }
      }
      function fail() { throw new ValueError(); }
      """;

  @TempDir Path folder;

  private static List<String> strings(int count) {
    Dice dice = new Dice();
    return Stream.concat(
            Stream.of("007", "12abc34", "abc", "12.5", " 42 ", "-0x", "1e1000x"),
            Stream.generate(dice::numberLike).limit(Dice.times(count)))
        .map(PhpLiterals::string)
        .toList();
  }

  private static String script(List<String> strings, UnaryOperator<String> statement) {
    return strings.stream().map(statement).collect(Collectors.joining("", "<?php\n", ""));
  }

  /** What the strategy must give, in PHP's own terms. */
  private static String model(String strategy, String type) {
    String filter = "FILTER_VALIDATE_" + type.toUpperCase(Locale.ROOT);
    String sanitizer =
        type.equals("int")
            ? "FILTER_SANITIZE_NUMBER_INT"
            : "FILTER_SANITIZE_NUMBER_FLOAT, FILTER_FLAG_ALLOW_FRACTION";
    return switch (strategy) {
      case "validate" -> "(%s) (is_string($v) && !is_numeric($v) ? fail() : $v)".formatted(type);
      case "filter" ->
          "is_string($v) && filter_var($v, %s) === false ? fail() : (%s) $v"
              .formatted(filter, type);
      case "sanitize" ->
          "(%s) (is_string($v) && !is_numeric($v) ? filter_var($v, %s) : $v)"
              .formatted(type, sanitizer);
      default -> "(%s) $v".formatted(type);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "preserve,int",
    "preserve,float",
    "validate,int",
    "validate,float",
    "filter,int",
    "filter,float",
    "sanitize,int",
    "sanitize,float"
  })
  void eachFormGivesTheStrategysResult(String strategy, String type) {
    String values = "$strings = [" + String.join(", ", strings(3000)) + "];\n";
    String loops =
        "foreach ([...$strings, "
            + OTHERS
            + "] as $v) { show('any', $v); show('each_', $v); show('set', $v); }\nforeach ($strings as $v) { show('text', $v); }\n";
    String code =
        """
        function any($v) { return (T) $v; }
        function each_($v) { return array_map('Tval', [$v])[0]; }
        function set($v) { settype($v, 'T'); return $v; }
        function text(string $v) {
            return (T) $v;
        }
        """
            .replace("T", type);
    String expected =
        Stream.of("any", "each_", "set", "text")
            .map(name -> "function " + name + "($v) { return " + model(strategy, type) + "; }\n")
            .collect(Collectors.joining());
    Sandbox project =
        new Sandbox(folder)
            .write("a.php", SHOW + code + values + loops)
            .write("model.txt", SHOW + expected + values + loops);
    project.fix("--level possible --strategy " + strategy);
    assertEquals(List.of(), project.places("--level possible"));
    assertEquals(
        strategy.equals("validate") || strategy.equals("filter"),
        project.read("a.php").contains("throw new ValueError(\"Invalid"));
    Sandbox.assertSameLines(project.php("model.txt"), project.php("a.php"));
  }

  @ParameterizedTest
  @CsvSource({
    "preserve, 7 12 0 0",
    "validate, 7 throws throws 0",
    "filter, throws throws throws 0",
    "sanitize, 7 1234 0 0"
  })
  void theDocumentedTableHolds(String strategy, String results) {
    Sandbox project =
        new Sandbox(folder)
            .write(
                "a.php",
                SHOW
                    + "foreach (['007', '12abc34', 'abc', null] as $v) { show(fn ($x) => (int) $x, $v); }");
    project.fix("--level possible --strategy " + strategy);
    assertEquals(results, project.php("a.php").strip().replace('\n', ' '));
  }

  @ParameterizedTest
  @CsvSource({"preserve,int", "preserve,float", "sanitize,int", "sanitize,float"})
  void aFoldedLiteralEqualsTheCast(String strategy, String type) {
    List<String> strings = strings(3000);
    Sandbox project =
        new Sandbox(folder)
            .write("a.php", script(strings, text -> "var_dump((" + type + ") " + text + ");\n"));
    project.write(
        "model.txt",
        script(strings, text -> "$v = " + text + "; var_dump(" + model(strategy, type) + ");\n"));
    project.fix("--strategy " + strategy);
    assertTrue(
        project
                .read("a.php")
                .lines()
                .filter(line -> line.matches("var_dump\\([-\\d.e]+\\);"))
                .count()
            > strings.size() / 2);
    Sandbox.assertSameLines(project.php("model.txt"), project.php("a.php"));
  }

  @Test
  void aLiteralIsSafeJustIfPhpFindsItNumeric() {
    List<String> strings = strings(3000);
    Sandbox project =
        new Sandbox(folder).write("a.php", script(strings, text -> "(int) " + text + ";\n"));
    project.write(
        "model.txt",
        "<?php foreach (["
            + String.join(", ", strings)
            + "] as $v) { echo is_numeric($v) ? 'safe' : 'certain', \"\\n\"; }");
    assertEquals(
        project.php("model.txt").lines().toList(),
        project.findings("--level safe").stream().map(finding -> finding.get("level")).toList());
  }

  @Test
  void everyCastInTheHelperIsProvedSafe() {
    // Without its tag the helper is ordinary code.
    Sandbox project =
        new Sandbox(folder)
            .write(
                "a.php",
                Resources.read(HelperSource.class, "Cast.php").replace("@castfix-helper", ""));
    assertEquals(
        List.of("possible fuzzy-conversion-call"),
        project.findings("--level possible").stream()
            .map(found -> found.get("level") + " " + found.get("recipe"))
            .toList(),
        "only the settype() for the other types is left");
    assertTrue(project.findings("--level safe").size() > 5);
  }
}
