package castfix.recipes.casts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.analysis.evidence.Evidence;
import castfix.analysis.index.AnalysisOptions;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.Sources;
import castfix.analysis.program.Program;
import castfix.analysis.source.SourceFile;
import castfix.lexer.Bytes;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.Parser;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeSettings;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Splicer;
import castfix.recipes.helper.HelperNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A recipe gives its finding and its edits from a tree alone, with no project on a disk. */
class CastRecipesTest {
  private static final Parser PARSER = new Parser(true);

  private record OneFile(byte[] source) implements Sources {
    @Override
    public List<Path> projectFiles() {
      return List.of(Path.of("a.php"));
    }

    @Override
    public List<Path> vendorFiles() {
      return List.of();
    }

    @Override
    public List<Path> schemaFiles() {
      return List.of();
    }

    @Override
    public String schemaText(Path file) {
      return "";
    }

    @Override
    public Optional<byte[]> read(Path file) {
      return Optional.of(source);
    }

    @Override
    public Optional<Tokens> tokens(Path file) {
      return Optional.of(PARSER.scan(source));
    }

    @Override
    public boolean isDependency(Path file) {
      return false;
    }
  }

  private static Finding first(String code, Strategy strategy) {
    Program program =
        new Program(
            new ProjectIndex(new OneFile(Bytes.of("<?php " + code)), PARSER),
            AnalysisOptions.DEFAULT,
            Evidence::suggestsFraction);
    SourceFile file = program.index().tree(Path.of("a.php"));
    Recipe recipe = FuzzyNumberCast.INT;
    RecipeSettings settings =
        new RecipeSettings(
            null,
            Set.of(),
            Map.of(recipe.info().name(), List.of(strategy)),
            "scalar",
            "",
            Map.of());
    Context context =
        new Context(
            file, program.index(), settings, new HelperNames(file, () -> "Cast"), Path::toString);
    List<Node> sites = new ArrayList<>();
    file.root().walk(node -> !recipe.matches(node, context) || sites.add(node));
    List<Node> inputs = recipe.inputs(sites.get(0), context);
    context.learn(
        new Evidence(program, file, program.trusting(Set.of()).facts(file, inputs), inputs));
    return recipe.inspect(sites.get(0), context).get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      echo (int) '30s';                               | PRESERVE | echo 30;
      echo (int) $_GET['n'] + 1;                      | PRESERVE | echo Cast::int($_GET['n']) + 1;
      echo (int) /* kept */ $_GET['n'];               | PRESERVE | echo Cast::int(/* kept */ $_GET['n']);
      echo(int)$_GET['n'];                            | PRESERVE | echo Cast::int($_GET['n']);
      """)
  void aFixChangesOnlyItsSite(String code, Strategy strategy, String expected) {
    byte[] source = Bytes.of("<?php " + code);
    List<Edit> edits = ((Remedy.Fix) first(code, strategy).remedy()).edits();
    assertEquals("<?php " + expected, Splicer.apply(source, 0, source.length, edits));
  }

  @Test
  void aReasonNamesTheOriginOfItsWay() {
    Finding finding =
        first("function f($n) { return (int) $n; }\nf(\"4\\npx\");", Strategy.PRESERVE);
    assertEquals(Level.LIKELY, finding.level());
    assertEquals(
        "$n may come from the string \"4\\npx\" on line 2, which is not numeric", finding.reason());
  }

  @Test
  void aTypeThatOnlyGetsDigitsIsPossibleAndSaysWhy() {
    Finding finding =
        first("function f(string $n) { return (int) $n; } f('4');", Strategy.PRESERVE);
    assertEquals(Level.POSSIBLE, finding.level());
    assertTrue(
        finding.reason().endsWith("from the code in sight, which is no proof"), finding.reason());
  }

  @Test
  void noCallIsPutIntoAConstantExpression() {
    assertEquals(
        Remedy.noCallAllowed(), first("const SIZE = (int) OTHER;", Strategy.PRESERVE).remedy());
  }
}
