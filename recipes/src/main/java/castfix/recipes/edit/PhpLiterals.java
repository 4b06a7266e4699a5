package castfix.recipes.edit;

import java.math.BigDecimal;
import java.util.HexFormat;
/** Writes values as PHP source. */
public final class PhpLiterals {
  private PhpLiterals() {}

  /** A byte string in quotes. Whatever it holds stays text, on one line. */
  public static String string(String bytes) {
    if (bytes.chars().noneMatch(c -> c < ' ')) {
      return "'" + bytes.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
    StringBuilder out = new StringBuilder("\"");
    for (char c : bytes.toCharArray()) {
      out.append(c < ' ' || c == '"' || c == '\\' || c == '$' ? "\\x" + HexFormat.of().toHexDigits((byte) c) : String.valueOf(c));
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
}
