package castfix.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class NoticesTest {
  private static final Pattern DEPENDENCY =
      Pattern.compile("(?s)<dependency>.*?<artifactId>(.*?)<.*?</dependency>");

  @Test
  void everyLibraryInTheJarIsNamed() throws IOException {
    String notices =
        Files.readString(Sandbox.REPOSITORY.resolve("src/main/resources/META-INF/NOTICES.txt"));
    List<String> libraries = new ArrayList<>();
    for (String module : List.of("lexer", "parser", "analysis", "recipes", "src")) {
      DEPENDENCY
          .matcher(Files.readString(Sandbox.REPOSITORY.resolve(module + "/pom.xml")))
          .results()
          .filter(one -> !one.group().contains("<scope>") && !one.group(1).startsWith("castfix"))
          .forEach(one -> libraries.add(one.group(1)));
    }
    assertTrue(libraries.contains("picocli"));
    assertEquals(List.of(), libraries.stream().filter(name -> !notices.contains(name)).toList());
  }
}
