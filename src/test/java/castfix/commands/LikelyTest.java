package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.ProjectTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What counts as evidence for the implicit conversions. Each row judges the operand after "@". */
class LikelyTest extends ProjectTest {
  private static final String DECLARATIONS =
      """
      <?php
      final class Box { public ?string $name = null; }
      function take(int $n) {}
      function is_valid($v) {} function is_failure($v) {} function has($k) {} function fail_if($c) {}
      function loose($key) { if (!$key) { return null; } return "a$key"; }
      function current_name() { return rand() ? null : 'a'; }
      function typed($key): ?string { return $GLOBALS[$key]; }
      function rows(): array { return rand() ? ['a'] : [[]]; }
      /** @return string|bool */
      function legacy() { return $GLOBALS['a']; }
      """;

  private Map<String, Object> finding(String rules, String body) {
    String head = "function f(?string $s, int $n, string $text, array $a, $any) { ";
    project
        .write("lib.php", DECLARATIONS)
        .write("a.php", "<?php\n" + head + body.replace("@", "") + " }");
    int column = head.length() + body.indexOf('@') + 1;
    return project.findings("--level safe --rules " + rules + " a.php").stream()
        .filter(found -> found.get("column").equals(column))
        .findFirst()
        .orElse(Map.of("level", "none"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          trim(@$s); -> likely
          if (is_valid($s)) { trim(@$s); } -> possible
          if (is_failure($s)) { return; } trim(@$s); -> possible
          if (is_valid($any)) { trim(@$s); } -> likely
          if (is_array($s)) { return; } trim(@$s); -> likely
          if (strlen($s) > 3) { trim(@$s); } -> possible
          if (strlen($s) > 3) { return; } trim(@$s); -> likely
          if (strlen($s) < 3) { return; } trim(@$s); -> possible
          if ($any) {} elseif (strpos($s, 'a') !== false) {} else { trim(@$s); } -> likely
          if (strlen($s) || $any) { trim(@$s); } -> likely
          $at = strpos($s, ':'); if ($at === false) { return; } trim(@$s); -> possible
          if ($s === null) { $any->fail(); } trim(@$s); -> possible
          fail_if(!$s); trim(@$s); -> possible
          if ($s === null) { error_log('none'); } trim(@$s); -> likely
          if ($s[0] == '.') { trim(@$s); } -> possible
          $o = new Box(); if ($o->name !== null) { g(); trim(@$o->name); } -> possible
          $o = new Box(); if ($o->name === null) { g(); trim(@$o->name); } -> likely
          if (!empty($s[$n])) { trim(@$s); } -> none
          if (empty($s[$n])) { trim(@$s); } -> likely
          if (has($text)) { trim(@typed($text)); } -> possible
          if (has($any)) { trim(@typed($text)); } -> likely
          trim(@typed('k')); -> possible
          $v = null; if ($any) { $v = 'a'; } trim(@$v); -> likely
          $v = null; if ($any) { $v = 'a'; } if ($any) { trim(@$v); } -> possible
          $v = null; foreach ($a as $e) { if ($e) { $ok = true; $v = 'a'; } } $ok && trim(@$v); -> possible
          $v = null; if ($any) { $v = 'a'; } if ($n) { trim(@$v); } -> likely
          trim(@loose($any)); -> possible
          trim(@current_name()); -> likely
          $r = ['x' => $s, 'y' => $s]; if (isset($r['x'], $r['y'])) { trim(@$r['x']); } -> none
          take(@count($a) / 2); -> likely
          $c = count($a); take(@$c / 2); -> likely
          take(@($n - 4) / 2); -> likely
          take(@$any / 8); -> possible
          take(@strlen(g()) / 2); -> possible
          echo $any % 60; take(@$any / 60); -> likely
          echo @$any / 60 % 60; -> likely
          while ($any) { echo @$any % 10; $any /= 10; } -> possible
          $v = rand(); while ($v) { echo @$v % 10; $v /= 10; } -> likely
          for ($unit = 1000; $unit >= 1; $unit /= 10) { echo $n % @$unit; } -> possible
          if ($n % 2 === 0) { take(@$n / 2); } -> possible
          $rest = $n % 6; take(@($n - $rest) / 6); -> possible
          for (; $n < 99; $n += 4) { take(@$n / 4); } -> possible
          take(@0.25 * 1e6); -> safe
          """)
  void php81(String body, String level) {
    assertEquals(level, finding("php81", body).get("level"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          trim(@file_get_contents($text)); -> likely
          if (is_readable($text)) { trim(@file_get_contents($text)); } -> possible
          $j = json_encode($a); if (json_last_error()) { return; } trim(@$j); -> possible
          trim(@json_encode($a)); -> likely
          trim(@json_encode($a, JSON_THROW_ON_ERROR)); -> possible
          trim(@base64_decode($text)); -> none
          trim(@base64_decode($text, true)); -> likely
          $f = tempnam($text, 'a'); fopen((string) $f, 'w'); unlink(@$f); -> possible
          $f = tempnam($text, 'a'); touch($f); unlink(@$f); -> likely
          trim(@phpversion()); -> none
          trim(@ini_get('memory_limit')); -> possible
          $v = legacy(); if ($v !== false) { trim(@$v); } -> possible
          take(@$text); -> likely
          take(@substr($text, 0, 4)); -> possible
          trim(@rows()[0]); -> possible
          while ($any) { $text[0] = '/'; } trim(@$text); -> possible
          """)
  void coercive(String body, String level) {
    assertEquals(level, finding("coercive", body).get("level"));
  }

  @Test
  void aCastOfAnyQuotientExpectsAFraction() {
    assertEquals("likely", finding("lossy-float-cast", "@(int) ($any / 8);").get("level"));
  }

  @Test
  void theReasonNamesTheOriginOfTheAffectedValue() {
    assertEquals(
        "$v comes from parse_url() on line 3, among other origins, and may be null",
        finding(
                "php81",
                "$v = ucfirst($text); while (g()) { trim(@$v);\n$v = parse_url($text, PHP_URL_PATH); }")
            .get("reason"));
  }

  @Test
  void theReasonNamesTheCheckThatLowersTheLevel() {
    assertEquals(
        "$s comes from the parameter ?string $s on line 2 and may be null, unless the check on line 2 rules that out",
        finding("nullable-casts", "is_valid($s) && @(int) $s;").get("reason"));
  }

  @Test
  void aFixedTestOfTheValueStillCountsInTheNextRun() {
    project.write(
        "a.php",
        "<?php function f($p) { $d = realpath($p); if (substr($d, 0, 1) === '/') { echo trim($d); } }");
    project.fix("--rules bool-juggling");
    assertTrue(project.read("a.php").contains("echo trim($d);"));
  }

  @Test
  void aProofThatEndsMakesNoDocblockOutweighTheWrites() {
    project.write(
        "a.php",
        """
        <?php class A {
          /** @var float */
          private $n;
          function set($all) { $this->n = ceil(count($all) / 2); foreach ($all as &$one) {} }
          function get(array $list) { return $list[$this->n]; }
        }
        """);
    assertEquals(List.of(), project.places("--rules php81"));
    assertTrue(project.places("--level possible --rules php81").contains("a.php:5 possible"));
  }

  @Test
  void aWriteToAComputedPropertyIsNoEvidenceForAnother() {
    project.write(
        "a.php",
        "<?php class A { private $n = 1; function set($o, $k) { $o->$k = 'x'; } function get() { return (int) $this->n; } }");
    assertEquals(
        List.of("possible"),
        project.findings("--level safe").stream().map(found -> found.get("level")).toList());
  }
}
