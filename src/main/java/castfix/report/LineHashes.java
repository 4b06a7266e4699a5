package castfix.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * GitHub's {@code primaryLocationLineHash}. Its upload action works the value out too, and warns of
 * any other. It is a polynomial over the 100 characters from a line's start, blanks left out, and
 * then the count of the lines so far with that value.
 */
final class LineHashes {
  private static final int WINDOW = 100;
  private static final int BASE = 37;

  private LineHashes() {}

  static List<String> of(byte[] source) {
    String text =
        new String(source, StandardCharsets.UTF_8)
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace(" ", "")
                .replace("\t", "")
            + Character.MAX_VALUE
            + "\0".repeat(WINDOW);
    List<String> lines = new ArrayList<>();
    Map<Long, Integer> counts = new HashMap<>();
    int start = 0;
    do {
      long hash = 0;
      for (int i = start; i < start + WINDOW; i++) {
        hash = hash * BASE + text.charAt(i);
      }
      lines.add(Long.toHexString(hash) + ":" + counts.merge(hash, 1, Integer::sum));
      start = text.indexOf('\n', start) + 1;
    } while (start > 0);
    return lines;
  }
}
