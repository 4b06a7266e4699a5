package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Output;
import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two launchers, in a package whose Java only shows what it is given. */
class LauncherTest extends ProjectTest {
  @BeforeEach
  void copyLaunchers() throws IOException {
    for (String name : List.of("castfix", "bin/castfix")) {
      project.write(name, Files.readString(Sandbox.REPOSITORY.resolve(name)));
    }
    project
        .write("lib/castfix.jar", "")
        .write("demo/a.php", "")
        .with("JAVA_HOME", project.path("jdk").toString());
  }

  private void installJava(String version) {
    project.write(
        "jdk/bin/java",
        "#!/bin/sh\n[ \"$1\" != -version ] || { echo 'openjdk version \""
            + version
            + "\"' >&2; exit; }\nprintf '<%s>' \"$@\"\nexit 7\n");
    assertTrue(project.path("jdk/bin/java").toFile().setExecutable(true));
  }

  private Output start(String launcher, String... words) {
    return project.exec(Stream.concat(Stream.of(launcher.split(" ")), Stream.of(words)).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sh castfix",
        "php bin/castfix",
        "php -d disable_functions=pcntl_exec bin/castfix"
      })
  void theWordsAndTheStatusPassUnchanged(String launcher) {
    installJava("21.0.1");
    start(launcher, "--version", "--", "a b", "", "$(x) '\"")
        .expect(7)
        .says("/bin/java.options>")
        .says("castfix.jar><--version><--><a b><><$(x) '\">");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sh castfix", "php bin/castfix"})
  void anOldJavaIsNamedWithWhatToInstall(String launcher) {
    installJava("1.8.0_402");
    start(launcher, "check").expect(2).says("is Java 8, which is too old. Install Java 17");
  }
}
