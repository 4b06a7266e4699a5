package castfix.differential;

import castfix.support.Dice;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Generates programs with control flow, references and guards, in which every cast is marked. */
final class Programs {
  static final String PRELUDE =
      """
      <?php
      function any() { $all = [1, 0, 2.5, '7', '-3', '1e3', ' 4', '5px', '', 'abc', "6\\n", null, true, false, [1], ['k' => '8x'], ['k' => 2, 0 => 'z'], new Box, NAN]; return $all[mt_rand(0, count($all) - 1)]; }
      function text(): string { $v = any(); return is_scalar($v) ? @strval($v) : '9-1'; }
      function flip() { return mt_rand(0, 1) === 1; }
      function more() { return mt_rand(0, 2) > 0 && $GLOBALS['fuel']-- > 0; }
      function risky() { if (flip()) { throw new Exception(); } return 1; }
      function spoil(&$v) { $v = 'spoiled'; }
      function keep(&$v) { $GLOBALS['kept'] = [&$v]; }
      function later() { $GLOBALS['kept'][0] = 'late'; $GLOBALS['g'] = 'global'; return 1; }
      function same($v) { return $v; }
      function stop(): never { throw new Exception(); }
      class Box { public $p = 1; public string $s = '1'; function __toString() { later(); return '3'; } function take(&$v) { $v = 'taken'; } function __get($n) { later(); return any(); } }
      function seen(int $site, $v) { static $told = []; if ((is_string($v) && !is_numeric($v)) && empty($told[$site])) { $told[$site] = true; echo $site, "\\n"; } }
      function drive($f) { for ($i = 0; $i < 40; $i++) { $GLOBALS['fuel'] = 6; $GLOBALS['g'] = 1; try { @$f(); } catch (Throwable $e) {} } }
      mt_srand(1);
      """;

  private final Dice dice;
  private int labels;

  Programs(Dice dice) {
    this.dice = dice;
  }

  /**
   * One class, and the code that runs it. Each cast is on a line of its own, as "(int) (operand);".
   */
  String next(int number) {
    String first =
        "function run($a, "
            + dice.pick("$b", "int $b", "&$b", "?float $b")
            + ") {\n$c = "
            + value(1)
            + ";\n"
            + block(3, 0)
            + "}\n";
    String second =
        "private function own($a, $b = 1) {\n"
            + (block(1, 0) + "return " + value(1)).replace("$this->own(", "max(")
            + ";\n}\n";
    return "class C%d { private $p = %s;\n%s%s}\n$o = new C%1$d; drive(function () use (&$o) { $o = flip() ? new C%1$d : $o; $b = flip() ? 3 : any(); keep($b); $o->run(any(), $b); });\n"
        .formatted(number, dice.pick("1", "'2'", "[1]", "null"), first, second);
  }

  private String variable() {
    return dice.pick("$a", "$a", "$b", "$c", "$c", "$g");
  }

  private String place() {
    return dice.below(3) > 0
        ? variable()
        : dice.pick(
            variable() + "[0]",
            variable() + "['k']",
            // A write at a large offset would pad a string until memory runs out.
            variable() + "[$b > 99 || isset($b[4]) ? 0 : $b]",
            variable() + "['k'][0]",
            "$this->p",
            "$this->p",
            "$this->p[0]",
            "$m[1]",
            "$m[2]",
            variable() + "->p");
  }

  private String value(int depth) {
    if (depth == 0) {
      return dice.below(2) == 0
          ? place()
          : dice.pick(
              "1",
              "2",
              "2.5",
              "'3'",
              "'-'",
              "'4x'",
              "''",
              "null",
              "false",
              "any()",
              "text()",
              "risky()",
              "later()",
              "[1, 2]",
              "mt_rand(0, 3)");
    }
    String one = value(depth - 1);
    String other = value(depth - 1);
    return switch (dice.below(14)) {
      case 0 ->
          "("
              + one
              + dice.pick(" + ", " * ", " & ", " | ", " . ", " . ", " ?? ", " ?: ")
              + other
              + ")";
      case 1 -> "(" + condition(depth - 1) + " ? " + one + " : " + other + ")";
      case 2 -> "(" + place() + dice.pick(" = ", " = ", " .= ", " += ", " ??= ") + one + ")";
      case 3 ->
          dice.pick(
                  "[%s, %s]",
                  "['k' => %s, %s]",
                  "max(%s, %s)",
                  "array_merge([%s], [%s])",
                  "sprintf('%%d%%s', %s, %s)",
                  "$this->own(%s, %s)",
                  "[%s, ...[%s]]")
              .formatted(one, other);
      case 4 ->
          dice.pick(
                  "trim(%s)",
                  "strval(%s)",
                  "((string) %s)",
                  "substr(%s, 1)",
                  "array_values(%s)",
                  "array_keys(%s)",
                  "current(%s)",
                  "same(%s)",
                  "abs(%s)",
                  "((array) %s)",
                  "filter_var(%s, FILTER_VALIDATE_INT)",
                  "array_map(fn ($v) => $v, [%s])")
              .formatted(one);
      case 5 -> dice.pick("%s++", "--%s", "[&%s]", "array_pop(%s)", "\"{%s}\"").formatted(place());
      case 6 -> "match (true) { " + condition(0) + " => " + one + ", default => " + other + " }";
      case 7 -> "match (" + variable() + ") { 1, '7' => " + one + ", default => " + other + " }";
      default -> one;
    };
  }

