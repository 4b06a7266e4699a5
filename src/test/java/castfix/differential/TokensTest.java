package castfix.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.lexer.Bytes;
import castfix.lexer.Dialect;
import castfix.lexer.PhpVersion;
import castfix.lexer.Tokens;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import castfix.parser.TreePrinter;
import castfix.support.Dice;
import castfix.support.Mutations;
import castfix.support.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Token boundaries against PHP's own token_get_all. */
class TokensTest {
  private static final String TOKENIZER =
      """
      <?php
      foreach (explode("\\n", trim(file_get_contents('sources.txt'))) as $hex) {
          $source = hex2bin($hex);
          try { @token_get_all($source, TOKEN_PARSE); } catch (CompileError $e) { echo "refused\\n"; continue; }
          $end = 0;
          foreach (@token_get_all($source) as $token) { echo $end += strlen(is_array($token) ? $token[1] : $token), ' '; }
          echo "\\n";
      }
      """;

  @TempDir Path folder;

  /** Also fuzzes: each mutation must end in a syntax error or an exact round trip. */
  @Test
  void whatPhpAcceptsIsAcceptedWithTheSameTokens() throws IOException {
    Mutations mutations = new Mutations(new Dice());
    List<String> sources =
        Stream.concat(
                mutations.samples().stream(),
                Stream.generate(mutations::next).limit(Dice.times(4000)))
            .toList();
    Sandbox sandbox = new Sandbox(folder).write("tokens.php", TOKENIZER);
    sandbox.write(
        "sources.txt",
        sources.stream()
            .map(source -> HexFormat.of().formatHex(Bytes.of(source)))
            .collect(Collectors.joining("\n")));
    List<String> answers = sandbox.php("tokens.php").lines().toList();
    PhpVersion version =
        PhpVersion.parse(
                sandbox.exec("php", "-r", "echo PHP_MAJOR_VERSION, '.', PHP_MINOR_VERSION;").out())
            .orElseThrow();
    int compared = 0;
    for (int i = 0; i < sources.size(); i++) {
      String source = sources.get(i);
      boolean valid = !answers.get(i).equals("refused");
      boolean parses = parses(source);
      // PHP's parser lets a few things through that its compiler then refuses.
      if (valid && !parses) {
        assertNotEquals(
            0,
            sandbox
                .write("refused.php", source)
                .exec("php", "-d", "short_open_tag=1", "-l", "refused.php")
                .status(),
            "PHP accepts:\n" + source);
      }
      if (valid && parses && !source.matches("(?is).*<\\?xml.*")) {
        assertEquals(answers.get(i), boundaries(source, version), source);
        compared++;
      }
    }
    assertTrue(compared > sources.size() / 10, "too few mutations are valid: " + compared);
  }

  private static boolean parses(String source) {
    Parser parser = new Parser(true);
    try {
      assertEquals(source, Bytes.string(TreePrinter.source(parser.parse(Bytes.of(source)))));
      return true;
    } catch (SyntaxError e) {
      assertFalse(parser.accepts(parser.scan(Bytes.of(source))), source);
      return false;
    }
  }

  private static String boundaries(String source, PhpVersion version) {
    Tokens tokens = Tokens.scan(Bytes.of(source), new Dialect(version, true, false));
    return IntStream.range(0, tokens.count() - 1)
        .mapToObj(i -> tokens.end(i) + " ")
        .collect(Collectors.joining());
  }
}
