package castfix.differential;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Dice;
import castfix.support.Sandbox;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No site that the analysis calls safe gets a fuzzy value when real PHP runs it. */
class SoundnessTest {
  private static final int CLASSES_PER_FILE = 250;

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
