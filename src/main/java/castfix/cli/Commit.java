package castfix.cli;

import castfix.files.Git;
import castfix.files.Notice;
import castfix.placement.HelperGaps;
import castfix.project.InputFile;
import castfix.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a hook must know of the next commit, which may differ from the files that were read. */
record Commit(Project project, Set<Path> unstaged) {
  Commit(Project project) {
    this(project, Git.unstaged(project.workingDirectory()));
  }

  /** The files that the commit would break, since it lacks a part of their helper. */
  List<Notice> errors() {
    Map<Path, HelperGaps.Gap> gaps =
        new HelperGaps(project, unstaged, Git::stagedText)
            .in(project.inputs().stream().map(InputFile::path).toList());
    return gaps.entrySet().stream()
        .map(entry -> Notice.about(project.shownName(entry.getKey()), describe(entry.getValue())))
        .toList();
  }

  private String describe(HelperGaps.Gap gap) {
    Path holder = gap.holder();
    return gap.what()
        + " is not staged; "
        + (holder == null
            ? "it is missing, stashed or ignored by git"
            : "run \"git add " + project.shownName(holder) + "\"");
  }

  List<Notice> partlyStaged() {
    return project.inputs().stream()
        .filter(file -> unstaged.contains(file.path()))
        .map(file -> Notice.about(file.shownName(), "it was read with changes that are not staged"))
        .toList();
  }
}
