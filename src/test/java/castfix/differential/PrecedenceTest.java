package castfix.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;

import castfix.support.Dice;
import castfix.support.Sandbox;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated expressions give the same values, in the same order, before and after a rewrite. */
class PrecedenceTest {
  private static final String PRELUDE =
      """
      <?php
      function t($v) { echo '.'; return $v; }
      function show($f) {
          try { echo @json_encode(@$f('3px', '2.5', null, 7, 0.5)), "\\n"; } catch (Error $e) { echo get_class($e), "\\n"; }
      }
      """;

  @TempDir Path folder;

  private final Dice dice = new Dice();

  private String gap() {
    return dice.pick("", "", " ", " ", " /* c */ ", "\n", " // c\n");
  }

  private String expression(int depth) {
    if (depth == 0) {
      return dice.pick(
          "$a", "$b", "$n", "$i", "$f", "$u", "'-3x'", "\"4 4\"", "'.5z'", "2", "1.5", "t($a)",
          "t(0)", "true", "[$a][0]");
    }
    String inner = expression(depth - 1);
    return switch (dice.below(12)) {
      case 0, 1, 2, 3 ->
          dice.pick(
                  "(int)",
                  "(int)",
                  "(float)",
                  "(integer)",
                  "( double )",
                  "(bool)",
                  "(string)",
                  "(array) (object)")
              + gap()
              + inner;
      case 4 -> dice.pick("intval", "floatval", "\\intval") + "(" + gap() + inner + gap() + ")";
      case 5 -> "(" + gap() + inner + gap() + ")";
      case 6 -> dice.pick("- ", "+ ", "!", "@", "$u = ", "print ") + inner;
      case 7 ->
          "("
              + inner
              + dice.pick(" ? " + expression(depth - 1) + " : ", " ?: ", " == ", " < ", " <=> ")
              + expression(depth - 1)
              + ")";
      case 8 -> dice.pick("strlen(", "abs(", "str_repeat('x', 1 & ") + inner + ")";
      default ->
          inner
              + dice.pick(
                  " + ", " - ", "-", "*", " ** ", " . ", " % ", " ?? ", " && ", " || ", " and ",
                  " xor ", " | ", " >> ")
              + afterOperator(expression(depth - 1));
    };
  }

  private static String afterOperator(String operand) {
    return operand.startsWith("-") ? " " + operand : operand;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fuzzy-casts,cast-names",
        "fuzzy-casts,cast-names,php81,bool-juggling,coercive",
        "fuzzy-casts,explicit-bool-cast,lossy-float-cast"
      })
  void aRewriteKeepsEveryValue(String rules) {
    Sandbox project = new Sandbox(folder).write("a.php", program());
    String before = project.php("a.php");
    long comments = comments(project.read("a.php"));
    project.fix("--level possible --rules " + rules);
    assertEquals(List.of(), project.places("--level possible --rules fuzzy-casts"));
    assertEquals(comments, comments(project.read("a.php")));
    List<String> expected = before.lines().toList();
    List<String> actual = project.php("a.php").lines().toList();
    String[] rewritten = project.read("a.php").split("\nshow\\(");
    for (int i = 0; i < expected.size(); i++) {
      assertEquals(expected.get(i), actual.get(i), rewritten[i + 1]);
    }
  }

  @Test
  void tracingKeepsEveryValueAndIsUndoneExactly() {
    Sandbox project = new Sandbox(folder).write("a.php", program());
    Map<String, String> files = project.files();
    String before = project.php("a.php");
    project.fix("--strategy trace");
    assertEquals(before, project.php("a.php"));
    project.fix("--untrace");
    assertEquals(files, project.files());
  }

  private String program() {
    return PRELUDE
        + Stream.generate(
                () ->
                    "show(function (string $a, $b, ?string $n, int $i, float $f) { $u = t('1y'); return "
                        + expression(1 + dice.below(4))
                        + "; });\n")
            .limit(Dice.times(1500))
            .collect(Collectors.joining());
  }

  private static long comments(String code) {
    return Pattern.compile("/[*/] c").matcher(code).results().count();
  }
}
