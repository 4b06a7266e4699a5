package castfix.parser;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
  private static Node parse(String code) throws SyntaxError {
    return new Parser(true).parse(Bytes.of(code));
  }

  /** The expression with every operator's operands in brackets. */
  private static String grouped(Node node) {
    if (node.childCount() == 0 || node.is(NodeKind.CONSTANT)) {
      return node.text();
    }
    return node.children().stream()
        .map(ParserTest::grouped)
        .collect(Collectors.joining(" ", "[", "]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "a + b * c # [a [b c]]",
        "a . b + c # [a [b c]]",
        "(int) a ** b # [[a b]]",
        "(int) a * b # [[a] b]",
        "-a ** -b # [[a [b]]]",
        "!$a = b && c # [[$a [b c]]]",
        "a ?? b ?? c # [a [b c]]",
        "a . b |> c < d # [[[a b] c] d]",
        "!a instanceof B # [[a B]]",
        "print a and b # [[a] b]",
        "a ? b : c || d # [a b [c d]]"
      })
  void operatorsBindAsInPhp(String code, String groups) throws SyntaxError {
    assertEquals(groups, grouped(parse("<?php " + code + ";").child(0).child(0)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "text",
        "<?php",
        "<?php echo 1 ?>",
        "<?= 1 ?>x",
        "<?php $a->b;",
        "<?php enum E {} echo $a{0}->b;",
        "<?php // note",
        "<?php\r$a;\r",
        "\u00ef\u00bb\u00bf<?php $caf\u00e9;",
        "<?xml version='1.0'?><? 1 ?>"
      })
  void printingGivesTheSameBytes(String code) throws SyntaxError {
    Node root = parse(code);
    assertEquals(code, Bytes.string(TreePrinter.source(root)));
    assertEquals(
        "", root.tokens().text(root.tokens().count() - 1), "the last token is not part of the end");
    assertFalse(root.tokens().has(TokenKind.HALT_DATA));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "$a = ; # 2 # 6 # expression",
        "f(1 # 2 # 4 # )",
        "$a == $b == $c; # 2 # 10 # ==",
        "/* open # 2 # 1 # never closed"
      })
  void anErrorSaysWhereAndWhat(String code, int line, int column, String words) {
    SyntaxError error =
        assertThrows(SyntaxError.class, () -> new Parser(true).check(Bytes.of("<?php\n" + code)));
    assertEquals(List.of(line, column), List.of(error.line(), error.column()));
    assertTrue(error.getMessage().contains(words), error.getMessage());
  }

  @Test
  void shortOpenTagsAreASetting() throws SyntaxError {
    assertTrue(new Parser(false).parse(Bytes.of("<? not ( php")).child(0).is(NodeKind.INLINE_HTML));
    assertThrows(SyntaxError.class, () -> parse("<? not ( php"));
  }

  @Test
  void aChainOfAHundredThousandConcatenationsNeedsNoStack() throws SyntaxError {
    String code = "<?php $a" + " . $a".repeat(100_000) + ";";
    assertEquals(code, Bytes.string(TreePrinter.source(parse(code))));
  }

  @Test
  void nestingIsLimited() throws SyntaxError {
    assertEquals(1, parse("<?php " + "[".repeat(10_000) + "]".repeat(10_000) + ";").childCount());
    for (String deep :
        List.of("[".repeat(10_001) + "]".repeat(10_001), "!".repeat(200_000) + "1")) {
      assertTrue(
          assertThrows(
                  SyntaxError.class, () -> new Parser(true).check(Bytes.of("<?php " + deep + ";")))
              .getMessage()
              .contains("10,000"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "$a = (?int) $b; # true",
        "$a = ( ! ARRAY ) [1]; # true",
        "return (!int) -1; # true",
        "if (!OBJECT) $a = 1; # false",
        "$a = (!INT) - 1; # false",
        "$a = (!int) && $b; # false",
        "f(!bool)[0]; # false"
      })
  void aProposedCastCountsOnlyBeforeAnOperand(String code, boolean cast) throws SyntaxError {
    assertEquals(
        cast,
        new Parser(true, true)
            .parse(Bytes.of("<?php " + code))
            .tokens()
            .has(TokenKind.NULLABLE_CAST));
    assertFalse(new Parser(true).scan(Bytes.of("<?php " + code)).has(TokenKind.NULLABLE_CAST));
  }
}
