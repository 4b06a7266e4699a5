package castfix.trace;

import castfix.change.Change;
import castfix.engine.Results;
import castfix.files.Notice;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.parser.SyntaxError;
import castfix.project.InputFile;
import castfix.project.Project;
import castfix.project.ProjectSources;
import castfix.recipes.helper.HelperSource;
import castfix.recipes.trace.Instrumentation;
import castfix.recipes.trace.TraceSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Plans the removal of the tracing code, and of each tracing class that nothing calls any more. */
public final class Untrace {
  private Untrace() {}

  public static Results plan(Project project) {
    List<Change> changes = new ArrayList<>();
    List<Notice> errors = new ArrayList<>(project.errors());
    Set<Path> named = project.inputs().stream().map(InputFile::path).collect(Collectors.toSet());
    SortedSet<Path> files = new TreeSet<>(named);
    files.addAll(new ProjectSources(project).projectFiles());
    Map<Path, String> tracers = new TreeMap<>();
    List<String> remaining = new ArrayList<>();
    for (Path file : files) {
      String name = project.nameOf(file);
      String text = "";
      try {
        text = Bytes.string(project.bytes(file));
        if (TraceSource.isTracer(text)) {
          tracers.put(file, text);
        } else if (!named.contains(file)) {
          remaining.addAll(text.contains(Instrumentation.MARK) ? List.of(text) : List.of());
        } else if (text.contains(Instrumentation.MARK)) {
          String original = Bytes.string(project.source(file));
          changes.addAll(
              original.equals(text)
                  ? List.of()
                  : List.of(Change.whole(file, name, text, original)));
        }
      } catch (IOException e) {
        if (named.contains(file)) {
          errors.add(Notice.about(Bytes.decode(name), UserError.describe(e)));
        }
      } catch (SyntaxError e) {
        errors.add(Notice.of(Bytes.decode(name), e));
        remaining.add(text);
      }
    }
    List<Notice> warnings = new ArrayList<>();
    tracers.forEach(
        (file, text) -> {
          String call = "\\" + HelperSource.classIn(text) + "::";
          if (remaining.stream().anyMatch(code -> code.contains(call))) {
            return;
          }
          if (HelperSource.isUnedited(text)) {
            changes.add(Change.whole(file, project.nameOf(file), text, null));
          } else {
            warnings.add(
                Notice.about(
                    project.shownName(file),
                    "nothing calls this class any more, but it has been edited, so it is left for you to delete"));
          }
        });
    changes.sort(Comparator.comparing(Change::name));
    return Results.of(named.size(), changes, errors, warnings);
  }
}
