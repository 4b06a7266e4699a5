package castfix.stored;

import castfix.files.UserError;
import castfix.project.Project;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;

/** The logs that a run takes as evidence. Each file's first line tells which kind it is. */
public record Logs(TraceLog traces, ErrorLog errors) {
  /** The name that stands for standard input. */
  public static final Path STANDARD_INPUT = Path.of("-");

  public static Logs read(List<Path> logs, InputStream standardInput, Project project) {
    TraceLog traces = new TraceLog(project.root());
    ErrorLog.Reading errors = new ErrorLog.Reading();
    for (Path log : new LinkedHashSet<>(logs)) {
      boolean piped = log.equals(STANDARD_INPUT);
      String name = piped ? "standard input" : project.shownName(log);
      try (LogLines lines = new LogLines(piped ? standardInput : Files.newInputStream(log))) {
        int number = 1;
        String first = lines.next();
        for (; first != null && first.isBlank(); number++) {
          first = lines.next();
        }
        if (first != null && TraceLog.mayBeRow(first)) {
          traces.add(name, first, number, lines);
        } else if (first != null) {
          errors.add(name, first, lines);
        }
      } catch (IOException e) {
        throw new UserError(name, e);
      }
    }
    return new Logs(traces, new ErrorLog(errors, project));
  }

  public static Logs of(List<Path> logs, Project project) {
    return read(logs, InputStream.nullInputStream(), project);
  }
}
