package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Dice;
import castfix.support.Output;
import castfix.support.ProjectTest;
import castfix.support.Tangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The cache changes no result, whatever happens to the project or to the cache itself. */
class CacheTest extends ProjectTest {
  private static final String CHECK = "check --debug --format json --level safe";

  private Path cache;

  @BeforeEach
  void useCache() {
    cache = folder.resolve("cache");
    project
        .with("CASTFIX_CACHE", cache.toString())
        .write("composer.json", "{\"name\": \"shop/shop\"}");
  }

  private Output sameAsCold(String command) {
    Output cached = project.run(command);
    assertEquals(
        project.run(command + " --no-cache"), cached, () -> command + " in " + project.files());
    return cached;
  }

  private List<Path> cacheFiles() throws IOException {
    try (Stream<Path> files = Files.list(cache)) {
      return files.toList();
    }
  }

  @Test
  void randomChangesGiveTheColdResult() throws IOException {
    Dice dice = new Dice();
    Tangle tangle = new Tangle(dice);
    for (int i = 0; i < Tangle.FILES; i++) {
      project.write("a" + i + ".php", tangle.file(i));
    }
    Set<String> results = new HashSet<>();
    int steps = Dice.times(250);
    for (int step = 0; step < steps; step++) {
      change(dice, tangle);
      String other =
          dice.pick(
              CHECK,
              CHECK,
              CHECK,
              CHECK,
              "check --level safe a" + dice.below(Tangle.FILES) + ".php",
              "diff",
              "check --format sarif");
      results.add(sameAsCold(other).out());
    }
    assertTrue(results.size() > steps / 2, "the changes test too little");
  }

  private void change(Dice dice, Tangle tangle) throws IOException {
    int number = dice.below(Tangle.FILES);
    String name = "a" + number + ".php";
    String moved = dice.pick("lib/", "vendor/acme/", "third-party/") + name;
    switch (dice.below(24)) {
      case 0 ->
          Files.deleteIfExists(
              project.path(dice.pick(name, moved, "db.sql", "vendor/acme/Lib.php")));
      case 1 -> move(name, moved);
      case 2, 3 -> move(moved, name);
      case 4 -> project.write("db.sql", tangle.schema());
      case 5 -> project.write("vendor/acme/Lib.php", tangle.dependency());
      case 6 ->
          project.write(
              "castfix.toml",
              dice.pick(
                  "",
                  "trust = [\"callers\"]",
                  "trust = [\"schema\", \"phpdoc\"]",
                  "rules = [\"php81\", \"fuzzy-casts\"]"));
      case 7 ->
          project.write(
              "composer.json",
              "{\"name\": \"shop/"
                  + dice.pick("shop", "mall")
                  + "\", \"require\": {\"php\": \""
                  + dice.pick("^7.4", "^8.2")
                  + "\"}}");
      case 8 -> project.run("baseline");
      case 9 -> project.write(".gitignore", dice.pick("", "lib", name));
      default ->
          project.write(
              name,
              project.has(name) ? tangle.edited(project.read(name), number) : tangle.file(number));
    }
  }

  private void move(String from, String to) throws IOException {
    if (project.has(from)) {
      project.write(to, project.read(from));
      Files.delete(project.path(from));
    }
  }

  private void writeCallerAndCallee() {
    project
        .write("a.php", "<?php\nfunction size($v) { return (int) $v; }\n")
        .write("b.php", "<?php\nsize('88');\n");
  }

  @Test
  void anEditThatKeepsSizeAndTimeIsSeen() throws IOException, InterruptedException {
    writeCallerAndCallee();
    // Only the times of a file that has been left alone for a while vouch for its bytes.
    Thread.sleep(2600);
    assertEquals(List.of(), project.places(""));
    FileTime time = Files.getLastModifiedTime(project.path("b.php"));
    Files.setLastModifiedTime(project.write("b.php", "<?php\nsize('8M');\n").path("b.php"), time);
    assertEquals(List.of("a.php:2 likely"), project.places(""));
  }

  @Test
  void aRunThatLearnsNothingWritesNothingWhateverPathsItNames() throws IOException {
    writeCallerAndCallee();
    project.run(CHECK);
    Path file = cacheFiles().get(0);
    Object identity = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    sameAsCold(CHECK + " a.php");
    assertEquals(List.of(file), cacheFiles());
    assertEquals(identity, Files.readAttributes(file, BasicFileAttributes.class).fileKey());
  }

  @Test
  void damageCostsOnlyTime() throws IOException {
    writeCallerAndCallee();
    Output sound = project.run(CHECK);
    Path file = cacheFiles().get(0);
    byte[] whole = Files.readAllBytes(file);
    Dice dice = new Dice();
    for (int round = 0; round < 30; round++) {
      byte[] bytes =
          Arrays.copyOf(whole, round < 10 ? round * round * round % whole.length : whole.length);
      if (round >= 10) {
        bytes[dice.below(bytes.length)] ^= (byte) (1 << dice.below(8));
      }
      Files.write(file, bytes);
      assertEquals(sound, project.run(CHECK));
    }
  }

  @Test
  void aCacheThatCannotBeWrittenIsNoError() throws IOException {
    writeCallerAndCallee();
    Files.writeString(cache, "not a folder");
    sameAsCold(CHECK).expect(1);
    project.with("CASTFIX_CACHE", cache.resolve("below").toString());
    sameAsCold(CHECK).expect(1);
    assertEquals("not a folder", Files.readString(cache));
  }

  @Test
  void runsAtTheSameTimeAgree() {
    writeCallerAndCallee();
    Output cold = project.run(CHECK + " --no-cache");
    List<CompletableFuture<Output>> runs =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> project.run(CHECK), task -> new Thread(task).start()))
            .toList();
    runs.forEach(run -> assertEquals(cold, run.join()));
  }

  @Test
  void itLiesInTheUsersFolderAndNeverInTheProject() {
    writeCallerAndCallee();
    Map<String, String> before = project.files();
    project.with("CASTFIX_CACHE", "").with("HOME", project.root.toString()).run(CHECK);
    assertEquals(before, project.files());
    project.with("XDG_CACHE_HOME", cache.toString()).run(CHECK + " --no-cache");
    assertFalse(Files.exists(cache));
    project.run(CHECK);
    assertTrue(Files.isDirectory(cache.resolve("castfix")));
  }
}
