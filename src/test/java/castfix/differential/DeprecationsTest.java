package castfix.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.ProjectTest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Puts every value into every place, on the version that first complains and on the one before.
 * What the new one logs is found and fixed, and then both give the old result without a complaint.
 */
class DeprecationsTest extends ProjectTest {
  private static final String VALUES =
      """
      [null, true, false, 0, 7, -3, 300, 2.0, 2.5, -300.5, 1e30, -1e19, INF, NAN, '', '7', '1.5', '5px', '1.5em', ' 4', '-',
       'a', 'z', 'Az', 'zZ9', 'a-z', '1e1x', [], [1, 2], ['a', '5px', [1], null, 2.5], new Text()]""";

  /** Prints each result with its place and value, and each message as PHP's log has it. */
  private static final String RUNNER =
      """
      <?php
      class Text { function __toString(): string { return 'text'; } }
      class Box implements ArrayAccess {
          #[ReturnTypeWillChange]
          function offsetGet($key) { return gettype($key); }
          function offsetExists($key): bool { return true; }
          function offsetSet($key, $value): void {}
          function offsetUnset($key): void {}
      }
      require __DIR__ . '/places.php';
      set_error_handler(function ($level, $text, $file, $line) { echo "PHP Warning:  $text in $file on line $line\\n"; });
      for ($place = 0; function_exists("place$place"); $place++) {
          foreach (%s as $at => $value) {
              try { $result = serialize(("place$place")($value)); } catch (Throwable $error) {
                  $result = get_class($error);
                  echo 'PHP Fatal error:  Uncaught ', $error->getMessage(), ' in ', $error->getFile(), ':', $error->getLine(), "\\n";
              }
              echo "= $place $at ", json_encode(bin2hex($result)), "\\n";
          }
      }
      """;

  @Test
  void php80() {
    check(
        "php80",
        "7.4",
        "8.0",
        "is_string($v)",
        "return $v + 1;",
        "return 2.5 * $v;",
        "return -$v;",
        "return $v ** 2;",
        "return $v % 4;",
        "return 1 << $v % 9;",
        "return $v | 8;",
        "$n = 1; $n -= $v; return $n;",
        "$v *= 1 + 2; return $v;",
        "$v %= 4; return $v;",
        "$a = ['k' => $v]; $a['k'] += 1; return $a;",
        "return '3px' * '1.5em' + 'x';");
  }

  @Test
  void php81() {
    check(
        "php81",
        "8.0",
        "8.1",
        "!(is_float($v) && !(abs($v) < 1e18)) && !is_string($v)",
        "return strtolower($v);",
        "$a = ['k' => $v]; return str_repeat('a', $a['k']);",
        "return array_key_exists($v, [2 => 1]);",
        "return same([2 => 'a', '' => 'b'])[0] ?? [2 => 'a'][$v] ?? 0;",
        "$a = same([2 => 'a']); return $a[$v] ?? 0;",
        "return $v % 4;",
        "$v[] = 1; return $v;",
        "$v['a'] = $w = 1; return $v;",
        "return same(new SplFileInfo('a.1'))->getBasename($v);");
  }

  @Test
  void php83() {
    check(
        "php83",
        "8.2",
        "8.3",
        "!is_array($v) && !is_object($v) && !(is_float($v) && !(abs($v) < 1e18))",
        "$v++; return $v;",
        "$v--; return $v;",
        "return [++$v, $v];",
        "for ($i = 0; $i < 2; $i++, $v--); return $v;",
        "return array_sum([$v, 1, [2], new Text()]);",
        "return array_product([$v, 2]);",
        "return range($v, 2);",
        "return range('c', $v);",
        "return range($v, 9, 2);");
  }

  @Test
  void php85() {
    check(
        "php85",
        "8.2",
        "8.5",
        "!is_float($v) || $v === 2.0",
        "$a = ['' => 1]; return $a[$v] ?? 0;",
        "$a = same(['' => 1]); return $a[$v] ?? 0;",
        "$a = same(['k' => ['' => 1]]); return isset($a['k'][$v]);",
        "$a = same($v ? [] : new Box()); $b = same(['' => 1]); return [$a[$v] ?? 0, $b[$v] ?? 0];",
        "$a = []; $a[$v] = 1; return $a;",
        "return [$v => 1];",
        "return array_key_exists($v, ['' => 1]);",
        "$v++; return $v;",
        "return chr($v);",
        "return ord($v);",
        "[$a, $b] = $v; return $a;",
        "if (!([$a] = $v && false)) { return $a; }",
        "return (integer) $v;");
  }

  @Test
  void php85Floats() {
    check(
        "php85",
        "8.2",
        "8.5",
        "is_float($v)",
        "return (int) $v;",
        "return intval($v);",
        "return sprintf('%s %2$05x %%d', 1, $v);",
        "return (string) $v;",
        "return 'a' . $v;",
        "return (bool) $v;",
        "return (array) $v;",
        "return (object) $v;",
        "return $v ? 1 : 0;",
        "return !$v;",
        "return (string) NAN;");
  }

  private void check(String set, String before, String since, String wanted, String... places) {
    project.write(
        "run.txt",
        RUNNER.formatted("array_filter(" + VALUES + ", function ($v) { return " + wanted + "; })"));
    project.write(
        "places.php",
        IntStream.range(0, places.length)
            .mapToObj(
                i ->
                    "function place"
                        + i
                        + "($v) {\n    "
                        + places[i]
                            .replace("; ", ";\n    ")
                            .replace("0;\n    $i < 2;\n    ", "0; $i < 2; ")
                        + "\n}\n")
            .collect(
                Collectors.joining(
                    "", "<?php\nfunction same($v) { return func_get_arg(0); }\n", "")));
    List<String> old = results(project.php(before, "run.txt"));
    String log = project.php(since, "run.txt");
    String options = "--rules " + set + " --evidence php.log --level certain";
    Map<Object, Integer> fates = fates(log, options);
    assertEquals(Set.of("fixable"), fates.keySet(), () -> project.run("check " + options).err());
    assertTrue(fates.get("fixable") >= places.length);

    project.run("fix --debug " + options).expect(0);
    String fixed = project.read("places.php");
    for (String version :
        new TreeSet<>(List.of(before, since, set.equals("php85") ? "7.4" : "8.5"))) {
      String output = project.php(version, "run.txt");
      if (!version.equals("7.4") || before.equals("7.4")) {
        assertEquals(
            List.of(),
            results(output).stream().filter(result -> !old.contains(result)).toList(),
            version + "\n" + fixed);
      }
      assertEquals(
          List.of(),
          output
              .lines()
              .filter(line -> line.contains("Cast.php") && !line.contains("Fatal"))
              .filter(line -> line.matches(".*(?:deprecated|numeric|representable|NAN).*"))
              .distinct()
              .toList(),
          version);
    }
    assertEquals(Map.of(), fates(project.php(since, "run.txt"), options), fixed);
  }

  private static List<String> results(String output) {
    return output.lines().filter(line -> line.startsWith("= ")).toList();
  }

  /** How many of the set's messages in the log meet each fate. */
  private Map<Object, Integer> fates(String log, String options) {
    project.write("php.log", log + "PHP Notice:  The end\n");
    return project.run("check --format json " + options).list("logged").stream()
        .filter(
            tally ->
                !tally.get("fate").equals("no-conversion")
                    && !tally.get("fate").equals("not-asked-for"))
        .collect(
            Collectors.toMap(
                tally -> tally.get("fate"), tally -> (int) tally.get("count"), Integer::sum));
  }
}
