package castfix.placement;

import castfix.analysis.source.Names;
import castfix.files.PathNames;
import castfix.lexer.Bytes;
import castfix.project.Layout;
import castfix.project.Project;
import castfix.project.loading.Autoloader;
import castfix.recipes.helper.HelperSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calls of a helper that fail in a stored version of the project, such as git's index,
 * since a part of the fix has not been stored yet.
 */
public final class HelperGaps {
  /** It finds a helper of which no file is left, if that has the usual name. */
  private static final Pattern USUAL =
      Pattern.compile(
          "(?:\\buse |(?<![\\w\\\\])\\\\)((?:\\w+\\\\)*Castfix\\\\(?:\\w+\\\\)?Cast)(?=;|::| as )");

  private final Project project;
  private final Set<Path> differing;
  private final Function<Path, String> store;
  private final Map<Path, String> texts = new HashMap<>();

  /**
   * What a file calls in vain.
   *
   * @param what the start of a sentence about the file, which lacks only "is not stored"
   * @param holder the file to store, or null if none holds it
   */
  public record Gap(String what, @Nullable Path holder) {}

  /** Takes the files whose stored text may differ, and that text, which is empty for no file. */
  public HelperGaps(Project project, Set<Path> differing, Function<Path, String> store) {
    this.project = project;
    this.differing = differing;
    this.store = store;
  }

  /** The first gap of each of the files that has one. */
  public Map<Path, Gap> in(List<Path> files) {
    Map<Path, Gap> gaps = new LinkedHashMap<>();
    Set<String> known = new HashSet<>();
    for (Path helper : helpers()) {
      String className =
          HelperSource.classIn(current(helper).isEmpty() ? stored(helper) : current(helper));
      if (className != null) {
        known.add(className);
        HelperPlace place = new HelperPlace(helper, className);
        List<Path> callers =
            files.stream()
                .filter(file -> !file.equals(helper) && calls(stored(file), className))
                .toList();
        List<Path> loaders = callers.isEmpty() ? List.of() : missingLoaders(place);
        callers.forEach(
            file -> gapOf(file, place, loaders).ifPresent(gap -> gaps.putIfAbsent(file, gap)));
      }
    }
    for (Path file : files) {
      String code = stored(file);
      USUAL
          .matcher(code.contains("Castfix\\") ? code : "")
          .results()
          .map(name -> name.group(1))
          .filter(name -> !known.contains(name))
          .findFirst()
          .ifPresent(name -> gaps.putIfAbsent(file, new Gap("calls " + name + ", which", null)));
    }
    return gaps;
  }

  private List<Path> helpers() {
    return Stream.concat(
            project.layout().files().stream().filter(file -> project.skim(file).generated()),
            differing.stream()
                .filter(
                    file ->
                        project.discovery().hasExtension(PathNames.name(file))
                            && !Files.exists(file)))
        .distinct()
        .toList();
  }

  private Optional<Gap> gapOf(Path file, HelperPlace place, List<Path> loaders) {
    String code = stored(file);
    Path helper = place.path();
    if (stored(helper).isEmpty()) {
      return Optional.of(new Gap("calls " + project.shownName(helper) + ", which", helper));
    }
    String name = place.className();
    boolean imported = code.contains("use " + name + ";") || sharesNamespace(code, name);
    Pattern call =
        Pattern.compile(
            "(?:\\\\"
                + Pattern.quote(name)
                + (imported ? "|(?<![\\w\\\\])" + Pattern.quote(Names.shortName(name)) : "")
                + ")::(\\w+)\\(");
    return call.matcher(code)
        .results()
        .map(found -> found.group(1))
        .filter(method -> !declares(stored(helper), method))
        .findFirst()
        .map(
            method ->
                new Gap(
                    "calls the helper's method " + method + "(), which",
                    declares(current(helper), method) ? helper : null))
        .or(
            () ->
                loaders.stream()
                    .filter(loader -> !loads(code, file, helper))
                    .findFirst()
                    .map(
                        loader ->
                            new Gap(
                                "calls the helper, and the line in "
                                    + project.shownName(loader)
                                    + " that loads it",
                                loader)));
  }

  /** The files whose line is not stored, but for one that may load the helper only for itself. */
  private List<Path> missingLoaders(HelperPlace place) {
    Path helper = place.path();
    Layout layout = project.layout();
    List<Path> missing =
        layout.files().stream()
            .filter(
                file ->
                    differing.contains(file)
                        && loads(current(file), file, helper)
                        && !loads(stored(file), file, helper))
            .toList();
    if (missing.isEmpty()
        || new Autoloaders(project, layout, layout.unitOf(helper)).of(place) != Autoloader.NONE) {
      return List.of();
    }
    boolean anyStored =
        layout.files().stream()
            .anyMatch(file -> project.skim(file).loads() && loads(stored(file), file, helper));
    return missing.stream()
        .filter(file -> !anyStored || !calls(current(file), place.className()))
        .toList();
  }

  private static boolean declares(String helper, String method) {
    return Pattern.compile("(?i)function\\s+" + method + "\\s*\\(").matcher(helper).find();
  }

  private static boolean calls(String code, String className) {
    return (code.contains(className)
            && Pattern.compile("(?:\\buse |(?<![\\w\\\\])\\\\)" + Pattern.quote(className) + "\\b")
                .matcher(code)
                .find())
        || (sharesNamespace(code, className) && code.contains(Names.shortName(className) + "::"));
  }

  private static boolean sharesNamespace(String code, String className) {
    return code.contains("namespace " + Names.namespaceOf(className) + ";");
  }

  private static boolean loads(String code, Path file, Path helper) {
    return code.contains("/" + PathNames.relative(PathNames.parent(file), helper) + "'");
  }

  private String current(Path file) {
    return project.read(file).map(Bytes::string).orElse("");
  }

  private String stored(Path file) {
    return differing.contains(file) ? texts.computeIfAbsent(file, store) : current(file);
  }
}
