package castfix.lexer;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * PHP's character classes, and byte strings. A byte string is a Java string with one char for each
 * byte: that is how source text travels through castfix without ever being decoded.
 */
public final class Bytes {
  private static final byte[] BOM = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  private static final boolean[] LABEL_START = new boolean[256];
  private static final boolean[] LABEL_PART = new boolean[256];

  static {
    for (int c = 0; c < 256; c++) {
      LABEL_START[c] = (lower(c) >= 'a' && lower(c) <= 'z') || c == '_' || c >= 0x80;
      LABEL_PART[c] = LABEL_START[c] || isDigit(c);
    }
  }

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
    return text.indexOf('\ufffd') < 0 || encode(text).equals(byteString) ? text : byteString;
  }

  /** Lowers ASCII letters only, as PHP does to compare names. */
  public static String lower(String byteString) {
    int first = 0;
    while (first < byteString.length()
        && lower(byteString.charAt(first)) == byteString.charAt(first)) {
      first++;
    }
    if (first == byteString.length()) {
      return byteString;
    }
    byte[] bytes = of(byteString);
    for (int i = first; i < bytes.length; i++) {
      bytes[i] = (byte) lower(bytes[i]);
    }
    return string(bytes);
  }

  static int lower(int c) {
    return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
  }

  /** Takes a signed byte or a char. */
  public static boolean isLabelStart(int c) {
    return LABEL_START[c & 0xff];
  }

  public static boolean isLabelPart(int c) {
    return LABEL_PART[c & 0xff];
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
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
  }

  /** Whether the lower-case word stands at the offset, in any case. */
  public static boolean hasWord(byte[] source, int offset, String word) {
    if (offset + word.length() > source.length) {
      return false;
    }
    for (int i = 0; i < word.length(); i++) {
      if (lower(source[offset + i]) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the bytes hold the given short ASCII text. */
  public static boolean contains(byte[] bytes, String text) {
    return contains(bytes, bytes.length, text);
  }

  /** The same among the first so many bytes. */
  public static boolean contains(byte[] bytes, int most, String text) {
    // Horspool's search, which looks at one byte in ten of typical source.
    int last = text.length() - 1;
    byte[] shifts = new byte[256];
    Arrays.fill(shifts, (byte) text.length());
    for (int i = 0; i < last; i++) {
      shifts[text.charAt(i)] = (byte) (last - i);
    }
    for (int end = last; end < Math.min(most, bytes.length); end += shifts[bytes[end] & 0xff]) {
      if (bytes[end] == text.charAt(last)
          && bytes[end - last] == text.charAt(0)
          && string(bytes, end - last, end + 1).equals(text)) {
        return true;
      }
    }
    return false;
  }
}
