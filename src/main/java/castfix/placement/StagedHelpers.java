package castfix.placement;

import castfix.analysis.source.Names;
import castfix.files.Git;
import castfix.files.Notice;
import castfix.files.PathNames;
import castfix.lexer.Bytes;
import castfix.project.InputFile;
import castfix.project.Layout;
import castfix.project.Project;
import castfix.project.loading.Autoloader;
import castfix.recipes.helper.HelperSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the files that the next commit would break, since it lacks a part of their helper. */
public final class StagedHelpers {
  private static final Pattern METHOD = Pattern.compile("function (\\w+)\\(");

  private final Project project;

  private final Set<Path> unstaged;
  private final Map<Path, String> staged = new HashMap<>();

  public StagedHelpers(Project project) {
    this.project = project;
    this.unstaged = Git.unstaged(project.workingDirectory());
  }

  /** The run's files that are not staged as they are. */
  public List<InputFile> partlyStaged() {
    return project.inputs().stream().filter(file -> unstaged.contains(file.path())).toList();
  }

  public List<Notice> errors() {
    List<Path> changed = project.layout().files().stream().filter(unstaged::contains).toList();
    List<Notice> errors = new ArrayList<>();
    for (Path helper : changed.isEmpty() ? List.<Path>of() : project.layout().files()) {
      String className =
          project.skim(helper).generated() ? HelperSource.classIn(onDisk(helper)) : null;
      if (className != null) {
        List<Path> loaders = missingLoaders(new HelperPlace(helper, className), changed);
        project.inputs().stream()
            .filter(file -> !file.path().equals(helper))
            .forEach(file -> check(file, helper, className, loaders, errors));
      }
    }
    return errors;
  }

  /** The files whose line is not staged, but for one that may load the helper only for itself. */
  private List<Path> missingLoaders(HelperPlace place, List<Path> changed) {
    Path helper = place.path();
    Layout layout = project.layout();
    List<Path> missing =
        changed.stream()
            .filter(
                file -> loads(onDisk(file), file, helper) && !loads(inIndex(file), file, helper))
            .toList();
    if (missing.isEmpty()
        || new Autoloaders(project, layout, layout.unitOf(helper)).of(place) != Autoloader.NONE) {
      return List.of();
    }
    boolean anyStaged =
        layout.files().stream()
            .anyMatch(file -> project.skim(file).loads() && loads(inIndex(file), file, helper));
    return missing.stream()
        .filter(file -> !anyStaged || !calls(onDisk(file), place.className()))
        .toList();
  }

  private void check(
      InputFile file, Path helper, String className, List<Path> loaders, List<Notice> errors) {
    String code = inIndex(file.path());
    if (!calls(code, className)) {
      return;
    }
    String stored = inIndex(helper);
    Optional<String> problem =
        stored.isEmpty()
            ? Optional.of(lacking("calls " + project.shownName(helper) + ", which", helper))
            : METHOD
                .matcher(onDisk(helper))
                .results()
                .filter(
                    method ->
                        !stored.contains(method.group())
                            && code.contains("::" + method.group(1) + "("))
                .findFirst()
                .map(
                    method ->
                        lacking(
                            "calls the helper's method " + method.group(1) + "(), which", helper));
    problem
        .or(
            () ->
                loaders.stream()
                    .filter(loader -> !loads(code, file.path(), helper))
                    .findFirst()
                    .map(
                        loader ->
                            lacking(
                                "calls the helper, and the line in "
                                    + project.shownName(loader)
                                    + " that loads it",
                                loader)))
        .ifPresent(message -> errors.add(Notice.about(file.shownName(), message)));
  }

  private String lacking(String what, Path file) {
    return what + " is not staged; run \"git add " + project.shownName(file) + "\"";
  }

  private static boolean calls(String code, String className) {
    return code.contains(className)
        || (code.contains("namespace " + Names.namespaceOf(className) + ";")
            && code.contains(Names.shortName(className) + "::"));
  }

  private static boolean loads(String code, Path file, Path helper) {
    return code.contains("/" + PathNames.relative(PathNames.parent(file), helper) + "'");
  }

  private String onDisk(Path file) {
    return project.read(file).map(Bytes::string).orElse("");
  }

  private String inIndex(Path file) {
    return unstaged.contains(file) ? staged.computeIfAbsent(file, Git::stagedText) : onDisk(file);
  }
}
