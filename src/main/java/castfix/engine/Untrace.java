package castfix.engine;

import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.parser.SyntaxError;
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
    Results results = Results.ofErrors(project.targets().size(), project.errors());
    Set<Path> named = project.targets().stream().map(Target::path).collect(Collectors.toSet());
    SortedSet<Path> files = new TreeSet<>(named);
    files.addAll(project.projectFiles());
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
          results
              .changes()
              .addAll(
                  original.equals(text)
                      ? List.of()
                      : List.of(Change.whole(file, name, text, original)));
        }
      } catch (IOException e) {
        results
            .errors()
            .addAll(
                named.contains(file)
                    ? List.of(Notice.about(Bytes.decode(name), UserError.describe(e)))
                    : List.of());
      } catch (SyntaxError e) {
        results.errors().add(Notice.of(Bytes.decode(name), e));
        remaining.add(text);
      }
    }
    tracers.forEach((file, text) -> remove(file, text, remaining, project, results));
    results.changes().sort(Comparator.comparing(Change::name));
    return results;
  }

  private static void remove(
      Path tracer, String text, List<String> remaining, Project project, Results results) {
    String call = "\\" + HelperSource.classIn(text) + "::";
    if (remaining.stream().anyMatch(code -> code.contains(call))) {
      return;
    }
    if (HelperSource.isUnedited(text)) {
      results.changes().add(Change.whole(tracer, project.nameOf(tracer), text, null));
    } else {
      results
          .warnings()
          .add(
              Notice.about(
                  project.shownName(tracer),
                  "nothing calls this class any more, but it has been edited, so it is left for you to delete"));
    }
  }
}
