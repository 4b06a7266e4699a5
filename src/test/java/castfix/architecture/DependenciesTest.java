package castfix.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Packages depend in one direction. Maven holds the modules to the same order. */
class DependenciesTest {
  /** Each may import only those before it. */
  private static final List<String> ORDER =
      List.of(
          "lexer",
          "parser",
          "analysis.value",
          "analysis.source",
          "analysis.index",
          "analysis.builtin",
          "analysis.coercion",
          "analysis.summary",
          "analysis.schema",
          "analysis.graph",
          "analysis.flow",
          "analysis.program",
          "analysis.evidence",
          "recipes.edit",
          "recipes.helper",
          "recipes",
          "recipes.trace",
          "recipes.casts",
          "recipes.coercions",
          "recipes.deprecations",
          "recipes.nullable",
          "recipes.all",
          "files",
          "config",
          "project",
          "project.loading",
          "stored",
          "change",
          "placement",
          "engine",
          "trace",
          "report",
          "lsp",
          "cli");

  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import (?:static )?([a-z_.]+)\\.([A-Z]\\w*)");

  private static List<Path> sources() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String folder : List.of("lexer/src", "parser/src", "analysis/src", "recipes/src", "src")) {
      try (Stream<Path> all = Files.walk(Sandbox.REPOSITORY.resolve(folder).resolve("main/java"))) {
        all.filter(file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
            .forEach(files::add);
      }
    }
    return files;
  }

  @Test
  void importsPointOneWayAndOnlyTheApplicationTouchesFiles() throws IOException {
    List<String> faults = new ArrayList<>();
    for (Path file : sources()) {
      String text = Files.readString(file);
      int rank = ORDER.indexOf(text.substring("package castfix.".length(), text.indexOf(';')));
      assertTrue(rank >= 0, "add the package of " + file + " to the order");
      IMPORT
          .matcher(text)
          .results()
          .forEach(
              imported -> {
                boolean upward =
                    imported.group(1).startsWith("castfix.")
                        && ORDER.indexOf(imported.group(1).substring("castfix.".length())) > rank;
                if (upward
                    || (rank < ORDER.indexOf("files") && imported.group(2).equals("Files"))) {
                  faults.add(file.getFileName() + ": " + imported.group());
                }
              });
    }
    assertEquals(List.of(), faults);
  }
}
