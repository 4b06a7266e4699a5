package castfix.recipes.edit;

import castfix.lexer.Bytes;
import java.util.List;
/** Applies edits, and keeps the tokens on both sides of a seam from fusing into one. */
public final class Splicer {
  private Splicer() {}

  /** The bytes between two offsets, with the edits, which lie in that range and do not overlap. */
  public static String apply(byte[] source, int from, int to, List<Edit> edits) {
    StringBuilder out = new StringBuilder(to - from + 64);
    int at = from;
    for (Edit edit : edits.stream().sorted(Edit.ORDER).toList()) {
      append(out, Bytes.string(source, at, edit.start()), true);
      // A header may follow a byte-order mark, which looks like the end of a name.
      append(out, edit.text(), !edit.text().startsWith("<?"));
      at = edit.end();
    }
    append(out, Bytes.string(source, at, to), true);
    return out.toString();
  }

  private static void append(StringBuilder out, String text, boolean isCode) {
    if (isCode && !out.isEmpty() && !text.isEmpty() && fuse(out.charAt(out.length() - 1), text.charAt(0))) {
      out.append(' ');
    }
    out.append(text);
  }

  private static boolean fuse(char left, char right) {
    if (Bytes.isLabelPart(left)) {
      return Bytes.isLabelPart(right) || right == '\\' || (Bytes.isDigit(left) && right == '.');
    }
    return (left == '.' && Bytes.isDigit(right)) || (left == right && (left == '-' || left == '+'));
  }
}
