package castfix.lexer;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * PHP's character classes, and byte strings. A byte string is a Java string with one char for each
 * byte: that is how source text travels through castfix without ever being decoded.
 */
public final class Bytes {
  private static final byte[] BOM = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  private Bytes() {}

  /** The length of the UTF-8 byte-order mark that the bytes start with, or 0. */
  public static int bomLength(byte[] bytes) {
    int length = BOM.length;
    return bytes.length >= length && Arrays.equals(bytes, 0, length, BOM, 0, length) ? length : 0;
  }

  public static String string(byte[] bytes) {
    return string(bytes, 0, bytes.length);
  }

  public static String string(byte[] bytes, int start, int end) {
    return new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
  }

  public static byte[] of(String byteString) {
    return byteString.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** The byte string of a text's UTF-8 form. */
  public static String encode(String text) {
    return string(text.getBytes(StandardCharsets.UTF_8));
  }

  /** A byte string as text for people: UTF-8 where it is that, and Latin-1 otherwise. */
  public static String decode(String byteString) {
    String text = new String(of(byteString), StandardCharsets.UTF_8);
    return encode(text).equals(byteString) ? text : byteString;
  }

  /** Lowers ASCII letters only, as PHP does to compare names. */
  public static String lower(String byteString) {
    byte[] bytes = of(byteString);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) lower(bytes[i]);
    }
    return string(bytes);
  }

  static int lower(int c) {
    return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
  }

  /** Takes a signed byte or a char. */
  public static boolean isLabelStart(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c < 0 || c >= 0x80;
  }

  public static boolean isLabelPart(int c) {
    return isLabelStart(c) || isDigit(c);
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isNewline(int c) {
    return c == '\n' || c == '\r';
  }

  public static boolean isBlank(int c) {
    return c == ' ' || c == '\t';
  }

  public static boolean isWhitespace(int c) {
    return isBlank(c) || isNewline(c);
  }

  /** Whether the bytes hold the given ASCII text. */
  public static boolean contains(byte[] bytes, String text) {
    return string(bytes).contains(text);
  }
}
