package castfix.shipping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What an earlier release wrote, or read, goes on working. */
class ReleasedFormatsTest extends ShippingTest {
  private static final Sandbox STORED = new Sandbox(Sandbox.REPOSITORY, "fixtures/stored");

  @Test
  void aFixedProjectKeepsItsHelpersAndLinesAndGetsNoMore() {
    Map<String, String> before = new Sandbox(STORED.root, "fixed-project-1").files();
    before.forEach(project::write);
    project.fix("").says("Nothing to change");
    assertEquals(before, project.files());

    List<String> helpers = helpers();
    project
        .write("public/index.php", before.get("public/index.php") + "echo " + CAST + ";\n")
        .write("public/new.php", LIKELY)
        .write("src/Room.php", classFile("Shop\\Room"))
        .fix("--strategy sanitize");
    assertEquals(helpers, helpers());
    assertTrue(project.read("public/index.php").startsWith(before.get("public/index.php")));
    assertEquals("24", project.with("PAGE", "2nd").php("public/index.php"));
    assertEquals("4", project.php("public/new.php"));
    assertEquals(List.of("public/index.php", "public/new.php"), loaders());
  }

  @Test
  void aUnitThatCallsTheHelperOfItsSiteKeepsToIt() {
    Map<String, String> before = new Sandbox(STORED.root, "fixed-project-1").files();
    project
        .write("castfix/Cast.php", before.get("castfix/Cast.php"))
        .write("tour/tour.info.yml", "type: module\n")
        .write("tour/old.php", before.get("public/index.php"))
        .write("tour/new.php", LIKELY)
        .git("init -q");
    project.fix("");
    assertEquals(List.of("castfix/Cast.php"), helpers());
    assertEquals("4", project.php("tour/new.php"));
  }

  @Test
  void aPluginWithAStartFileAndAUnitInItsConfigKeepsBoth() {
    Map<String, String> before = new Sandbox(STORED.root, "fixed-project-2").files();
    before.forEach(project::write);
    project
        .write(
            "includes/seats.php",
            before.get("includes/seats.php") + "function rows() { return " + CAST + "; }\n")
        .fix("--strategy sanitize");
    assertEquals(List.of("includes/Cast.php"), helpers());
    assertEquals(before.get("box-office.php"), project.read("box-office.php"));
    assertEquals(
        "04",
        released("define('ABSPATH', '/'); require 'box-office.php'; echo seats(), rows();", ""));
  }

  @Test
  void aConfigWithEveryKeyIsRead() {
    project.write("castfix.toml", STORED.read("config-1.toml")).write("src/a.php", LIKELY).fix("");
    assertEquals(List.of("lib/Convert.php"), helpers());
    assertEquals("4", project.php("src/a.php"));
  }
}
