package castfix.analysis.value;

import castfix.lexer.TokenKind;
import java.util.function.DoubleBinaryOperator;

/**
 * What PHP's operators give. Arithmetic on an object may give an object, because GMP and BcMath
 * overload it.
 */
public final class Operators {
  /** Operands that arithmetic takes as an int. */
  private static final int INTEGRAL = Types.NULL | Types.BOOL | Types.INT | Types.INT_STRING;

  private Operators() {}

  /** Whether the operator is one of the four that stop at the first operand which decides. */
  public static boolean isLogical(TokenKind operator) {
    return isConjunction(operator) || operator == TokenKind.BOOLEAN_OR || operator == TokenKind.OR;
  }

  public static boolean isConjunction(TokenKind operator) {
    return operator == TokenKind.BOOLEAN_AND || operator == TokenKind.AND;
  }

  /** Whether the operator compares in a way that can call {@code __toString}. */
  public static boolean isLoose(TokenKind operator) {
    return switch (operator) {
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, SPACESHIP -> true;
      default -> false;
    };
  }

  /** An operator that evaluates both operands. A compound assignment stands for its operator. */
  public static Value binary(TokenKind operator, Value left, Value right) {
    return switch (operator) {
      case DOT, DOT_ASSIGN -> concat(left, right);
      case PLUS, PLUS_ASSIGN -> sum(left, right);
      case MINUS, MINUS_ASSIGN -> calculated(left, right, (a, b) -> a - b);
      case STAR, STAR_ASSIGN -> calculated(left, right, (a, b) -> a * b);
      case SLASH, SLASH_ASSIGN -> quotient(left, right);
      case POW, POW_ASSIGN -> power(left, right);
      case PERCENT,
          PERCENT_ASSIGN,
          SHIFT_LEFT,
          SHIFT_LEFT_ASSIGN,
          SHIFT_RIGHT,
          SHIFT_RIGHT_ASSIGN ->
          overloadable(Value.ofTypes(Types.INT), left, right);
      case AMPERSAND, REFERENCE_AMPERSAND, AMPERSAND_ASSIGN, BAR, BAR_ASSIGN, CARET, CARET_ASSIGN ->
          bitwise(left, right);
      case SPACESHIP -> Value.ofTypes(Types.INT);
      default -> Value.ofTypes(Types.BOOL);
    };
  }

  public static Value unary(TokenKind operator, Value operand) {
    boolean minus = operator == TokenKind.MINUS;
    if (operator == TokenKind.TILDE) {
      return bitwise(operand, operand);
    }
    if (operand.constant() instanceof Long number && number != Long.MIN_VALUE) {
      return Value.ofInt(minus ? -number : number);
    }
    if (operand.constant() instanceof Double number) {
      return Value.ofFloat(minus ? -number : number);
    }
    return arithmetic(operand, Value.ofInt(1), false);
  }

  /** The value after {@code ++} or {@code --}. These count text up, and leave a bool alone. */
  public static Value stepped(Value value) {
    Value counted = value.only(Types.NULL | Types.NUMBER | Types.STRING);
    Value result = value.only(Types.NULL | Types.BOOL | Types.OBJECT).withEvident(0);
    if (counted.types() != 0) {
      result = result.join(arithmetic(counted, Value.ofInt(1), false));
    }
    if (value.mayBe(Types.FUZZY_STRING)) {
      int evident = value.isEvidently(Types.FUZZY_STRING) ? Types.STRING : 0;
      result = result.join(Value.ofTypes(Types.STRING, evident));
    }
    return result.from(value.origin());
  }

  public static Value concat(Value leftOperand, Value rightOperand) {
    Value left = Conversions.toText(leftOperand);
    Value right = Conversions.toText(rightOperand);
    if (left.constant() instanceof String first && right.constant() instanceof String second) {
      return Value.ofString(first + second);
    }
    if (left.isAlways(Types.EMPTY_STRING) || right.isAlways(Types.EMPTY_STRING)) {
      return left.isAlways(Types.EMPTY_STRING) ? right : left;
    }
    int types = joinedTypes(left, right);
    Value evidentLeft = left.only(left.evident());
    Value evidentRight = right.only(right.evident());
    boolean allEvident =
        evidentLeft.types() == left.types() && evidentRight.types() == right.types();
    return Value.ofTypes(
        types,
        allEvident || evidentLeft.types() == 0 || evidentRight.types() == 0
            ? types
            : joinedTypes(evidentLeft, evidentRight));
  }

