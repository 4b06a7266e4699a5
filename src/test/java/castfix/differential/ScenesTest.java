package castfix.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.analysis.index.Resources;
import castfix.support.Dice;
import castfix.support.Sandbox;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds every rule set to real PHP on generated programs with classes, callables and constants: no
 * safe site gets an affected value, and a fix changes no output, exception or unrelated warning.
 */
class ScenesTest {
  private static final int SCENES = 300;
  private static final String CASTS = "fuzzy-casts,cast-names,explicit-bool-cast,lossy-float-cast";
  private static final String NULLABLE = "nullable-casts";
  private static final List<String> IMPLICIT =
      List.of("php81", "bool-juggling", "coercive", "lossless-hints");
  private static final Pattern SITE = Pattern.compile(Sinks.OPEN + "(.*)" + Sinks.CLOSE);

  @TempDir Path folder;
  private final Dice dice = new Dice();

  /** Each kind of fault once, with the smallest scene that shows it. */
  private final Map<String, String> faults = new TreeMap<>();

  private int safe;
  private int trusted;
  private int changed;

  @Test
  void onTheInstalledPhp() {
    check(false, false);
  }

  @Test
  void onPhp85() {
    check(true, false);
  }

  @Test
  void trustingCallers() {
    check(false, true);
  }

  @Test
  void trustingCallersOnPhp85() {
    check(true, true);
  }

  private void check(boolean modern, boolean trustsCallers) {
    for (int round = 0; round < Dice.times(1); round++) {
      Scenes scenes = new Scenes(dice, modern, trustsCallers);
      Map<String, String> files = new TreeMap<>();
      for (int i = 0; i < SCENES; i++) {
        Scenes.Scene scene = scenes.next();
        String header = "<?php\nnamespace S" + i + ";\n";
        files.put(
            "s" + i + "/declarations.php",
            header + scene.declarations().replace("#", "" + i) + "\n");
        files.put("s" + i + "/main.php", header + scene.main().replace("#", "" + i) + "\n");
      }
      files.put("castfix.toml", trustsCallers ? "trust = [\"callers\"]" : "");
      Program program = new Program(files, modern);
      checkProofs(program);
      String before = program.output(program.written("$1"));
      assertEquals(
          SCENES,
          byScene(before).size(),
          () -> before.substring(Math.max(0, before.length() - 600)));
      String all = CASTS + "," + String.join(",", IMPLICIT);
      for (String rules :
          List.of(all, "php81,fuzzy-casts", IMPLICIT.get(1 + dice.below(3)), NULLABLE)) {
        checkFixes(program, rules, before);
      }
    }
    System.out.println(
        "Scenes: "
            + SCENES * Dice.times(1)
            + " programs, "
            + safe
            + " safe sites, "
            + trusted
            + " of them by their callers, "
            + changed
            + " fixed files.");
    assertEquals("", String.join("\n\n", faults.values()));
    assertTrue(
        safe > 50 && changed > 100 && (trusted > 5 || !trustsCallers),
        "the programs test too little");
  }

  private final class Program {
    private final Map<String, String> files;
    private final boolean modern;

    Program(Map<String, String> files, boolean modern) {
      this.files = files;
      this.modern = modern;
    }

    /** Writes the files afresh, with each site replaced. In that, %s is its file and line. */
    Sandbox written(String site) {
      Sandbox project = new Sandbox(folder).write("composer.json", "{\"name\": \"shop/shop\"}");
      files.forEach(
          (name, code) -> {
            List<String> lines = code.lines().toList();
            project.write(
                name,
                IntStream.range(0, lines.size())
                    .mapToObj(
                        i ->
                            SITE.matcher(lines.get(i))
                                    .replaceAll(site.replace("%s", name + ":" + (i + 1)))
                                + "\n")
                    .collect(Collectors.joining()));
          });
      return project.write("run.txt", Resources.read(ScenesTest.class, "scenes.php"));
    }

    String output(Sandbox project) {
      return modern ? project.php85("run.txt") : project.php("run.txt");
    }

    String scene(String name) {
      return files.get(name + "/declarations.php") + files.get(name + "/main.php");
    }
  }

