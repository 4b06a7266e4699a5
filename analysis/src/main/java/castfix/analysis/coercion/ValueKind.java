package castfix.analysis.coercion;

import castfix.analysis.value.NumericStrings;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Set;

/** The classes of value that PHP, or one of the RFCs, converts differently from the others. */
public enum ValueKind {
  NULL(Types.NULL, true),
  FALSE(Types.FALSE, true),
  TRUE(Types.TRUE, true),
  INT(Types.INT, true),
  /** Above 2 to the 52nd in size, but still exactly a float. */
  LARGE_INT(Types.INT, false),
  /** No float equals it. */
  INEXACT_INT(Types.INT, false),
  WHOLE_FLOAT(Types.WHOLE_FLOAT, true),
  FRACTION(Types.FRACTION, true),
  /** Beyond the ints, or INF or NAN. */
  HUGE_FLOAT(Types.WHOLE_FLOAT, false),
  INT_STRING(Types.NUMERIC_STRING, true),
  LARGE_INT_STRING(Types.NUMERIC_STRING, false),
  INEXACT_INT_STRING(Types.NUMERIC_STRING, false),
  /** Digits beyond the ints. */
  HUGE_INT_STRING(Types.NUMERIC_STRING, false),
  /** "12.0" or "1e3". */
  WHOLE_STRING(Types.OTHER_NUMERIC, false),
  FRACTION_STRING(Types.OTHER_NUMERIC, false),
  /** "1e30". */
  HUGE_STRING(Types.OTHER_NUMERIC, false),
  /** A string that is not numeric. */
  TEXT(Types.FUZZY_STRING, true),
  ARRAY(Types.ARRAY, true),
  RESOURCE(Types.RESOURCE, true),
  /** An object without {@code __toString}. */
  OBJECT(Types.OBJECT, true),
  STRINGABLE(Types.OBJECT, true);

  private static final long LARGEST_SAFE = 1L << 52;

  private final int types;
  private final boolean usual;

  ValueKind(int types, boolean usual) {
    this.types = types;
    this.usual = usual;
  }

  /** The {@link Types} that its values have. */
  public int types() {
    return types;
  }

  /** Whether evidence of its type is evidence of this kind. */
  public boolean isUsual() {
    return usual;
  }

  public boolean is(int wanted) {
    return (types & wanted) != 0;
  }

  /** The kinds that the value can have. */
  public static Set<ValueKind> of(Value value) {
    Object constant = value.constant();
    if (constant != null) {
      return EnumSet.of(ofConstant(constant));
    }
    Set<ValueKind> kinds = EnumSet.allOf(ValueKind.class);
    kinds.removeIf(kind -> !value.mayBe(kind.types));
    return kinds;
  }

  private static ValueKind ofConstant(Object constant) {
    if (constant instanceof Long number) {
      return sized(number, INT, LARGE_INT, INEXACT_INT);
    }
    if (constant instanceof Double number) {
      return ofFloat(number, WHOLE_FLOAT, FRACTION, HUGE_FLOAT);
    }
    String text = (String) constant;
    if ((NumericStrings.classify(text) & Types.NUMERIC_STRING) == 0) {
      return TEXT;
    }
    String number = NumericStrings.prefix(text);
    if (!number.matches("[+-]?\\d+")) {
      return ofFloat(NumericStrings.toFloat(text), WHOLE_STRING, FRACTION_STRING, HUGE_STRING);
    }
    BigInteger exact = new BigInteger(number);
    return exact.bitLength() < Long.SIZE
        ? sized(exact.longValue(), INT_STRING, LARGE_INT_STRING, INEXACT_INT_STRING)
        : HUGE_INT_STRING;
  }

  private static ValueKind sized(long number, ValueKind small, ValueKind large, ValueKind inexact) {
    if (number >= -LARGEST_SAFE && number <= LARGEST_SAFE) {
      return small;
    }
    return new BigDecimal((double) number).compareTo(BigDecimal.valueOf(number)) == 0
        ? large
        : inexact;
  }

  private static ValueKind ofFloat(
      double number, ValueKind whole, ValueKind fraction, ValueKind huge) {
    boolean fits = number >= -0x1p63 && number < 0x1p63;
    return !fits ? huge : number == Math.rint(number) ? whole : fraction;
  }
}