  private String condition(int depth) {
    String subject = dice.below(6) == 0 ? "(" + variable() + " = " + value(0) + ")" : place();
    if (depth > 0 && dice.below(2) == 0) {
      return "("
          + dice.pick("", "!")
          + condition(depth - 1)
          + dice.pick(" && ", " || ", " xor ")
          + condition(depth - 1)
          + ")";
    }
    String pattern =
        dice.pick(
            "/^\\d+$/",
            "/(\\d+)/",
            "/^(-)?(\\d*)$/",
            "/^(\\d)|(x)/",
            "/^\\d|a$/",
            "/(\\d+)(px)?/i",
            "/^[0-9e]+$/m");
    String test =
        dice.pick(
            "is_numeric(%s)",
            "is_numeric(%s)",
            "is_int(%s)",
            "is_string(%s)",
            "is_array(%s)",
            "ctype_digit(%s)",
            "in_array(%s, [1, '7'], true)",
            "in_array(%s, [0, '7'])",
            "(%s === " + value(0) + ")",
            "(" + value(0) + " !== %s)",
            "(%s == 0)",
            "(%s != '')",
            "empty(%s)",
            "empty(%s[0])",
            "%s",
            "flip()",
            "filter_var(%s, FILTER_VALIDATE_INT)",
            "preg_match('" + pattern + "', %s, $m)");
    String filled = test.replace("%s", subject);
    return dice.pick(
            "%s",
            "%s", "%s", "!%s", "(%s === false)", "(%s !== false)", "(%s === 1)", "(true == %s)")
        .replace("%s", filled);
  }

  private String block(int depth, int loops) {
    return IntStream.rangeClosed(0, 1 + dice.below(3))
        .mapToObj(i -> statement(depth, loops))
        .collect(Collectors.joining());
  }

  private String statement(int depth, int loops) {
    int kind = dice.below(depth == 0 ? 9 : 17);
    if (kind < 4) {
      return "(int) (" + (dice.below(4) == 0 ? value(2) : place()) + ");\n";
    }
    if (kind < 7) {
      return place() + " = " + value(dice.below(3)) + ";\n";
    }
    if (kind == 7) {
      String leave =
          loops == 0
              ? dice.pick("return 1;", "stop();")
              : dice.pick("break;", "continue;", "break " + loops + ";", "return 1;");
      return "if (!" + condition(1) + ") { " + leave + " }\n";
    }
    return kind == 8 ? hazard() + ";\n" : compound(kind, depth - 1, loops);
  }

  private String hazard() {
    String name = variable();
    return dice.pick(
        name + " = &" + place(),
        name + "[0] = &" + variable(),
        "spoil(" + place() + ")",
        "keep(" + place() + ")",
        "later()",
        "later()",
        "risky()",
        "global $g",
        "extract(['c' => text()])",
        "$n = 'a'; $$n = text()",
        "eval('$c = \"x\";')",
        "unset(" + name + "['k'])",
        "unset(" + name + ")",
        "same(new Box)->take(" + place() + ")",
        "[" + place() + ", " + name + "] = " + value(1),
        "['k' => &" + name + "] = " + variable(),
        "$f = function () use (&" + name + ") { " + name + " = 'c'; }",
        "more() && $f()",
        "assert(is_numeric(" + name + "))",
        "settype(" + name + ", 'string')",
        "sort(" + name + ")",
        "array_push(" + name + ", " + value(0) + ")",
        name + "[] = " + value(0),
        "$box = new Box; " + name + " = &$box->s",
        "strlen(" + name + ")");
  }

  private String compound(int kind, int depth, int loops) {
    return switch (kind) {
      case 9, 10, 11 ->
          "if ("
              + condition(2)
              + ") {\n"
              + block(depth, loops)
              + dice.pick(
                  "",
                  "} elseif (" + condition(1) + ") {\n" + block(depth, loops),
                  "} else {\n" + block(depth, loops))
              + "}\n";
      case 12 ->
          dice.below(2) == 0
              ? "while (more() && " + condition(1) + ") {\n" + block(depth, loops + 1) + "}\n"
              : "do {\n" + block(depth, loops + 1) + "} while (more());\n";
      case 13 ->
          "foreach ("
              + dice.pick(
                  "[1, '2']", "[" + value(0) + "]", "array_slice((array) " + variable() + ", 0, 3)")
              + " as "
              + dice.pick("", "$b => ")
              + variable()
              + ") {\n"
              + block(depth, loops + 1)
              + "}\n";
      case 14 ->
          "try {\n"
              + block(depth, loops)
              + "risky();\n"
              + block(0, loops)
              + "}"
              + dice.pick(
                  " catch (Throwable $e) {\n" + block(depth, loops) + "}",
                  " finally {\n" + block(0, 0) + "}")
              + "\n";
      case 15 ->
          "switch ("
              + dice.pick("true", "mt_rand(0, 2)")
              + ") {\ncase "
              + condition(0)
              + ":\n"
              + block(depth, loops + 1)
              + dice.pick("default:\n", "case 2:\n")
              + block(depth, loops + 1)
              + "}\n";
      default ->
          dice.below(8) > 0
              ? "$f = function () use ("
                  + dice.pick("$a", "&$a")
                  + ", $c) {\n"
                  + block(0, 0)
                  + "}; "
                  + hazard()
                  + "; $f();\n"
              : "l"
                  + ++labels
                  + ":\n"
                  + block(0, loops)
                  + "if (more()) { goto l"
                  + labels
                  + "; }\n";
    };
  }
}
