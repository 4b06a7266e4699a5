package castfix.analysis.coercion;

import castfix.analysis.value.Types;
import java.util.List;
import java.util.Set;

/**
 * A place that takes values of some types, as PHP 8 treats it without {@code strict_types}.
 *
 * @param allowed the {@link Types} that it takes as they are
 */
public record Coercion(Place place, int allowed) {
  /** The outcome for a value that passes as it is. */
  public static final int UNCHANGED = -1;

  /** The outcome for a value that causes a TypeError. */
  public static final int TYPE_ERROR = 0;

  /** PHP's order of preference among the members of a union. */
  static final List<Integer> SCALARS = List.of(Types.INT, Types.FLOAT, Types.STRING, Types.BOOL);

  private static final Set<ValueKind> BEYOND_INT =
      Set.of(
          ValueKind.HUGE_FLOAT, ValueKind.HUGE_INT_STRING, ValueKind.HUGE_STRING, ValueKind.TEXT);
  private static final Set<ValueKind> FLOAT_STRINGS =
      Set.of(ValueKind.WHOLE_STRING, ValueKind.FRACTION_STRING);

  public static final Coercion KEY = new Coercion(Place.KEY, Types.INT | Types.STRING);
  public static final Coercion OPERAND = new Coercion(Place.OPERAND, Types.INT);
  public static final Coercion INVERTED = new Coercion(Place.INVERTED, Types.INT | Types.STRING);

  public boolean allows(int type) {
    return (allowed & type) == type;
  }

  /**
   * The type that a value becomes: INT, FLOAT, STRING or BOOL, or one of the two other outcomes.
   */
  public int outcome(ValueKind kind) {
    if (kind.is(allowed)) {
      return UNCHANGED;
    }
    return switch (place) {
      case CAST -> allowed == Types.STRING && kind == ValueKind.OBJECT ? TYPE_ERROR : allowed;
      case KEY ->
          kind == ValueKind.NULL
              ? Types.STRING
              : kind.is(Types.ARRAY | Types.OBJECT) ? TYPE_ERROR : Types.INT;
      case OPERAND -> kind.is(Types.SCALAR | Types.NULL) ? Types.INT : TYPE_ERROR;
      case INVERTED -> kind.is(Types.FLOAT) ? Types.INT : TYPE_ERROR;
      case DECLARED, BUILTIN -> coerced(kind);
    };
  }

  private int coerced(ValueKind kind) {
    if (kind == ValueKind.STRINGABLE) {
      return allows(Types.STRING) ? Types.STRING : TYPE_ERROR;
    }
    if (!kind.is(Types.SCALAR) && !(kind == ValueKind.NULL && place == Place.BUILTIN)) {
      return TYPE_ERROR;
    }
    for (int type : SCALARS) {
      // Given int and float, a numeric string goes by how it is written.
      boolean skipped =
          type == Types.INT
              ? BEYOND_INT.contains(kind) || (allows(Types.FLOAT) && FLOAT_STRINGS.contains(kind))
              : type == Types.FLOAT && kind == ValueKind.TEXT;
      if (allows(type) && !skipped) {
        return type;
      }
    }
    return TYPE_ERROR;
  }

  /** The name of a scalar type, or of array or object. */
  public static String nameOf(int type) {
    return switch (type) {
      case Types.INT -> "int";
      case Types.FLOAT -> "float";
      case Types.STRING -> "string";
      case Types.BOOL -> "bool";
      case Types.ARRAY -> "array";
      default -> "object";
    };
  }
}
