package castfix.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import castfix.analysis.coercion.Coercion;
import castfix.analysis.coercion.Place;
import castfix.analysis.coercion.RuleSet;
import castfix.analysis.coercion.ValueKind;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.recipes.edit.PhpLiterals;
import castfix.support.Sandbox;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The model of today's conversions, and the fixes for them, against real PHP. */
class CoercionTest {
  private static final List<String> VALUES =
      List.of(
          "null",
          "true",
          "false",
          "0",
          "1",
          "-12",
          "4503599627370497",
          "9007199254740993",
          "PHP_INT_MAX",
          "0.0",
          "12.0",
          "12.34",
          "-0.5",
          "1e30",
          "INF",
          "NAN",
          "''",
          "'0'",
          "'12'",
          "' 12 '",
          "'007'",
          "'9007199254740993'",
          "'99999999999999999999'",
          "'12.0'",
          "'1e3'",
          "'12.34'",
          "'1e30'",
          "'12abc'",
          "'foo'",
          "[]",
          "[12]",
          "STDIN",
          "new stdClass",
          "new class { function __toString() { return '12'; } }");

  private static final List<String> MEMBERS =
      List.of("int", "float", "string", "bool", "array", "null");

  private static final String ATTEMPT =
      """
      <?php
      set_error_handler(function ($level, $message) { if ($level === E_DEPRECATED && !empty($GLOBALS['tell'])) { echo '!'; } });
      function attempt($f, ...$v) { try { $r = $f(...$v); echo is_object($r) ? 'object' : (is_array($r) ? 'array' : var_export($r, true)); } catch (Error $e) { echo get_class($e); } echo "\\n"; }
      """;

  @TempDir Path folder;

  private static List<String> unions() {
    return IntStream.range(1, 1 << MEMBERS.size())
        .mapToObj(
            bits ->
                IntStream.range(0, MEMBERS.size())
                    .filter(i -> (bits >> i & 1) == 1)
                    .mapToObj(MEMBERS::get)
                    .collect(Collectors.joining("|")))
        .filter(type -> !type.equals("null"))
        .toList();
  }

  private String explained(Sandbox sandbox, String value, String type, String field) {
    String result =
        sandbox
            .run("explain --format json", value, type)
            .expect(0)
            .json()
            .find("today", field)
            .string();
    return result
        .replaceAll("^(.*) \\(deprecated.*", "!$1")
        .replace("an error", "TypeError")
        .replace("what __toString() returns", "'12'");
  }

  @Test
  void everyValueAndTypeConvertsAsTheModelSays() {
    Sandbox sandbox = new Sandbox(folder);
    StringBuilder code = new StringBuilder(ATTEMPT);
    List<String> cases = new ArrayList<>();
    for (String type : unions()) {
      for (String value : VALUES) {
        // PHP 8.5 also warns about NAN, which is none of the rule sets' business.
        code.append(
            "$tell = %s; attempt(fn (%s $v) => $v, %s);\n"
                .formatted(!value.equals("NAN"), type, value));
        String predicted = explained(sandbox, value, type, "parameter");
        code.append(
            predicted.equals("TypeError")
                ? "echo \"TypeError\\n\";\n"
                : "echo '%s'; attempt(fn () => %s);\n"
                    .formatted(
                        predicted.startsWith("!") ? "!" : "", predicted.replaceFirst("^!", "")));
        cases.add(value + " to " + type);
      }
    }
    List<String> printed = sandbox.write("a.php", code.toString()).php("a.php").lines().toList();
    for (int i = 0; i < cases.size(); i++) {
      assertEquals(printed.get(2 * i), printed.get(2 * i + 1), cases.get(i));
    }
  }

