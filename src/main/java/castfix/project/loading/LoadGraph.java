package castfix.project.loading;

import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.SourceFile;
import castfix.project.Layout;
import castfix.project.Project;
import castfix.project.Unit;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The loads of a tree's files. Only files that include or register something are parsed. */
public final class LoadGraph {
  final Project project;
  final Layout layout;
  final FileTable table;
  private final ProjectIndex index;
  private final AtomicReferenceArray<FileLoads> files;

  public LoadGraph(Project project, Layout layout, ProjectIndex index) {
    this.project = project;
    this.layout = layout;
    this.index = index;
    this.table = new FileTable(project, layout);
    this.files = new AtomicReferenceArray<>(table.size());
    project.skim(layout.files());
    layout.ownUnits().forEach(this::read);
  }

  /** Reads the unit's files, if that has not been done. */
  void read(Unit unit) {
    List<Path> unread =
        layout.filesOf(unit).stream()
            .filter(file -> project.skim(file).loads() && at(table.number(file)) == null)
            .toList();
    project
        .workers()
        .map(
            unread,
            file -> {
              SourceFile tree = index.tree(file);
              return tree != null && files.compareAndSet(table.number(file), null, of(tree));
            });
  }

  /** Null for a file that loads nothing, or that is other people's. */
  @Nullable FileLoads at(int file) {
    return files.get(file);
  }

  TopLevel.Kind kindOf(int file) {
    SourceFile tree = index.tree(table.path(file));
    return tree == null ? TopLevel.Kind.SCRIPT : of(tree).kind();
  }

  FileLoads of(SourceFile file) {
    int number = table.number(file.path());
    FileLoads known = number < 0 ? null : at(number);
    if (known != null) {
      return known;
    }
    Unit unit = layout.unitOf(file.path());
    return project.skim(file.path()).loads()
        ? FileLoads.read(file, unit, index, table)
        : FileLoads.none(file, unit, index);
  }
}
