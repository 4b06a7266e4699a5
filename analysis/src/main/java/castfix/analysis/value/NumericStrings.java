package castfix.analysis.value;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** PHP 8's numeric strings, and what the casts make of a string. */
public final class NumericStrings {
  private NumericStrings() {}

  /** The one string type of {@link Types} that the byte string has. */
  public static int classify(String text) {
    int states = NumberAutomaton.START;
    for (int i = 0; i < text.length(); i++) {
      states = NumberAutomaton.step(states, NumberAutomaton.classOf(text.charAt(i)));
    }
    return NumberAutomaton.types(states);
  }

  /** The number that the string starts with, as written, or "0". */
  public static String prefix(String text) {
    int states = NumberAutomaton.START;
    int end = 0;
    for (int i = 0; i < text.length(); i++) {
      states = NumberAutomaton.step(states, NumberAutomaton.classOf(text.charAt(i)));
      if ((NumberAutomaton.types(states) & Types.NUMERIC_STRING) != 0) {
        end = i + 1;
      }
    }
    return end == 0 ? "0" : text.substring(0, end).trim();
  }

  /** {@code (float) $text}. */
  public static double toFloat(String text) {
    return Double.parseDouble(prefix(text));
  }

  /** {@code (int) $text} on a 64-bit PHP. It saturates, except that infinity gives 0. */
  public static long toInt(String text) {
    String prefix = prefix(text);
    if (prefix.chars().noneMatch(c -> c == '.' || c == 'e' || c == 'E')) {
      BigInteger exact = new BigInteger(prefix);
      if (exact.bitLength() < Long.SIZE) {
        return exact.longValue();
      }
    }
    double number = Double.parseDouble(prefix);
    return Double.isInfinite(number) ? 0 : (long) number;
  }

  /** The int that prints as exactly this string, which is when an array key turns into an int. */
  static @Nullable Long canonicalInt(String digits) {
    long number = toInt(digits);
    return Long.toString(number).equals(digits) ? number : null;
  }
}