  @Test
  void builtinsKeysAndOperandsConvertAsTheModelSays() {
    Map<String, Coercion> places = new LinkedHashMap<>();
    places.put("dechex($v)", new Coercion(Place.BUILTIN, Types.INT));
    places.put("is_nan($v)", new Coercion(Place.BUILTIN, Types.FLOAT));
    places.put("strlen($v)", new Coercion(Place.BUILTIN, Types.STRING));
    places.put("in_array(1, [], $v)", new Coercion(Place.BUILTIN, Types.BOOL));
    places.put("abs($v)", new Coercion(Place.BUILTIN, Types.NUMBER));
    places.put(
        "str_replace('a', 'b', $v)", new Coercion(Place.BUILTIN, Types.ARRAY | Types.STRING));
    places.put("[$v => 1]", Coercion.KEY);
    places.put("$v % 7", Coercion.OPERAND);
    List<Value> values =
        List.of(
            Value.ofTypes(Types.TRUE),
            Value.ofInt(3),
            Value.ofFloat(2),
            Value.ofFloat(2.5),
            Value.ofString("2"),
            Value.ofString("2.5"),
            Value.ofTypes(Types.ARRAY),
            Value.ofTypes(Types.NULL));
    List<String> literals = List.of("true", "3", "2.0", "2.5", "'2'", "'2.5'", "[]", "null");
    StringBuilder code = new StringBuilder(ATTEMPT + "$tell = true;\n");
    StringBuilder predicted = new StringBuilder();
    places.forEach(
        (use, coercion) -> {
          // PHP 8.5 deprecates null as a key.
          for (int i = 0; i < values.size() - (coercion.equals(Coercion.KEY) ? 1 : 0); i++) {
            ValueKind kind = ValueKind.of(values.get(i)).iterator().next();
            code.append(
                "echo %s; attempt(function ($v) { $unused = %s; }, %s);\n"
                    .formatted(PhpLiterals.string(use + literals.get(i)), use, literals.get(i)));
            predicted
                .append(use + literals.get(i))
                .append(RuleSet.named("php81").objectsTo(kind, coercion) ? "!" : "")
                .append(coercion.outcome(kind) == Coercion.TYPE_ERROR ? "TypeError\n" : "NULL\n");
          }
        });
    assertEquals(
        new Sandbox(folder).write("a.php", code.toString()).php("a.php"), predicted.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bool-juggling",
        "coercive",
        "lossless-hints",
        "php81",
        "bool-juggling,coercive,lossless-hints,php81,fuzzy-casts"
      })
  void aFixKeepsEveryResultAndEveryTypeError(String rules) {
    List<String> uses =
        new ArrayList<>(
            List.of(
                "strlen($v)",
                "dechex($v)",
                "abs($v)",
                "str_replace('1', 'b', $v)",
                "key([$v => 1])",
                "$v % 7",
                "$v | 1",
                "$v & $v",
                "dechex([$v][0])",
                "dechex($v / 2)"));
    StringBuilder code =
        new StringBuilder(ATTEMPT + "$all = [" + String.join(", ", VALUES) + "];\n");
    for (String type :
        List.of(
            "int",
            "?int",
            "float",
            "string",
            "?string",
            "bool",
            "?bool",
            "int|string",
            "float|string",
            "int|float",
            "string|array",
            "int|bool")) {
      code.append("function to%d(%s $x) { return $x; }\n".formatted(uses.size(), type));
      uses.add("to" + uses.size() + "($v)");
    }
    for (String from :
        Stream.concat(unions().stream(), Stream.of("string|false", "int|false", "mixed"))
            .toList()) {
      uses.forEach(
          use ->
              code.append(
                  "foreach ($all as $one) { attempt(fn (%s $v) => %s, $one); }\n"
                      .formatted(from, use)));
    }
    for (String value : VALUES) {
      uses.forEach(
          use ->
              code.append(
                  "attempt(fn () => %s);\n"
                      .formatted(
                          use.replace("$v", value.startsWith("new") ? "(" + value + ")" : value))
                      .replace("key([[", "count([[] ?: [")
                      .replace("[] ?: [] =>", "1 =>")
                      .replace("[] ?: [12] =>", "1 =>")));
    }
    Sandbox project = new Sandbox(folder).write("a.php", code.toString());
    String before = project.php("a.php");
    project.fix("--level possible --rules " + rules);
    assertNotEquals(code.toString(), project.read("a.php"));
    assertEquals(List.of(), project.places("--level possible"), "a fix made a fuzzy cast");
    Sandbox.assertSameLines(before, project.php("a.php"));
  }

  @Test
  void theDowngradeConvertsAsAParameterDoesEvenInAStrictFile() {
    StringBuilder casts =
        new StringBuilder(ATTEMPT.replace("<?php", "<?php declare(strict_types=1);"));
    StringBuilder model = new StringBuilder(ATTEMPT);
    for (String type : List.of("int", "float", "string", "bool", "array", "object")) {
      for (String value : VALUES) {
        casts.append(
            "attempt(fn ($v) => (!%s) $v, %s); attempt(fn ($v) => (?%1$s) $v, %2$s);\n"
                .formatted(type, value));
        model.append(
            "attempt(fn (%s $v) => $v, %s); attempt(fn (?%1$s $v) => $v, %2$s);\n"
                .formatted(type, value));
      }
    }
    Sandbox project =
        new Sandbox(folder).write("a.php", casts.toString()).write("model.txt", model.toString());
    project.fix("--rules nullable-casts-downgrade");
    Sandbox.assertSameLines(project.php("model.txt"), project.php("a.php"));
  }
}