  private void checkProofs(Program program) {
    Set<String> hits =
        program.output(program.written("\\\\seen('%s', $1)")).lines().collect(Collectors.toSet());
    String rules = CASTS + ",null-erasing-cast," + String.join(",", IMPLICIT);
    for (Map<String, Object> finding :
        program.written("$1").findings("--debug --level safe --rules " + rules)) {
      String path = (String) finding.get("path");
      String line =
          program
              .files
              .getOrDefault(path, "")
              .lines()
              .skip((int) finding.get("line") - 1)
              .findFirst()
              .orElse("");
      int operand = line.indexOf(Sinks.OPEN) + 1;
      boolean isCast = finding.get("recipe").toString().matches(".*-cast|.*-call");
      int column = (int) finding.get("column");
      if (finding.get("level").equals("safe") && (isCast ? column < operand : column == operand)) {
        safe++;
        trusted += finding.containsKey("assumes") ? 1 : 0;
        if (hits.contains(
            "hit " + path + ":" + finding.get("line") + " " + finding.get("recipe"))) {
          report(
              finding.get("recipe") + " is wrong that " + finding.get("reason"),
              program.scene(path.split("/", -1)[0]));
        }
      }
    }
  }

  private void checkFixes(Program program, String rules, String before) {
    Sandbox project = program.written("$1");
    Map<String, String> original = project.files();
    // The proposed casts refuse some values, and their findings say so.
    Set<Object> stricter =
        project
            .run("diff --format json --level possible --rules " + rules)
            .list("findings")
            .stream()
            .filter(finding -> Boolean.TRUE.equals(finding.get("changesBehaviour")))
            .map(finding -> finding.get("path"))
            .collect(Collectors.toSet());
    assertTrue(stricter.isEmpty() || rules.equals(NULLABLE), rules);
    project.fix("--level possible --rules " + rules);
    if (rules.equals(NULLABLE)) {
      project.fix("--rules nullable-casts-downgrade");
    }
    Map<String, List<String>> expected = byScene(before);
    Map<String, List<String>> actual = byScene(program.output(project));
    expected.forEach(
        (scene, lines) -> {
          String name = "s" + scene + "/main.php";
          changed += project.read(name).equals(original.get(name)) ? 0 : 1;
          List<String> got = actual.getOrDefault(scene, List.of());
          // The one method for keys cures a null one too, whichever rule set asked for it.
          boolean cured =
              project.read(name).contains("Cast::key(")
                  && withoutNullKeys(lines).equals(withoutNullKeys(got));
          if (!lines.equals(got)
              && !warnedOnce(lines).equals(got)
              && !cured
              && !stricter.contains(name)) {
            int at =
                Math.max(
                    0,
                    Math.min(
                        Arrays.mismatch(lines.toArray(), got.toArray()),
                        Math.min(lines.size(), got.size()) - 1));
            report(
                rules
                    + " changes "
                    + lines.get(at)
                    + " to "
                    + (got.isEmpty() ? "nothing" : got.get(at)),
                project.read("s" + scene + "/declarations.php") + project.read(name));
          }
        });
  }

  /** PHP warns twice of an undefined variable that is returned bare under a declared type. */
  private static List<String> warnedOnce(List<String> lines) {
    return IntStream.range(0, lines.size())
        .filter(
            i ->
                i == 0
                    || !lines.get(i).contains("Undefined variable")
                    || !lines.get(i).equals(lines.get(i - 1)))
        .mapToObj(lines::get)
        .toList();
  }

  private static List<String> withoutNullKeys(List<String> lines) {
    return lines.stream().filter(line -> !line.contains("Using null as an array offset")).toList();
  }

  private static Map<String, List<String>> byScene(String output) {
    return output
        .lines()
        .filter(line -> line.matches("\\d+ .*"))
        .collect(Collectors.groupingBy(line -> line.split(" ", 2)[0]));
  }

  private void report(String fault, String code) {
    faults.merge(
        fault.replaceAll("\\d+", ""),
        fault + "\n" + code,
        (one, other) -> one.length() <= other.length() ? one : other);
  }
}
