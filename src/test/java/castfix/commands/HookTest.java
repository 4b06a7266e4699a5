package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Dice;
import castfix.support.Output;
import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** castfix in commit hooks and CI jobs, with real git. */
class HookTest extends ProjectTest {
  private void commit() {
    project.git("add -A");
    project.git("commit -qm next");
  }

  @BeforeEach
  void startRepository() {
    project
        .write("site/castfix.toml", "")
        .write("site/a.php", "<?php\n")
        .write(".gitignore", "cache\n")
        .git("init -q -b main");
    commit();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"git add -A; git commit -m x", "git commit -am x", "git commit -m x site/a.php"})
  void aHookInALinkedWorkTreeSeesWhatIsCommitted(String commands) {
    String castfix =
        Sandbox.castfix("check", "--staged").stream()
            .map(word -> "'" + word + "'")
            .collect(Collectors.joining(" "));
    assertTrue(
        project
            .write(".git/hooks/pre-commit", "#!/bin/sh\ncd site && " + castfix)
            .path(".git/hooks/pre-commit")
            .toFile()
            .setExecutable(true));
    project.git("config user.name test");
    project.git("config user.email test@example.com");
    project.git("worktree add -q ../linked");
    new Sandbox(folder, "linked")
        .write("site/a.php", LIKELY)
        .exec("sh", "-c", commands)
        .expect(1)
        .says("a.php:2:6");
  }

  @Test
  void aRunThatChecksNothingSaysWhy() {
    project
        .run("check --staged")
        .expect(0)
        .says("No file was checked: none of the PHP files in the paths is staged.");
    Output excluded =
        project.run("fix --exclude *.php").expect(0).says("no PHP file that is not excluded");
    assertFalse(excluded.err().contains("0 files"));
  }

  @Test
  void theHelperAndEachOfItsMethodsMustBeStaged() {
    project.write("site/composer.json", "{\"name\": \"acme/shop\"}");
    project.write("site/a.php", LIKELY).runIn("site", "fix").expect(0);
    project.git("add site/a.php");
    project
        .runIn("site", "check --staged")
        .expect(2)
        .says("which is not staged; run \"git add Cast.php\"");
    project.runIn("site", "fix --force-exclude --only-php a.php").expect(2).says("not staged");
    commit();
    project.write("site/b.php", LIKELY).runIn("site", "fix --strategy filter").expect(0);
    project.git("add site/b.php");
    project.runIn("site", "check --staged").expect(2).says("the helper's method");
    project.git("add -A");
    project.runIn("site", "check --staged").expect(0);
  }

  @Test
  void theLineThatLoadsTheHelperMustBeStaged() {
    project
        .write("site/a.php", "<?php\n/* Plugin Name: Shop */\nrequire __DIR__ . '/inc/b.php';\n")
        .write("site/inc/b.php", "<?php\nfunction b() { return (int) $_GET['n']; }\n");
    commit();
    project.runIn("site", "fix").expect(0);
    project.git("add site/inc");
    project
        .runIn("site", "check --staged")
        .expect(2)
        .says("the line in a.php that loads it is not staged");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rm site/Cast.php",
        "echo Cast.php >> .gitignore",
        "git add -A; git commit -qm x; echo >> site/a.php; git add -u; git rm -q site/Cast.php",
        "git add -A; git commit -qm x; echo 'Cast::filterInt(1);' >> site/a.php; git add -u"
      })
  void aHelperThatIsNowhereToBeSeenIsMissed(String commands) {
    project
        .write("site/composer.json", "{\"name\": \"acme/shop\"}")
        .write("site/a.php", LIKELY)
        .runIn("site", "fix")
        .expect(0);
    project.git("config user.name test");
    project.git("config user.email test@example.com");
    project.git("add site/a.php");
    project.exec("sh", "-c", commands).expect(0);
    project
        .runIn("site", "check --staged")
        .expect(2)
        .says("it is missing, stashed or ignored by git");
  }

  @Test
  void aPartlyStagedFileIsNamed() {
    project.write("site/a.php", LIKELY).git("add -A");
    project
        .write("site/a.php", "<?php\n")
        .run("check --staged")
        .says("a.php:1:1: it was read with changes that are not staged");
  }

  @Test
  void aHookThatNamesAllFilesGetsThoseThatArePhp() {
    project
        .write("a.module", LIKELY)
        .write("tool", "#!/usr/bin/env php\n" + LIKELY)
        .write("README.md", LIKELY);
    assertEquals(
        List.of("a.module", "tool"), paths("--force-exclude --only-php a.module tool README.md"));
  }

  @Test
  void aShallowCloneGetsTheRemedy() {
    project.write("site/b.php", LIKELY);
    commit();
    project.git("clone -q --depth 1 " + project.root.toUri() + " ../shallow");
    new Sandbox(folder, "shallow")
        .run("check --since HEAD~1")
        .expect(2)
        .says("the clone is shallow")
        .says("fetch-depth: 0");
  }

  @Test
  void aCheckoutThatGitRefusesKeepsItsIgnoredFiles() {
    project
        .write("site/cache/b.php", LIKELY)
        .write("site/mine.php", LIKELY)
        .write(".git/info/exclude", "mine.php");
    project
        .with("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
        .with("GIT_CONFIG_GLOBAL", "/dev/null")
        .with("GIT_CONFIG_NOSYSTEM", "1");
    project
        .exec(Sandbox.castfix("check", "site"))
        .expect(0)
        .says("No findings in 1 file")
        .says("safe.directory");
    project
        .exec(Sandbox.castfix("check", "--staged"))
        .expect(2)
        .says("--staged: git says")
        .says("--add safe.directory");
  }

  @ParameterizedTest
  @CsvSource({
    "github, file=site/src/b.php",
    "gitlab, \"site/src/b.php\"",
    "sarif, \"site/src/b.php\""
  })
  void aServicesReportIsTheSameFromAnyFolder(String format, String path) throws IOException {
    project.write("site/src/b.php", "<?php\necho (int) '3x';\n");
    String top = project.run("check --format " + format).says(path).out();
    assertEquals(top, project.runIn("site", "check --format " + format).out());
    Files.move(project.path(".git"), folder.resolve("away"));
    assertEquals(
        top,
        project
            .with("CI_PROJECT_DIR", project.root.toString())
            .runIn("site/src", "check --format " + format)
            .out());
  }

  @Test
  void excludeAgreesWithGit() throws IOException {
    Dice dice = new Dice();
    List<String> files = new ArrayList<>();
    for (String parent : List.of("", "a/", "a/b/", "b/a/", "ab/", "a.php.d/", "a/b/a/", "x y/")) {
      for (String name : List.of("a.php", "ab.php", "B.php", "#c.php", "!d.php")) {
        files.add(parent + name);
      }
    }
    files.forEach(name -> project.write(name, LIKELY));
    for (int round = 0; round < Dice.times(60); round++) {
      List<String> lines = new ArrayList<>();
      for (int i = dice.below(4); i >= 0; i--) {
        lines.add(
            dice.pick("", "", "!")
                + dice.pick("", "", "/", "**/", "a/", "*/", "a/**/")
                + dice.pick(
                    "a",
                    "b",
                    "*",
                    "**",
                    "a*",
                    "?",
                    "*.php",
                    "a.php",
                    "[ab].php",
                    "[!a]*",
                    "[A-C].php",
                    "[[:upper:]].php",
                    "\\#c.php",
                    "#c.php",
                    "\\!d.php",
                    "x y",
                    "a**.php")
                + dice.pick("", "", "", "/", "/*", "/**", " "));
      }
      project.write(".git/info/exclude", String.join("\n", lines) + "\n");
      List<String> ignored =
          project
              .exec(
                  Stream.concat(
                          Stream.of("git", "check-ignore", "--no-index", "--"), files.stream())
                      .toList())
              .out()
              .lines()
              .toList();
      project
          .write(".git/info/exclude", "")
          .write(
              "castfix.toml",
              lines.stream().collect(Collectors.joining("', '", "exclude = ['", "']")));
      assertEquals(
          files.stream().filter(name -> !ignored.contains(name)).sorted().toList(),
          paths(""),
          lines::toString);
    }
  }
}
