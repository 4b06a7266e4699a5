package castfix.analysis.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.analysis.evidence.Evidence;
import castfix.analysis.evidence.Likelihood;
import castfix.analysis.flow.Facts;
import castfix.analysis.index.AnalysisOptions;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.Sources;
import castfix.analysis.program.Program;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Trust;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.Parser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * A project in memory. A line "-- name" starts a file. A line with {@code (int)} casts ends in a
 * comment such as "//! safe, likely", which gives their levels.
 */
public final class Sample implements Sources {
  private static final Parser PARSER = new Parser(true);

  private final Map<Path, String> files = new TreeMap<>();
  private final Program program;
  private final Set<Trust> trust;

  public Sample(String text, Trust... trusted) {
    this(text, new AnalysisOptions(Set.of(trusted), Map.of(), Map.of()));
  }

  public Sample(String text, AnalysisOptions options) {
    for (String part :
        (text.startsWith("-- ") ? text : "-- a.php\n" + text).split("(?m)^-- (?=\\S+$)")) {
      String[] halves = part.split("\n", 2);
      if (!part.isEmpty()) {
        files.put(Path.of(halves[0]), (halves[0].endsWith(".php") ? "<?php " : "") + halves[1]);
      }
    }
    trust = options.trust();
    program = new Program(new ProjectIndex(this, PARSER), options, Evidence::suggestsFraction);
  }

  /** Fails unless each cast has the level that its comment gives. */
  public void check() {
    List<String> wrong = new ArrayList<>();
    int marks = 0;
    for (Path path : projectFiles()) {
      List<String> lines = files.get(path).lines().toList();
      for (int i = 0; i < lines.size(); i++) {
        String[] parts = lines.get(i).split("//! ", 2);
        if (parts.length > 1) {
          marks++;
          String actual = levels(path.toString(), i + 1);
          if (!actual.equals(parts[1])) {
            wrong.add(lines.get(i) + " but " + actual);
          }
        }
      }
    }
    assertEquals("", String.join("\n", wrong));
    assertTrue(marks > 0);
  }

  public String levels(String name, int line) {
    return String.join(
        ", ",
        each(
            name,
            line,
            (value, likelihood) ->
                !value.mayBe(Types.FUZZY_STRING)
                    ? "safe"
                    : likelihood.likely() ? "likely" : "possible"));
  }

  /** The way to the line's first cast, a step on each line. */
  public String way(String name, int line) {
    return each(
            name,
            line,
            (value, likelihood) ->
                likelihood.way().stream()
                    .map(
                        step ->
                            step.path()
                                + ":"
                                + step.line()
                                + " "
                                + step.what().replace("%s", step.subject())
                                + "\n")
                    .collect(Collectors.joining()))
        .get(0);
  }

  private List<String> each(String name, int line, BiFunction<Value, Likelihood, String> describe) {
    SourceFile file = program.index().tree(Path.of(name));
    List<Node> operands = new ArrayList<>();
    file.root()
        .walk(
            node -> {
              if (node.is(NodeKind.CAST)
                  && node.firstKind() == TokenKind.INT_CAST
                  && file.lines().line(node.start()) == line) {
                operands.add(node.child(0));
              }
              return true;
            });
    Facts facts = program.trusting(trust).facts(file, operands);
    Evidence evidence = new Evidence(program, file, facts, operands);
    return operands.stream()
        .map(
            operand ->
                describe.apply(
                    facts.valueOf(operand),
                    evidence.of(operand, false, facts.valueOf(operand), Types.FUZZY_STRING)))
        .toList();
  }

  @Override
  public List<Path> projectFiles() {
    return files.keySet().stream().filter(path -> path.toString().endsWith(".php")).toList();
  }

  @Override
  public List<Path> vendorFiles() {
    return List.of();
  }

  @Override
  public List<Path> schemaFiles() {
    return files.keySet().stream().filter(path -> !path.toString().endsWith(".php")).toList();
  }

  @Override
  public String schemaText(Path file) {
    return files.get(file);
  }

  @Override
  public Optional<byte[]> read(Path file) {
    return Optional.of(Bytes.of(files.get(file)));
  }

  @Override
  public Optional<Tokens> tokens(Path file) {
    return read(file).map(PARSER::scan);
  }

  @Override
  public boolean isDependency(Path file) {
    return false;
  }
}
