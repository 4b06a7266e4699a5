package castfix.engine;

import castfix.files.PathNames;
import castfix.files.SafeWriter;
import castfix.files.UserError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a run's changes: a helper before the files that call it, and a deletion last. */
public final class Writes {
  private final Project project;
  private final List<Notice> errors;
  private final SafeWriter writer = new SafeWriter();

  /** Adds to the given errors. */
  public Writes(Project project, List<Notice> errors) {
    this.project = project;
    this.errors = errors;
  }

  /** Returns the changes that were written. */
  public List<Change> apply(List<Change> changes) {
    Set<Path> helpers =
        changes.stream()
            .map(Change::helper)
            .filter(Objects::nonNull)
            .map(HelperPlace::path)
            .collect(Collectors.toSet());
    List<Change> written =
        new ArrayList<>(
            write(changes.stream().filter(change -> helpers.contains(change.path())).toList()));
    Set<Path> missing =
        changes.stream()
            .filter(change -> helpers.contains(change.path()) && !written.contains(change))
            .map(Change::path)
            .collect(Collectors.toSet());
    List<Change> ready = new ArrayList<>();
    for (Change change : changes) {
      if (change.helper() != null && missing.contains(change.helper().path())) {
        errors.add(
            Notice.about(
                change.shownName(), "left as it is, because its helper could not be written"));
      } else if (!helpers.contains(change.path()) && !change.deletes()) {
        ready.add(change);
      }
    }
    helpers.stream().filter(Files::exists).forEach(this::sweepBeside);
    written.addAll(write(ready));
    if (errors.isEmpty()) {
      written.addAll(write(changes.stream().filter(Change::deletes).toList()));
    }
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
