package castfix.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Dice;
import castfix.support.Sandbox;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No site that the analysis calls safe gets a fuzzy value when real PHP runs it. */
class SoundnessTest {
  private static final int CLASSES_PER_FILE = 250;

  /** Prints results and warnings, each after its line, which is counted from the file's end. */
  private static final String SHOWING =
      """
      function tell(int $line, string $text) { static $end; $end ??= count(file(__FILE__)); echo $line > 0 ? $end - $line : 0, ' ', $text, "\\n"; }
      function show($v) { tell(debug_backtrace()[0]['line'], is_object($v) ? 'object' : bin2hex(print_r($v, true)) . gettype($v)); }
      function take(int|false $v) { return $v; }
      set_error_handler(function ($level, $text) { if ($level !== E_DEPRECATED) { tell(0, json_encode($text)); } });
      """;

  @TempDir Path folder;

  @Test
  void noSafeSiteGetsAFuzzyValue() {
    Programs programs = new Programs(new Dice());
    int safe = 0;
    int fuzzy = 0;
    for (int round = 0; round < Dice.times(4); round++) {
      String code =
          Programs.PRELUDE
              + IntStream.range(0, CLASSES_PER_FILE)
                  .mapToObj(programs::next)
                  .collect(Collectors.joining());
      List<String> lines = code.lines().toList();
      String observed =
          IntStream.range(0, lines.size())
              .mapToObj(i -> lines.get(i).replaceFirst("^\\(int\\) \\(", "seen(" + (i + 1) + ", "))
              .collect(Collectors.joining("\n"));
      Sandbox project = new Sandbox(folder).write("a.php", code).write("observed.txt", observed);
      Set<String> hit = project.php("observed.txt").lines().collect(Collectors.toSet());
      for (Map<String, Object> finding :
          project.findings("--debug --level safe --rules fuzzy-int-cast")) {
        int line = (int) finding.get("line");
        if (finding.get("level").equals("safe")) {
          assertFalse(
              hit.contains(Integer.toString(line)),
              () -> finding.get("reason") + "\n" + classAround(lines, line));
          safe++;
        }
      }
      fuzzy += hit.size();
    }
    System.out.println(
        "Soundness: " + safe + " safe sites, and " + fuzzy + " others that got a fuzzy value.");
    assertTrue(safe > 500 && fuzzy > 300, "the programs test too little");
  }

  @Test
  void aFixChangesNoResultOrWarning() {
    Dice dice = new Dice();
    Programs programs = new Programs(dice);
    int fixes = 0;
    for (int round = 0; round < Dice.times(1); round++) {
      String code =
          Programs.PRELUDE
              + SHOWING
              + Pattern.compile("(?m)^\\(int\\) \\((.*)\\);$")
                  .matcher(
                      IntStream.range(0, CLASSES_PER_FILE / 2)
                          .mapToObj(programs::next)
                          .collect(Collectors.joining()))
                  .replaceAll(
                      site ->
                          Matcher.quoteReplacement(
                              "show("
                                  + dice.pick(
                                          "(int) (%s)",
                                          "(float) (%s)",
                                          "strlen(%s)",
                                          "take(%s)",
                                          "(%s) & 3",
                                          "~(%s)")
                                      .replace("%s", site.group(1))
                                  + ");"));
      Sandbox project = new Sandbox(folder, "shop" + round).write("a.php", code);
      String before = project.php("a.php");
      project.run("fix --debug --level possible --rules fuzzy-casts,php81,bool-juggling").expect(0);
      List<String> fixed = project.read("a.php").lines().toList();
      fixes +=
          (int)
              fixed.stream()
                  .filter(Predicate.not(Set.copyOf(code.lines().toList())::contains))
                  .count();
      List<String> expected = before.lines().toList();
      List<String> actual = project.php("a.php").lines().toList();
      for (int i = 0; i < expected.size(); i++) {
        // A fix may add lines, so a line's number only says where to look.
        int fromEnd = Integer.parseInt(actual.get(i).split(" ", 2)[0]);
        assertEquals(
            expected.get(i).split(" ", 2)[1],
            actual.get(i).split(" ", 2)[1],
            () -> classAround(fixed, fixed.size() - fromEnd));
      }
    }
    System.out.println("Behaviour: " + fixes + " fixed lines.");
    assertTrue(fixes > 200, "the programs test too little");
  }

  private static String classAround(List<String> lines, int line) {
    int first = line;
    int last = line;
    while (!lines.get(first - 1).startsWith("class C")) {
      first--;
    }
    while (!lines.get(last - 1).startsWith("$o = ")) {
      last++;
    }
    return IntStream.rangeClosed(first, last)
        .mapToObj(i -> (i == line ? ">>" : "") + i + " " + lines.get(i - 1))
        .collect(Collectors.joining("\n"));
  }
}
