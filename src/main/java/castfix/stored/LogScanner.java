package castfix.stored;

import castfix.analysis.index.Resources;
import castfix.lexer.Bytes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds PHP's messages in the lines of a log. It goes by PHP's own words and not by the log's
 * format, so it does not matter which server, logger or test runner has passed them on.
 */
final class LogScanner {
  private record Wording(List<String> recipes, String clue, Pattern pattern) {}

  private record Found(int start, int end, Complaint complaint) {}

  private static final List<Wording> WORDINGS =
      Resources.lines(LogScanner.class, "messages.txt").stream()
          .map(line -> line.split(" ", 3))
          .map(
              parts ->
                  new Wording(
                      List.of(parts[0].split(",", -1)),
                      parts[1].replace('_', ' '),
                      Pattern.compile(parts[2])))
          .toList();

  private static final Pattern LEVEL =
      Pattern.compile(
          "(?:Deprecated|Warning|Notice|[Ff]atal error|Parse error|\\.(?:NOTICE|WARNING|ERROR|CRITICAL)):|\"level_name\":");

  private static final String PATH =
      "((?:[A-Za-z]:)?[\\\\/][^\"'<>|*?:]{1,400}?|[\\w.-][^\\s\"'<>|*?:(]{0,400}\\.\\w{2,7})";
  private static final Pattern PLACE =
      Pattern.compile(
          " (?:in|at) (?:file://)?"
              + PATH
              + "(?: on line | line |:)(\\d{1,8})|\"file\": ?\"([^\"]{1,400}?)(?:\", ?\"line\": ?|:)(\\d{1,8})");
  private static final Pattern PLACE_ALONE =
      Pattern.compile("\\s*(\\d+\\) )?(?:at |in )?" + PATH + "(?: on line |:)(\\d{1,8})\\s*");
  private static final Pattern MARKUP =
      Pattern.compile("</?(?:b|br|i|p|span|font|td|th|tr)\\b[^<>]{0,200}>");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|([\\\\/\"]))");

  /** How many lines below its message a test runner puts the place. */
  private static final int PATIENCE = 2;

  private final Consumer<Complaint> complaints;
  private long others;
  private @Nullable MatchResult heading;
  private @Nullable Complaint waiting;
  private int waited;

  LogScanner(Consumer<Complaint> complaints) {
    this.complaints = complaints;
  }

  /** How many messages were about something else. */
  long others() {
    return others;
  }

  void read(String raw) {
    String line = plain(raw);
    List<Found> found = messagesIn(line);
    if (found.isEmpty()) {
      readOther(line);
      return;
    }
    finish();
    for (int i = 0; i < found.size(); i++) {
      Found message = found.get(i);
      int limit = i + 1 < found.size() ? found.get(i + 1).start : line.length();
      int next = line.indexOf("PHP message: ", message.end);
      Matcher place =
          PLACE.matcher(line).region(message.end, next >= 0 && next < limit ? next : limit);
      if (place.find()) {
        int group = place.group(1) != null ? 1 : 3;
        complaints.accept(
            message.complaint.at(place.group(group), Integer.parseInt(place.group(group + 1))));
      } else if (heading != null) {
        complaints.accept(
            message.complaint.at(heading.group(2), Integer.parseInt(heading.group(3))));
      } else if (i + 1 == found.size()
          && (i == 0 || !found.get(i - 1).complaint.equals(message.complaint))) {
        waiting = message.complaint;
        waited = 0;
      }
    }
    others += Math.max(0, line.split("PHP message: ", -1).length - 1 - found.size());
    heading = null;
  }

  private void readOther(String line) {
    Matcher place =
        line.isEmpty()
                || line.length() > 500
                || !Character.isDigit(
                    line.stripTrailing().isEmpty()
                        ? ' '
                        : line.stripTrailing().charAt(line.stripTrailing().length() - 1))
                || line.startsWith("[")
            ? null
            : PLACE_ALONE.matcher(line);
    boolean alone = place != null && place.matches();
    if (place != null && alone && place.group(1) == null && waiting != null) {
      waiting = waiting.at(place.group(2), Integer.parseInt(place.group(3)));
      finish();
    } else if (++waited > PATIENCE) {
      finish();
    }
    others += heading != null ? 1 : LEVEL.matcher(line).results().count();
    heading = place != null && alone && place.group(1) != null ? place.toMatchResult() : null;
  }

  /** Gives up waiting for the last message's place. */
  void finish() {
    if (waiting != null) {
      complaints.accept(waiting);
    }
    waiting = null;
  }

  private static List<Found> messagesIn(String line) {
    List<Found> found = new ArrayList<>(0);
    for (Wording wording : WORDINGS) {
      for (Matcher match = line.contains(wording.clue) ? wording.pattern.matcher(line) : null;
          match != null && match.find(); ) {
        int end = match.end();
        int start = match.start();
        if (found.stream().noneMatch(other -> other.start < end && start < other.end)) {
          found.add(
              new Found(
                  start,
                  end,
                  new Complaint(
                      wording.recipes,
                      match.groupCount() > 0 ? Bytes.lower(match.group(1)) : "",
                      match.groupCount() > 1 ? Integer.parseInt(match.group(2)) : 0,
                      "",
                      0)));
        }
      }
    }
    found.sort(Comparator.comparingInt(Found::start));
    return found;
  }

  /** Without the markup of a page, and the escapes of JSON or of a web server's log. */
  private static String plain(String line) {
    String text =
        line.indexOf('<') < 0
            ? line
            : MARKUP.matcher(line).replaceAll("").replace("&quot;", "\"").replace("&amp;", "&");
    boolean escaped =
        text.indexOf('\\') >= 0
            && (text.contains("\\/")
                || text.contains("\\\\")
                || text.contains("\\\"")
                || text.contains("{\""));
    return !escaped
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        escape.group(2) != null
                            ? escape.group(2)
                            : Bytes.encode(
                                String.valueOf((char) Integer.parseInt(escape.group(1), 16)))));
  }
}
