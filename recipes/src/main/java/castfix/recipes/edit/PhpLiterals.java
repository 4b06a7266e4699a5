package castfix.recipes.edit;

import castfix.analysis.value.NumericStrings;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import java.math.BigDecimal;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Writes values as PHP source. */
public final class PhpLiterals {
  private PhpLiterals() {}

  /** A byte string in quotes. Whatever it holds stays text, on one line. */
  public static String string(String bytes) {
    if (bytes.chars().noneMatch(c -> c < ' ')) {
      return "'" + bytes.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      out.append(
          c < ' ' || c == '"' || c == '\\' || c == '$'
              ? "\\x" + HexFormat.of().toHexDigits((byte) c)
              : String.valueOf(c));
    }
    return out.append('"').toString();
  }

  /** A finite float, in a form that PHP reads back as the same float. */
  public static String number(double value) {
    if (value == 0) {
      return Double.toString(value);
    }
    BigDecimal shortest = new BigDecimal(Double.toString(value)).stripTrailingZeros();
    if (Math.abs(value) < 1e-5 || Math.abs(value) >= 1e15) {
      return Double.toString(value).replace('E', 'e');
    }
    return shortest.toPlainString() + (shortest.scale() > 0 ? "" : ".0");
  }

  /**
   * A known scalar or null, converted to INT, FLOAT, STRING or BOOL. Null where no literal says the
   * same on every PHP: infinity, an int that 32 bits cut off, and a float's text, which php.ini
   * sets.
   */
  public static @Nullable String converted(Value value, int type) {
    Object constant =
        value.isAlways(Types.TRUE)
            ? (Object) 1L
            : value.isAlways(Types.FALSE | Types.NULL) ? "" : value.constant();
    if (constant == null) {
      return null;
    }
    double number =
        constant instanceof String text
            ? NumericStrings.toFloat(text)
            : ((Number) constant).doubleValue();
    return switch (type) {
      case Types.INT -> Math.abs(number) <= Integer.MAX_VALUE ? Long.toString((long) number) : null;
      case Types.FLOAT -> Double.isFinite(number) ? number(number) : null;
      case Types.STRING -> constant instanceof Double ? null : string(constant.toString());
      default ->
          Boolean.toString(
              constant instanceof String text ? !text.isEmpty() && !text.equals("0") : number != 0);
    };
  }
}
