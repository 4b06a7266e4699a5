package castfix.report;

import castfix.change.Change;
import castfix.lexer.Bytes;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Splicer;
import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.ChangeDelta;
import com.github.difflib.patch.Chunk;
import com.github.difflib.patch.Patch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A change as a diff that {@code git apply} and {@code patch -p1} take. It is a byte string, and as
 * for those tools only LF ends a line.
 */
public final class UnifiedDiff {
  private static final int CONTEXT = 3;

  /** A longer run of touched lines is shown as replaced whole, which keeps the time linear. */
  private static final int MOST_COMPARED_LINES = 1000;

  private final byte[] source;
  private final List<String> lines;
  private final int[] starts;
  private final Patch<String> patch = new Patch<>();
  private int growth;

  private UnifiedDiff(byte[] source) {
    this.source = source;
    this.lines = split(Bytes.string(source));
    this.starts = new int[lines.size() + 1];
    for (int i = 0; i < lines.size(); i++) {
      starts[i + 1] = starts[i] + lines.get(i).length();
    }
  }

  public static String of(Change change, byte @Nullable [] before) {
    UnifiedDiff diff = new UnifiedDiff(before == null ? new byte[0] : before);
    diff.compare(change.edits().stream().sorted(Edit.ORDER).toList());
    List<String> hunks =
        UnifiedDiffUtils.generateUnifiedDiff("", "", diff.lines, diff.patch, CONTEXT);
    StringBuilder out = new StringBuilder();
    out.append("--- ")
        .append(before == null ? "/dev/null" : label("a/" + change.name()))
        .append('\n');
    out.append("+++ ")
        .append(change.deletes() ? "/dev/null" : label("b/" + change.name()))
        .append('\n');
    for (String line : hunks.subList(2, hunks.size())) {
      if (line.startsWith("@@")) {
        // An empty side is said to start at line 0.
        out.append(line.replace("-1,0 ", "-0,0 ").replace("+1,0 ", "+0,0 ")).append('\n');
      } else {
        out.append(line).append(line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
      }
    }
    return out.toString();
  }

  /** Compares only the runs of lines that the edits touch. */
  private void compare(List<Edit> edits) {
    for (int first = 0; first < edits.size(); ) {
      int from = lineOf(edits.get(first).start());
      int to = from;
      int next = first;
      for (; next < edits.size() && lineOf(edits.get(next).start()) <= to; next++) {
        to = Math.min(lines.size(), lineOf(edits.get(next).end()) + 1);
      }
      List<String> old = lines.subList(from, to);
      List<String> now =
          split(Splicer.apply(source, starts[from], starts[to], edits.subList(first, next)));
      if (old.size() > MOST_COMPARED_LINES) {
        add(from, 0, old, 0, now);
      } else {
        for (AbstractDelta<String> delta : DiffUtils.diff(old, now).getDeltas()) {
          add(
              from,
              delta.getSource().getPosition(),
              delta.getSource().getLines(),
              delta.getTarget().getPosition(),
              delta.getTarget().getLines());
        }
      }
      growth += now.size() - old.size();
      first = next;
    }
  }

  private void add(int base, int oldAt, List<String> old, int newAt, List<String> now) {
    patch.addDelta(
        new ChangeDelta<>(new Chunk<>(base + oldAt, old), new Chunk<>(base + growth + newAt, now)));
  }

  private int lineOf(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return Math.max(0, Math.min(lines.size() - 1, found >= 0 ? found : -found - 2));
  }

  private static List<String> split(String text) {
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < text.length(); ) {
      int newline = text.indexOf('\n', at);
      int end = newline < 0 ? text.length() : newline + 1;
      lines.add(text.substring(at, end));
      at = end;
    }
    return lines;
  }

  /** A tab ends a name with spaces, and a name with stranger characters is quoted as in C. */
  private static String label(String name) {
    if (name.chars().noneMatch(c -> c < ' ' || c == '"' || c == '\\' || c == 0x7f)) {
      return name.contains(" ") ? name + "\t" : name;
    }
    StringBuilder quoted = new StringBuilder("\"");
    name.chars()
        .forEach(
            c ->
                quoted.append(
                    c < ' ' || c == '"' || c == '\\' || c >= 0x7f
                        ? String.format(Locale.ROOT, "\\%03o", c)
                        : Character.toString(c)));
    return quoted.append('"').toString();
  }

  /** The diff for a terminal, where it is read and not applied. */
  public static String painted(String diff, Paint paint) {
    StringBuilder out = new StringBuilder();
    for (String raw : split(diff)) {
      String line = Bytes.decode(raw).replaceFirst("\r?\n\\z", "");
      boolean header = line.startsWith("--- ") || line.startsWith("+++ ");
      out.append(
          header
              ? paint.bold(line)
              : line.startsWith("@@")
                  ? paint.cyan(line)
                  : line.startsWith("-")
                      ? paint.red(line)
                      : line.startsWith("+") ? paint.green(line) : Paint.safe(line));
      out.append('\n');
    }
    return out.toString();
  }
}
