package castfix.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.lexer.Bytes;
import castfix.support.Dice;
import castfix.support.Mutations;
import castfix.support.Output;
import castfix.support.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mutated fixtures through the whole pipeline. scripts/fuzz runs the same check under Jazzer. */
public class FuzzTest {
  private static final List<String> OPTIONS =
      List.of(
          "",
          " --strategy validate,array",
          " --strategy filter,stdclass",
          " --strategy trace",
          " --rules fuzzy-casts,php81,bool-juggling,coercive,lossless-hints",
          " --rules nullable-casts",
          " --rules nullable-casts-downgrade,explicit-bool-cast,lossy-float-cast");

  private static Sandbox shared;

  @TempDir Path folder;

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (shared == null) {
      shared = new Sandbox(Files.createTempDirectory("castfix-fuzz"));
    }
    check(shared, Bytes.string(input));
  }

  /** Returns whether the input was PHP. The engine itself checks that what it writes parses. */
  private static boolean check(Sandbox project, String source) {
    String options = OPTIONS.get(source.length() % OPTIONS.size());
    Output parsed = project.write("a.php", source).run("parse a.php" + options);
    assertFalse(parsed.err().contains("internal error"), () -> parsed.err() + source);
    if (parsed.status() == 0 && !source.contains("castfix-")) {
      Output fixed = project.run("fix a.php --debug --level possible" + options);
      assertEquals(0, fixed.status(), () -> options + "\n" + fixed.err() + source);
      Output again = project.run("diff a.php --level possible" + options);
      assertEquals("", again.out(), () -> options + ": a second run changes more\n" + source);
    }
    return parsed.status() == 0;
  }

  @Test
  void mutatedFixturesNeverCrashAndSettleInOneRun() {
    Mutations mutations = new Mutations(new Dice());
    Sandbox project = new Sandbox(folder);
    long valid =
        IntStream.range(0, Dice.times(1500)).filter(i -> check(project, mutations.next())).count();
    assertTrue(valid > Dice.times(150), "too few mutations are valid: " + valid);
  }
}
