package castfix.faults;

import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.files.SourceReader;
import castfix.support.ProjectTest;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Code at and beyond the limits. scripts/bench measures that the time for these is linear. */
class ExtremesTest extends ProjectTest {
  static Stream<String> shapes() {
    return Stream.of(
        "$a = '1'" + " . $s".repeat(100_000) + "; (int) $a;",
        "$a = [" + "1, 'k' => [2], ".repeat(50_000) + "$s]; (int) $a[$s];",
        "if (g()) { $a = 1; }" + " elseif ($s === 'a') { $a = $s; }".repeat(20_000) + " (int) $a;",
        "if (g()) { $a = 1; }" + " else if ($s === 'a') { $a = $s; }".repeat(10_000) + " (int) $a;",
        "$a = 1;" + "while ($s) { $a = [$a]; ".repeat(3000) + "(int) $s;" + "}".repeat(3000),
        "f(" + "(int) $s, ".repeat(5000) + ");",
        "(int) (".repeat(4000) + "$s" + " . $s)".repeat(4000) + ";",
        "(int) $s" + "->a()".repeat(50_000) + ";",
        "if ($s" + " && $s".repeat(50_000) + ") { (int) $s; }");
  }

  @TestFactory
  Stream<DynamicTest> largeShapesAreFixed() {
    return shapes()
        .map(
            shape ->
                DynamicTest.dynamicTest(
                    shape.substring(0, 30),
                    () -> {
                      project
                          .write("a.php", "<?php function f(string $s) { " + shape + " }")
                          .fix("--level possible");
                      assertTrue(project.read("a.php").contains("Cast::int("));
                    }));
  }

  @Test
  void aFileBeyondALimitIsRefusedByName() {
    project
        .write("a.php", LIKELY)
        .write("deep.php", "<?php " + "(".repeat(100_000))
        .write("huge.php", " ".repeat(SourceReader.MOST_BYTES + 1));
    project
        .run("fix")
        .expect(2)
        .says("deep.php:1:10007: the code nests deeper than the limit of 10,000 levels")
        .says("huge.php:1:1: the file is larger than the limit of 16 MiB");
    assertTrue(project.read("a.php").contains("Cast::int"));
  }
}
