package castfix.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;

import castfix.support.Sandbox;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every cell of the RFCs' conversion tables, through {@code castfix explain}. */
class RfcTablesTest {
  private static final String STRINGABLE = "new class { function __toString() { return ''; } }";

  @TempDir Path folder;

  /** Checks a row. Each letter is a verdict: accepted, deprecated or rejected. */
  private void row(String rules, String value, String types, String letters) {
    Sandbox sandbox = new Sandbox(folder);
    String verdicts =
        Stream.of(types.split(" "))
            .map(
                type ->
                    sandbox
                        .run("explain --format json", value, type)
                        .expect(0)
                        .json()
                        .find("verdicts", rules)
                        .string()
                        .substring(0, 1))
            .collect(Collectors.joining());
    assertEquals(letters, verdicts, value + " to " + types);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "true;aaaar",
        "false;aaaar",
        "0;aaaar",
        "1;aaaar",
        "12;aaaar",
        "12.0;aaaar",
        "12.34;aarar",
        "'true';arrar",
        "'false';arrar",
        "'0';aaaar",
        "'1';aaaar",
        "'12';aaaar",
        "'12abc';arrar",
        "'12.0';aaaar",
        "'12.34';aarar",
        "'foo';arrar",
        "array();rrrra",
        "array(0 => 12);rrrra",
        "NULL;aaaar",
        "'';arrar",
        "STDIN;rrrrr",
        "new stdClass;rrrrr",
        "STRINGABLE;arrrr",
        "PHP_INT_MAX;araar",
        "999999999999999999999999999999999999;aarar"
      })
  void losslessHints(String value, String letters) {
    row(
        "lossless-hints",
        value.replace("STRINGABLE", STRINGABLE),
        "string float int bool array",
        letters);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "true;arrr",
        "false;arrr",
        "7;aaaa",
        "4503599627370497;aara",
        "7.0;raaa",
        "7.3;rraa",
        "'7';aaaa",
        "' 007 ';aaaa",
        "'7.0';aaaa",
        "'8.2';araa",
        "'7 dogs';arra",
        "'3.14 pizzas';arra",
        "'4503599627370497';aara",
        "null;rrrr",
        "[];rrrr",
        "STDIN;rrrr",
        "new stdClass;rrrr",
        "STRINGABLE;rrra"
      })
  void coercive(String value, String letters) {
    row("coercive", value.replace("STRINGABLE", STRINGABLE), "bool int float string", letters);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "'123';aada",
        "' 42 ';aada",
        "'1e3';aada",
        "'123abc';ddda",
        "'12.5foo';ddda",
        "'abc';ddda",
        "'false';ddda",
        "'';ddda",
        "42;aada",
        "12.5;aada",
        "true;aada",
        "['a' => 1];aaaa",
        "null;aaaa"
      })
  void fuzzyCasts(String value, String letters) {
    row("fuzzy-casts", value, "int float object bool", letters);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {
        "true;adddddddaa",
        "false;adddddddaa",
        "1;daaaaaaaaa",
        "0.5;daaaaaaaaa",
        "'a';drararaada"
      })
  void boolJuggling(String value, String letters) {
    row(
        "bool-juggling",
        value,
        "bool ?int ?string ?float int|string int|float float|string int|float|string int|bool string|bool",
        letters);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {"'123';aaa", "'123aze';rra", "'abc';rra", "null;rar", "123;aaa"})
  void nullableCasts(String value, String letters) {
    row("nullable-casts", value, "int ?int string", letters);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      value = {"null;dadd", "1.5;ddaa", "'1.5';ddaa", "1.0;aaaa"})
  void php81(String value, String letters) {
    row("php81", value, "int ?int float string", letters);
  }

  @Test
  void aWordThatIsNoLiteralOrNoTypeIsRefused() {
    new Sandbox(folder).run("explain 12abc int").expect(2).says("needs its own quotes");
    new Sandbox(folder).run("explain -1.5 itn").expect(2).says("did you mean \"int\"");
  }
}
