package castfix.stored;

import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.project.Project;
import castfix.project.ProjectSources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The conversions that PHP's error logs complain of, by the project's file. */
public final class ErrorLog {
  /** A log with more places than this is not of one application. */
  private static final int MOST_PLACES = 200_000;

  /** A complaint, how often it was made, and the first log that has it. */
  public record Logged(Complaint complaint, long count, String log) {}

  /**
   * What became of some messages.
   *
   * @param detail the place and the cause, or the package, or the empty string
   */
  public record Tally(Fate fate, long count, String detail) {}

  /** What can become of a message. */
  public enum Fate {
    FIXABLE,
    NOT_FIXABLE,
    NOT_ASKED_FOR,
    IN_VENDOR,
    AMBIGUOUS,
    STALE,
    NO_CONVERSION
  }

  private final Map<Path, List<Logged>> byFile = new TreeMap<>();
  private final List<Tally> unplaced = new ArrayList<>();

  /** Collects the messages of several logs. */
  static final class Reading {
    private final Map<Complaint, Logged> all = new LinkedHashMap<>();
    private long others;
    private long messages;

    /** Takes a log whose first line has been read. Throws if it has no message at all. */
    void add(String name, String first, LogLines rest) throws IOException {
      long before = messages;
      LogScanner scanner =
          new LogScanner(
              complaint -> {
                messages++;
                all.merge(
                    complaint,
                    new Logged(complaint, 1, name),
                    (old, one) -> new Logged(complaint, old.count + 1, old.log));
                if (all.size() > MOST_PLACES) {
                  throw new UserError(
                      name + ": the log names more than " + MOST_PLACES + " places; split it");
                }
              });
      for (String line = first; line != null; line = rest.next()) {
        scanner.read(line);
      }
      scanner.finish();
      others += scanner.others();
      if (messages == before && scanner.others() == 0) {
        throw new UserError(name + ": no line is a message of PHP's or a row of a castfix trace");
      }
    }
  }

  ErrorLog(Reading reading, Project project) {
    if (reading.others > 0) {
      unplaced.add(new Tally(Fate.NO_CONVERSION, reading.others, ""));
    }
    ServerPaths paths =
        new ServerPaths(
            project.root(),
            reading.all.isEmpty() ? List.of() : new ProjectSources(project).projectFiles());
    Map<Path, Map<Complaint, Logged>> merged = new TreeMap<>();
    for (Logged logged : reading.all.values()) {
      Complaint complaint = logged.complaint;
      List<Path> files = paths.match(complaint.path());
      String place = Bytes.decode(complaint.path()) + ":" + complaint.line();
      String dependency = ServerPaths.packageOf(complaint.path());
      if (files.size() == 1) {
        // Each release on a server may have a folder of its own.
        merged
            .computeIfAbsent(files.get(0), unused -> new LinkedHashMap<>())
            .merge(
                complaint.at("", complaint.line()),
                logged,
                (one, other) -> new Logged(one.complaint, one.count + other.count, one.log));
      } else if (!files.isEmpty()) {
        unplaced.add(
            new Tally(
                Fate.AMBIGUOUS,
                logged.count,
                place
                    + " may be "
                    + files.stream()
                        .limit(3)
                        .map(project::shownName)
                        .collect(Collectors.joining(" or "))));
      } else if (!dependency.isEmpty()) {
        unplaced.add(new Tally(Fate.IN_VENDOR, logged.count, Bytes.decode(dependency)));
      } else {
        unplaced.add(
            new Tally(
                Fate.STALE,
                logged.count,
                complaint.path().isEmpty()
                    ? "the log gives no place"
                    : place + ": the project has no such file"));
      }
    }
    merged.forEach((file, own) -> byFile.put(file, List.copyOf(own.values())));
  }

  public List<Logged> in(Path file) {
    return byFile.getOrDefault(file, List.of());
  }

  public Set<Path> files() {
    return byFile.keySet();
  }

  /** The messages that belong to no file of the project. */
  public List<Tally> unplaced() {
    return unplaced;
  }
}
