package castfix.analysis.value;

import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What PHP's explicit conversions make of a value. */
public final class Conversions {
  /** The functions that convert as a cast to int or float does. */
  public static final Set<String> FUNCTIONS = Set.of("intval", "floatval", "doubleval", "settype");

  private static final Set<String> PARTIAL =
      Set.of(
          "truncate",
          "number",
          "intoperand",
          "orelse",
          "key",
          "wrap",
          "byte",
          "increment",
          "decrement",
          "parts",
          "partsiffalse");

  private static final Instance STD_CLASS = new Instance("stdClass", true);

  private Conversions() {}

  public static Value cast(TokenKind operator, Value value) {
    return switch (operator) {
      case INT_CAST -> toInt(value);
      case FLOAT_CAST -> toFloat(value);
      case STRING_CAST -> toText(value);
      case BOOL_CAST -> Value.ofTypes(Types.BOOL);
      case ARRAY_CAST -> toArray(value);
      case OBJECT_CAST -> toObject(value);
      default -> Value.ofTypes(Types.NULL);
    };
  }

  public static Value toInt(Value value) {
    if (value.constant() instanceof String text) {
      return portable(NumericStrings.toInt(text));
    }
    if (value.constant() instanceof Double number && Math.abs(number) < Integer.MAX_VALUE) {
      return Value.ofInt(number.longValue());
    }
    return value.isAlways(Types.INT) ? value : Value.ofTypes(Types.INT);
  }

  /** An int result, which is a constant only if 32-bit PHP would agree. */
  static Value portable(long number) {
    return number == (int) number ? Value.ofInt(number) : Value.ofTypes(Types.INT);
  }

  public static Value toFloat(Value value) {
    if (value.constant() instanceof String text) {
      return Value.ofFloat(NumericStrings.toFloat(text));
    }
    if (value.constant() instanceof Number number) {
      return Value.ofFloat(number.doubleValue());
    }
    int whole = Types.NULL | Types.BOOL | Types.INT | Types.WHOLE_FLOAT | Types.INT_STRING;
    return Value.ofTypes(value.isOnly(whole) ? Types.WHOLE_FLOAT : Types.FLOAT);
  }

  /** {@code (string)}, and what concatenation does to its operands. */
  public static Value toText(Value value) {
    if (value.isOnly(Types.STRING)) {
      return value;
    }
    if (value.constant() instanceof Long number) {
      return Value.ofString(number.toString()).from(value.origin());
    }
    int types = textTypes(value.types());
    // INF and NAN print as words, but a float is no evidence of those.
    int evident = value.isUnknown() ? types : textTypes(value.evident() & ~Types.FLOAT);
    return Value.ofTypes(types, evident | Types.NUMERIC_STRING).from(value.origin());
  }

  private static int textTypes(int types) {
    return (types & Types.STRING)
        | ((types & (Types.NULL | Types.FALSE)) != 0 ? Types.EMPTY_STRING : 0)
        | ((types & Types.TRUE) != 0 ? Types.DIGITS : 0)
        | ((types & Types.INT) != 0 ? Types.INT_STRING : 0)
        | ((types & Types.FLOAT) != 0 ? Types.NUMERIC_STRING : 0)
        | ((types & (Types.WHOLE_FLOAT | Types.ARRAY | Types.RESOURCE)) != 0 ? Types.WORDS : 0)
        | ((types & Types.OBJECT) != 0 ? Types.STRING : 0);
  }

  public static Value toArray(Value value) {
    Value array = value.only(Types.ARRAY).withEvident(Types.ARRAY);
    if (value.mayBe(Types.OBJECT)) {
      array = array.join(Value.ofTypes(Types.ARRAY).from(value.origin()));
    }
    if (value.mayBe(Types.NULL)) {
      array = array.join(Value.ofArray(Shape.EMPTY));
    }
    Value single = value.only(Types.SCALAR | Types.RESOURCE);
    return single.types() == 0 ? array : array.join(Value.ofArray(Shape.listOf(single)));
  }

  public static Value toObject(Value value) {
    Value same = value.only(Types.OBJECT).withEvident(Types.OBJECT);
    return value.isOnly(Types.OBJECT) ? same : same.join(Value.ofObject(STD_CLASS));
  }

  /** What an assignment may store where the target is, or refers to, a typed property. */
  public static Value throughTypedReference(Value value) {
    Value coercible = value.only(Types.SCALAR | Types.OBJECT);
    if (coercible.types() == 0 || value.isUnknown()) {
      return value;
    }
    int scalars = value.mayBe(Types.SCALAR) ? Types.NUMBER | Types.BOOL : 0;
    return value.join(Value.ofTypes(scalars | textTypes(coercible.types()), 0));
  }

  /** The cast that {@code settype} performs for a type's name, or null. */
  public static @Nullable TokenKind named(String type) {
    return switch (Bytes.lower(type)) {
      case "int", "integer" -> TokenKind.INT_CAST;
      case "float", "double" -> TokenKind.FLOAT_CAST;
      case "string" -> TokenKind.STRING_CAST;
      case "bool", "boolean" -> TokenKind.BOOL_CAST;
      case "array" -> TokenKind.ARRAY_CAST;
      case "object" -> TokenKind.OBJECT_CAST;
      case "null" -> TokenKind.UNSET_CAST;
      default -> null;
    };
  }

  /** Whether the helper's method converts some values, and leaves the others as they are. */
  public static boolean isPartial(String method) {
    return PARTIAL.contains(Bytes.lower(method));
  }

  /** What such a method gives. Its name is in lower case. */
  public static Value partly(String method, Value value) {
    return switch (method) {
      case "truncate" -> truncated(value);
      case "number" -> replaced(value, Types.FUZZY_STRING, Types.NUMBER);
      case "intoperand" -> replaced(value, Types.FUZZY_STRING, Types.INT);
      case "orelse" ->
          replaced(
              value, Types.NULL, Types.INT | Types.WHOLE_FLOAT | Types.EMPTY_STRING | Types.FALSE);
      case "key" ->
          value.join(replaced(value, Types.NULL | Types.FLOAT, Types.INT | Types.EMPTY_STRING));
      case "wrap" -> value.join(replaced(value, Types.WHOLE_FLOAT, Types.INT));
      case "byte" ->
          replaced(value, Types.INT | Types.FRACTION | Types.INT_STRING, Types.INT)
              .join(Value.ofTypes(Types.INT));
      case "increment", "decrement" -> Operators.stepped(value);
      default ->
          replaced(value, Types.SCALAR | Types.RESOURCE, Types.NULL)
              .join(value.only(method.equals("parts") ? 0 : Types.TRUTHY));
    };
  }

  private static Value replaced(Value value, int these, int by) {
    return value.mayBe(these) ? value.without(these).join(Value.ofTypes(by, 0)) : value;
  }

  /** A whole float stands for any number with a fraction. */
  private static Value truncated(Value value) {
    Value kept = value.without(Types.FRACTION | Types.NUMERIC_STRING);
    return value.mayBe(Types.FRACTION | Types.NUMERIC_STRING)
        ? kept.join(Value.ofTypes(Types.WHOLE_FLOAT | Types.INT, 0))
        : kept;
  }

  /** The usual name of a cast's type: "int" for both {@code (int)} and {@code (integer)}. */
  public static String typeOf(TokenKind cast) {
    return cast.label().substring(1, cast.label().length() - 1);
  }
}
