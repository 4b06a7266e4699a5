package castfix.recipes.edit;

import castfix.lexer.Bytes;
import java.util.ArrayList;
import java.util.List;

/** Applies edits, and keeps the tokens on both sides of a seam from fusing into one. */
public final class Splicer {
  private Splicer() {}

  /** The bytes between two offsets, with the edits, which lie in that range and do not overlap. */
  public static String apply(byte[] source, int from, int to, List<Edit> edits) {
    StringBuilder out = new StringBuilder(to - from + 64);
    int at = from;
    for (Edit edit : spaced(source, edits)) {
      out.append(Bytes.string(source, at, edit.start())).append(edit.text());
      at = edit.end();
    }
    return out.append(Bytes.string(source, at, to)).toString();
  }

  /**
   * The edits in order, those that touch joined into one, and each with the spaces that it needs.
   */
  public static List<Edit> spaced(byte[] source, List<Edit> edits) {
    List<Edit> sorted = edits.stream().sorted(Edit.ORDER).toList();
    List<Edit> joined = new ArrayList<>();
    for (int i = 0; i < sorted.size(); ) {
      int start = sorted.get(i).start();
      int end = start;
      StringBuilder text =
          new StringBuilder(start == 0 ? " " : Bytes.string(source, start - 1, start));
      for (; i < sorted.size() && sorted.get(i).start() == end; i++) {
        String part = sorted.get(i).text();
        text.append(!part.isEmpty() && fuse(text, part.charAt(0)) ? " " : "").append(part);
        end = sorted.get(i).end();
      }
      text.append(end < source.length && fuse(text, (char) (source[end] & 0xff)) ? " " : "");
      joined.add(Edit.replace(start, end, text.substring(1)));
    }
    return joined;
  }

  private static boolean fuse(CharSequence before, char right) {
    char left = before.charAt(before.length() - 1);
    if (Bytes.isLabelPart(left)) {
      return Bytes.isLabelPart(right) || right == '\\' || (Bytes.isDigit(left) && right == '.');
    }
    return (left == '.' && Bytes.isDigit(right)) || (left == right && (left == '-' || left == '+'));
  }
}
