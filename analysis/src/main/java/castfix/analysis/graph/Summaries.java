package castfix.analysis.graph;

import castfix.analysis.index.Fact;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.SourceFile;
import castfix.analysis.summary.FileSummary;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Summarises each of the project's files once, when it is first needed. */
final class Summaries {
  private final ProjectIndex index;
  private final Map<Path, Slot> slots;

  private static final class Slot {
    private @Nullable FileSummary summary;

    synchronized FileSummary get(Path path, @Nullable SourceFile parsed, ProjectIndex index) {
      if (summary == null) {
        SourceFile file = parsed != null ? parsed : index.passingTree(path);
        summary = file == null ? FileSummary.empty() : FileSummary.of(file, index.builtins());
      }
      return summary;
    }
  }

  /** The files that threads are asking about, which need not be parsed again. */
  private final Map<Path, SourceFile> open = new ConcurrentHashMap<>();

  Summaries(ProjectIndex index) {
    this(index, new ConcurrentHashMap<>());
  }

  private Summaries(ProjectIndex index, Map<Path, Slot> slots) {
    this.index = index;
    this.slots = slots;
  }

  /** The summaries once a file has changed. These are then of no further use. */
  Summaries after(Path changed, ProjectIndex renewed) {
    slots.remove(changed);
    return new Summaries(renewed, slots);
  }

  <T> T with(SourceFile file, Supplier<T> work) {
    open.put(file.path(), file);
    try {
      return work.get();
    } finally {
      open.remove(file.path());
    }
  }

  FileSummary of(Path path) {
    index.reads().note(Fact.content(path));
    return slots.computeIfAbsent(path, unused -> new Slot()).get(path, open.get(path), index);
  }

  /** Of several declarations of one name, those that share the most folders with the file. */
  static <T> List<T> nearest(List<T> all, Function<T, Path> pathOf, Path from) {
    if (all.size() < 2) {
      return all;
    }
    int most = all.stream().mapToInt(each -> shared(pathOf.apply(each), from)).max().orElse(0);
    return all.stream().filter(each -> shared(pathOf.apply(each), from) == most).toList();
  }

  private static int shared(Path one, Path other) {
    String first = one.toString();
    String second = other.toString();
    int folders = 0;
    for (int at = 0;
        at < Math.min(first.length(), second.length()) && first.charAt(at) == second.charAt(at);
        at++) {
      folders += first.charAt(at) == '/' || first.charAt(at) == '\\' ? 1 : 0;
    }
    return one.equals(other) ? Integer.MAX_VALUE : folders;
  }
}
