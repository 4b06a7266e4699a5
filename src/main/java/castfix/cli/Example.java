package castfix.cli;

import castfix.analysis.coercion.Coercion;
import castfix.analysis.coercion.ValueKind;
import castfix.analysis.source.Literals;
import castfix.analysis.value.NumericStrings;
import castfix.analysis.value.Operators;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import castfix.recipes.edit.PhpLiterals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A PHP value that the user wrote as a literal. */
record Example(String code, Value value, ValueKind kind) {
  private static final Map<String, Value> CONSTANTS =
      Map.of(
          "TRUE", Value.ofTypes(Types.TRUE),
          "FALSE", Value.ofTypes(Types.FALSE),
          "NULL", Value.ofTypes(Types.NULL),
          "INF", Value.ofFloat(Double.POSITIVE_INFINITY),
          "NAN", Value.ofFloat(Double.NaN),
          "PHP_INT_MAX", Value.ofInt(Long.MAX_VALUE),
          "PHP_INT_MIN", Value.ofInt(Long.MIN_VALUE),
          "STDIN", Value.ofTypes(Types.RESOURCE));

  static Example parse(String code) {
    Node node = expression(code);
    Value value = node == null ? null : valueOf(node);
    if (node == null || value == null || ValueKind.of(value).size() > 2) {
      throw new UserError(
          "\""
              + code
              + "\" is not a PHP literal. A string needs its own quotes, as in '\"12abc\"'; others are 1.5, true, null, [], STDIN and \"new stdClass\"");
    }
    boolean stringable = Bytes.lower(node.text()).contains("__tostring");
    return new Example(
        code,
        value,
        value.mayBe(Types.OBJECT) && stringable
            ? ValueKind.STRINGABLE
            : ValueKind.of(value).iterator().next());
  }

  private static @Nullable Node expression(String code) {
    try {
      Node script = new Parser(false).parse(Bytes.of("<?php " + Bytes.encode(code) + ";"));
      return script.childCount() == 1 && script.child(0).is(NodeKind.EXPRESSION_STATEMENT)
          ? script.child(0).child(0).unparenthesized()
          : null;
    } catch (SyntaxError e) {
      return null;
    }
  }

  private static @Nullable Value valueOf(Node node) {
    String text = Literals.string(node);
    if (text != null) {
      return Value.ofString(text);
    }
    if (node.is(NodeKind.UNARY)
        && (node.firstKind() == TokenKind.MINUS || node.firstKind() == TokenKind.PLUS)) {
      Value operand = valueOf(node.child(0));
      return operand != null && operand.constant() instanceof Number
          ? Operators.unary(node.firstKind(), operand)
          : null;
    }
    return switch (node.kind()) {
      case NUMBER -> Literals.number(node);
      case CONSTANT -> CONSTANTS.get(node.text().toUpperCase(Locale.ROOT));
      case ARRAY -> Value.ofTypes(Types.ARRAY);
      case NEW ->
          node.child(0).is(NodeKind.CLASS) || node.child(0).text().matches("(?i)\\\\?stdClass")
              ? Value.ofTypes(Types.OBJECT)
              : null;
      default -> null;
    };
  }

  /** The result of a conversion with the given {@linkplain Coercion#outcome outcome}. */
  String converted(int outcome) {
    if (outcome == Coercion.UNCHANGED || outcome == Coercion.TYPE_ERROR) {
      return outcome == Coercion.UNCHANGED
          ? code
          : kind == ValueKind.OBJECT ? "an error" : "TypeError";
    }
    if (outcome == Types.ARRAY || outcome == Types.OBJECT) {
      String items =
          kind == ValueKind.NULL
              ? "[]"
              : value.mayBe(Types.ARRAY)
                  ? code
                  : outcome == Types.OBJECT ? "['scalar' => " + code + "]" : "[" + code + "]";
      return value.mayBe(Types.OBJECT)
          ? "its properties"
          : (outcome == Types.OBJECT ? "(object) " : "") + items;
    }
    if (kind == ValueKind.ARRAY) {
      boolean empty = code.replaceAll("\\s", "").matches("(?i)\\[]|array\\(\\)");
      return outcome == Types.STRING
          ? "'Array', with a warning"
          : Objects.toString(
              PhpLiterals.converted(Value.ofTypes(empty ? Types.FALSE : Types.TRUE), outcome));
    }
    String literal = PhpLiterals.converted(value, outcome);
    return literal != null
        ? Bytes.decode(literal)
        : outcome == Types.BOOL ? "true" : approximately(outcome);
  }

  /**
   * For the results that depend on the platform or on php.ini, those of a 64-bit PHP's defaults.
   */
  private String approximately(int outcome) {
    if (value.constant() instanceof String text) {
      return outcome == Types.INT
          ? Long.toString(NumericStrings.toInt(text))
          : NumericStrings.toFloat(text) < 0 ? "-INF" : "INF";
    }
    if (!(value.constant() instanceof Double number)) {
      return kind == ValueKind.RESOURCE
          ? "the resource's number"
          : outcome == Types.STRING ? "what __toString() returns" : "1, with a warning";
    }
    if (outcome == Types.INT) {
      return Double.isFinite(number) ? Long.toString(new BigDecimal(number).longValue()) : "0";
    }
    String digits =
        Double.isFinite(number)
            ? new BigDecimal(number, new MathContext(14)).stripTrailingZeros().toString()
            : number.toString().toUpperCase(Locale.ROOT).replace("INITY", "");
    return "'"
        + (Math.abs(number) >= 1 && Math.abs(number) < 1e15
            ? new BigDecimal(digits).toPlainString()
            : digits.replaceFirst("^(-?\\d)E", "$1.0E"))
        + "'";
  }
}
