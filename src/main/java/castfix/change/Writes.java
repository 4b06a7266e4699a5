package castfix.change;

import castfix.files.Notice;
import castfix.files.PathNames;
import castfix.files.SafeWriter;
import castfix.files.UserError;
import castfix.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a run's changes: each after the files that it needs, and a deletion last. */
public final class Writes {
  /** The changes that were written, and why the others were not. */
  public record Done(List<Change> written, List<Notice> errors) {}

  private final Project project;
  private final List<Notice> errors = new ArrayList<>();
  private final SafeWriter writer = new SafeWriter();

  private Writes(Project project) {
    this.project = project;
  }

  /** Deletes only if nothing has failed, here or before. */
  public static Done apply(List<Change> changes, Project project, boolean failedBefore) {
    Writes writes = new Writes(project);
    List<Change> written =
        writes.inOrder(changes.stream().filter(change -> !change.deletes()).toList());
    if (!failedBefore && writes.errors.isEmpty()) {
      written.addAll(writes.write(changes.stream().filter(Change::deletes).toList()));
    }
    return new Done(List.copyOf(written), List.copyOf(writes.errors));
  }

  private List<Change> inOrder(List<Change> changes) {
    List<Change> written = new ArrayList<>();
    Set<Path> unwritten =
        changes.stream().map(Change::path).collect(Collectors.toCollection(HashSet::new));
    List<Change> waiting = changes;
    while (!waiting.isEmpty()) {
      Map<Boolean, List<Change>> blocked =
          waiting.stream()
              .collect(
                  Collectors.partitioningBy(
                      change -> change.needs().stream().anyMatch(unwritten::contains)));
      List<Change> done = write(Objects.requireNonNull(blocked.get(false)));
      waiting = Objects.requireNonNull(blocked.get(true));
      if (done.isEmpty()) {
        break;
      }
      written.addAll(done);
      done.forEach(change -> unwritten.remove(change.path()));
    }
    for (Change change : waiting) {
      Path missing = change.needs().stream().filter(unwritten::contains).findFirst().orElseThrow();
      errors.add(
          Notice.about(
              change.shownName(),
              "left as it is, because it needs "
                  + project.shownName(missing)
                  + ", which could not be written"));
    }
    changes.stream()
        .flatMap(change -> change.needs().stream())
        .distinct()
        .filter(Files::exists)
        .forEach(this::sweepBeside);
    return written;
  }

  private void sweepBeside(Path helper) {
    try {
      writer.sweep(PathNames.parent(helper));
    } catch (IOException e) {
      errors.add(
          Notice.about(
              project.shownName(helper),
              "a temporary file beside it could not be removed: " + UserError.describe(e)));
    }
  }

  private List<Change> write(List<Change> changes) {
    List<String> failures = project.workers().map(changes, this::write);
    List<Change> written = new ArrayList<>();
    for (int i = 0; i < changes.size(); i++) {
      if (failures.get(i).isEmpty()) {
        written.add(changes.get(i));
      } else {
        errors.add(Notice.about(changes.get(i).shownName(), "not written: " + failures.get(i)));
      }
    }
    return written;
  }

  /** Returns the cause of a failure, or the empty string. */
  private String write(Change change) {
    try {
      byte[] before = change.before(project);
      if (change.deletes()) {
        Files.delete(change.path());
        deleteIfEmpty(PathNames.parent(change.path()));
      } else {
        writer.write(change.path(), before, change.after(before));
      }
      return "";
    } catch (IOException e) {
      return UserError.describe(e);
    }
  }

  private static void deleteIfEmpty(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      if (entries.findAny().isEmpty()) {
        Files.delete(folder);
      }
    }
  }
}
