package castfix.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.lexer.Bytes;
import castfix.support.Output;
import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever happens during a fix, each file is wholly old or wholly new. */
class WritingTest extends ProjectTest {
  private Map<String, String> manyFiles() {
    IntStream.range(0, 300)
        .forEach(
            i ->
                project.write("d" + i % 7 + "/" + i + ".php", LIKELY + "// padding\n".repeat(500)));
    Sandbox finished = new Sandbox(folder, "model/shop");
    project.files().forEach(finished::write);
    finished.fix("");
    return finished.files();
  }

  @Test
  void aKilledRunLeavesWholeFilesAndTheNextOneFinishes() throws Exception {
    Map<String, String> after = manyFiles();
    Map<String, String> before = project.files();
    Process run = project.process(Sandbox.castfix("fix")).start();
    while (run.isAlive() && !project.read("d1/1.php").contains("Cast")) {
      Thread.onSpinWait();
    }
    run.destroyForcibly().waitFor();
    before.forEach(
        (name, old) -> assertTrue(Set.of(old, after.get(name)).contains(project.read(name)), name));
    assertEquals(after.get("d0/Cast.php"), project.read("d0/Cast.php"));

    project
        .write("d6/.castfix-" + run.pid() + "-1.tmp", "<?php ech")
        .write("d6/6.php", before.get("d6/6.php"))
        .fix("");
    assertEquals(after, project.files());
  }

  @Test
  void twoRunsAtOnceDamageNothing() throws Exception {
    Map<String, String> after = manyFiles();
    Process one =
        project
            .process(Sandbox.castfix("fix"))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    project.exec(Sandbox.castfix("fix"));
    one.waitFor();
    assertEquals(after, project.files());
  }

  /** A limit on file size makes a write fail halfway, as a full disk does. */
  @Test
  void aFailedWriteLosesNothing() {
    String large = LIKELY + "// padding\n".repeat(20_000);
    project.write("large.php", large).write("small.php", LIKELY);
    Function<Integer, Output> limited =
        blocks ->
            project.exec(
                Stream.concat(
                        Stream.of("sh", "-c", "ulimit -f " + blocks + "; \"$@\" 2>&1 | cat", "sh"),
                        Sandbox.castfix("fix").stream())
                    .toList());
    limited
        .apply(1)
        .says(
            "small.php:1:1: left as it is, because it needs Cast.php, which could not be written");
    assertEquals(Map.of("large.php", large, "small.php", LIKELY), project.files());
    limited.apply(100).says("large.php:1:1: not written");
    assertEquals(Set.of("Cast.php", "large.php", "small.php"), project.files().keySet());
    assertEquals(large, project.read("large.php"));
    assertEquals("4", project.php("small.php"));
  }

  @Test
  void aFileEditedDuringTheRunIsLeftAlone() {
    project.write("a.php", LIKELY);
    InputStream editsThenAccepts =
        new ByteArrayInputStream(Bytes.of("a\n")) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            project.write("a.php", LIKELY + "// Saved meanwhile.");
            return super.read(into, offset, length);
          }
        };
    project
        .reading(editsThenAccepts)
        .run("fix --interactive")
        .expect(2)
        .says("a.php:1:1: not written: the file changed during the run");
    assertEquals(LIKELY + "// Saved meanwhile.", project.read("a.php"));
  }

  @Test
  void modesOwnersAndLinksSurvive() throws IOException {
    Stream.of("tool.php", "locked.php", "linked.php").forEach(name -> project.write(name, LIKELY));
    // Only root can give a file away. For anyone else the owner stays their own.
    project.exec("chown", "12345:12345", "tool.php");
    project
        .exec("sh", "-c", "chmod 750 tool.php && chmod 444 locked.php && ln linked.php twin.txt")
        .expect(0);
    Map<String, Object> attributes =
        Files.readAttributes(project.path("tool.php"), "unix:mode,uid,gid");
    project
        .run("fix")
        .expect(2)
        .says("locked.php:1:1: not written: the file is read-only")
        .says("linked.php:1:1: not written: the file has other hard links");
    assertTrue(project.read("tool.php").contains("Cast::int"));
    assertEquals(attributes, Files.readAttributes(project.path("tool.php"), "unix:mode,uid,gid"));
    assertEquals(
        List.of(LIKELY, LIKELY), List.of(project.read("locked.php"), project.read("linked.php")));
    assertTrue(Files.isSameFile(project.path("linked.php"), project.path("twin.txt")));
  }

  @Test
  void anInternalErrorNamesItsFileAndLetsTheOthersFinish() {
    project.write("a.php", LIKELY).write("b.php", LIKELY);
    for (String debug : List.of("", " --debug")) {
      InputStream failsOnce =
          new ByteArrayInputStream(Bytes.of("s\n")) {
            private boolean failed;

            @Override
            public synchronized int read(byte[] into, int offset, int length) {
              failed = !failed;
              if (failed) {
                throw new IllegalStateException("a fault");
              }
              return super.read(into, offset, length);
            }
          };
      Output output =
          project
              .reading(failsOnce)
              .run("fix --interactive" + debug)
              .expect(2)
              .says("a.php:1:1: internal error")
              .says("b.php:2:6");
      assertEquals(!debug.isEmpty(), output.err().contains("\tat castfix."));
    }
  }
}
