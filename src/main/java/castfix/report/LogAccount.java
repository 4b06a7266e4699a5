package castfix.report;

import castfix.stored.ErrorLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Says what became of each message in the error logs. */
final class LogAccount {
  private static final int MOST_DETAILS = 20;

  private LogAccount() {}

  static List<String> lines(List<ErrorLog.Tally> entries) {
    List<String> lines = new ArrayList<>();
    if (!entries.isEmpty()) {
      lines.add(
          "The log has "
              + Summary.count(entries.stream().mapToLong(ErrorLog.Tally::count).sum(), "message")
              + ":");
    }
    for (ErrorLog.Fate fate : ErrorLog.Fate.values()) {
      Map<String, Long> details =
          entries.stream()
              .filter(entry -> entry.fate() == fate)
              .collect(
                  Collectors.groupingBy(
                      ErrorLog.Tally::detail,
                      TreeMap::new,
                      Collectors.summingLong(ErrorLog.Tally::count)));
      if (!details.isEmpty()) {
        lines.add(
            "  " + details.values().stream().mapToLong(Long::longValue).sum() + " " + words(fate));
        details.remove("");
        details.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(MOST_DETAILS)
            .forEach(
                detail -> lines.add("    " + detail.getKey() + " (" + detail.getValue() + ")"));
      }
      if (details.size() > MOST_DETAILS) {
        lines.add(
            "    and " + (details.size() - MOST_DETAILS) + " more, which --format json lists");
      }
    }
    return lines;
  }

  private static String words(ErrorLog.Fate fate) {
    return switch (fate) {
      case FIXABLE -> "with a fix";
      case NOT_FIXABLE -> "not fixable";
      case NOT_ASKED_FOR -> "left out of this run";
      case IN_VENDOR -> "in vendor or other people's code";
      case AMBIGUOUS -> "with an ambiguous path";
      case STALE -> "stale";
      case NO_CONVERSION -> "not a conversion";
    };
  }
}
