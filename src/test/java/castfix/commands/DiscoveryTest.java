package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DiscoveryTest extends ProjectTest {
  @Test
  void takesPhpByExtensionOrShebangAndSkipsDependencies() {
    for (String name :
        List.of(
            "a.php",
            "b.PHTML",
            "c.inc",
            "d.module",
            "less.php/e.php",
            "notes.txt",
            "vendor/f.php",
            "web/node_modules/g.php")) {
      project.write(name, LIKELY);
    }
    project
        .write("bin/tool", "#!/usr/bin/env php\n" + LIKELY)
        .write("bin/other", "#!/bin/sh\n" + LIKELY);
    assertEquals(
        List.of("a.php", "b.PHTML", "bin/tool", "c.inc", "d.module", "less.php/e.php"), paths(""));
    assertEquals(List.of("notes.txt", "vendor/f.php"), paths("--exclude * notes.txt vendor/f.php"));
    assertEquals(List.of("c.inc"), paths("--force-exclude --exclude a.* a.php c.inc vendor/f.php"));
    assertEquals(
        List.of("a.php", "c.inc"), paths("--exclude bin --exclude *.[Pm]* --exclude less.php/**"));
  }

  @Test
  void skipsWhatGitIgnoresButNotWhatItTracks() {
    project
        .write(".gitignore", "/build/\n*.gen.php\n!keep.gen.php\n")
        .write("lib/.gitignore", "local.php\r\n");
    for (String name :
        List.of(
            "build/a.php",
            "lib/build/b.php",
            "lib/local.php",
            "c.gen.php",
            "keep.gen.php",
            "tracked.gen.php")) {
      project.write(name, LIKELY);
    }
    assertEquals(List.of("keep.gen.php", "lib/build/b.php"), paths(""));
    project.git("init -q");
    project.git("add -f tracked.gen.php");
    assertEquals(List.of("keep.gen.php", "lib/build/b.php", "tracked.gen.php"), paths(""));
    assertEquals(List.of("build/a.php"), paths("build"));
  }

  @Test
  void followsNoLinkOutOfTheProjectOrInACircle() {
    Sandbox outside = new Sandbox(folder, "outside").write("secret.php", LIKELY);
    project.write("src/a.php", LIKELY).write("shared/b.php", LIKELY);
    link("src/out", "../../outside");
    link("src/out.php", "../../outside/secret.php");
    link("src/loop", "..");
    link("src/again.php", "a.php");
    link("src/dangling.php", "nowhere");
    link("src/shared", "../shared");
    assertEquals(List.of("shared/b.php", "src/a.php"), paths("src"));
    project.fix("");
    assertEquals(Map.of("secret.php", LIKELY), outside.files());
    assertTrue(Files.isSymbolicLink(project.path("src/again.php")));
  }

  @Test
  void sinceAndStagedTakeOnlyChangedFiles() {
    project
        .write("old.php", LIKELY)
        .write("sub/edited.php", LIKELY)
        .write("gone.php", LIKELY)
        .run("check --staged")
        .expect(2)
        .says("git repository");
    project.git("init -q");
    project.git("add .");
    project.git("commit -qm first");
    project.git("rm -q gone.php");
    project
        .write("sub/edited.php", LIKELY + "\n")
        .write("new.php", LIKELY)
        .write("staged.php", LIKELY)
        .git("add staged.php");
    assertEquals(List.of("new.php", "staged.php", "sub/edited.php"), paths("--since HEAD"));
    assertEquals(List.of("staged.php"), paths("--staged"));
    project.runIn("sub", "check --since HEAD").expect(1).says("edited.php:2");
    project.run("check --since no-such-branch").expect(2).says("no-such-branch");
  }

  @Test
  void anEditorsBufferStandsInForItsFile() {
    project.write("a.php", "<?php\n").typing(LIKELY);
    assertEquals(List.of("a.php:2 likely"), project.places("--stdin-filename a.php"));
    assertTrue(
        project
            .run("fix --stdin-filename a.php")
            .expect(0)
            .out()
            .endsWith("echo Cast::int($_GET['n'] ?? '4x');\n"));
    assertEquals("<?php\n", project.read("a.php"));
    assertTrue(project.has("Cast.php"));
  }
}