  private static int joinedTypes(Value left, Value right) {
    int start =
        left.constant() != null
            ? NumberAutomaton.read(NumberAutomaton.START, left)
            : NumberAutomaton.statesOf(left.types());
    return NumberAutomaton.types(NumberAutomaton.read(start, right));
  }

  /** Two known numbers, of which one is a float, give a known float. */
  private static Value calculated(Value left, Value right, DoubleBinaryOperator operation) {
    return left.constant() instanceof Number a
            && right.constant() instanceof Number b
            && (a instanceof Double || b instanceof Double)
        ? Value.ofFloat(operation.applyAsDouble(a.doubleValue(), b.doubleValue()))
        : arithmetic(left, right, false);
  }

  private static Value arithmetic(Value left, Value right, boolean divides) {
    int whole = INTEGRAL | Types.WHOLE_FLOAT;
    boolean fraction = divides || !left.isOnly(whole) || !right.isOnly(whole);
    boolean alwaysFloat = left.isAlways(Types.FLOAT) || right.isAlways(Types.FLOAT);
    // Ints overflow to floats, which is possible but not evident.
    int types = (alwaysFloat ? 0 : Types.INT) | Types.WHOLE_FLOAT | (fraction ? Types.FRACTION : 0);
    int evident = Types.INT | ((left.evident() | right.evident()) & Types.FLOAT);
    evident |= (divides ? Types.FRACTION : 0) | (alwaysFloat ? Types.WHOLE_FLOAT : 0);
    return overloadable(Value.ofTypes(types, evident), left, right);
  }

  private static Value quotient(Value left, Value right) {
    if (left.constant() instanceof Long a && right.constant() instanceof Long b && b > 0) {
      return a % b == 0 ? Conversions.portable(a / b) : Value.ofFloat((double) a / b);
    }
    return arithmetic(left, right, true);
  }

  private static Value power(Value base, Value exponent) {
    Value product = arithmetic(base, exponent, false);
    boolean natural = exponent.constant() instanceof Long number && number >= 0;
    return natural ? product : product.join(Value.ofTypes(Types.FRACTION, 0));
  }

  /** An array can be added only to an array. */
  private static Value sum(Value left, Value right) {
    Value arrays = union(left, right);
    if (left.isAlways(Types.ARRAY) || right.isAlways(Types.ARRAY)) {
      return arrays;
    }
    Value number = calculated(left, right, Double::sum);
    return arrays.join(
        arrays.isEvidently(Types.ARRAY) || (left.isUnknown() && right.isUnknown())
            ? number.withEvident(0)
            : number);
  }

  private static Value union(Value left, Value right) {
    if (!left.mayBe(Types.ARRAY) || !right.mayBe(Types.ARRAY)) {
      return Value.NOTHING;
    }
    return left.only(Types.ARRAY).join(right.only(Types.ARRAY));
  }

  /** On two strings the bitwise operators work byte by byte, and give a string. */
  private static Value bitwise(Value left, Value right) {
    boolean strings = left.mayBe(Types.STRING) && right.mayBe(Types.STRING);
    if (strings && left.isOnly(Types.STRING) && right.isOnly(Types.STRING)) {
      return Value.ofTypes(Types.STRING);
    }
    boolean evident = left.isEvidently(Types.STRING) && right.isEvidently(Types.STRING);
    int types = Types.INT | (strings ? Types.STRING : 0);
    return overloadable(Value.ofTypes(types, evident ? types : Types.INT), left, right);
  }

  private static Value overloadable(Value result, Value left, Value right) {
    boolean object = left.mayBe(Types.OBJECT) || right.mayBe(Types.OBJECT);
    return object ? result.join(Value.ofTypes(Types.OBJECT, 0)) : result;
  }
}
