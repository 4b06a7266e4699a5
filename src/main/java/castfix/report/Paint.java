package castfix.report;

import castfix.recipes.Level;
import java.util.HexFormat;

/** Colours text for a terminal, and keeps other people's text from controlling it. */
public record Paint(boolean coloured) {
  public static final Paint PLAIN = new Paint(false);

  /** The text with every control code but tab made visible, and those that reorder text too. */
  public static String safe(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '\t' && Character.isISOControl(c)) {
        out.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
      } else if ((c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069) || c >= 0xfffe) {
        out.append("\\u{").append(HexFormat.of().toHexDigits(c)).append('}');
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  public String bold(String text) {
    return styled("1", text);
  }

  public String dim(String text) {
    return styled("2", text);
  }

  public String red(String text) {
    return styled("31", text);
  }

  public String green(String text) {
    return styled("32", text);
  }

  public String yellow(String text) {
    return styled("33", text);
  }

  public String cyan(String text) {
    return styled("36", text);
  }

  public String level(Level level, String text) {
    return switch (level) {
      case CERTAIN -> red(text);
      case LIKELY -> yellow(text);
      case POSSIBLE -> cyan(text);
      case SAFE -> green(text);
    };
  }

  private String styled(String code, String text) {
    return coloured ? "\033[" + code + "m" + safe(text) + "\033[0m" : safe(text);
  }
}
