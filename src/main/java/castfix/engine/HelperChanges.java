package castfix.engine;

import castfix.config.Config;
import castfix.config.Settings;
import castfix.lexer.Bytes;
import castfix.recipes.helper.HelperSource;
import castfix.recipes.trace.TraceSource;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Creates or updates the helpers and tracing classes that a run's changes call. */
record HelperChanges(Results results, Project project, Settings settings) {
  void plan() {
    Map<Path, HelperPlace> places = new TreeMap<>();
    Map<Path, Set<String>> methods = new HashMap<>();
    for (Change change : results.changes()) {
      HelperPlace place = change.helper();
      if (place != null) {
        places.putIfAbsent(place.path(), place);
        methods.computeIfAbsent(place.path(), unused -> new TreeSet<>()).addAll(change.methods());
      }
    }
    if (!places.isEmpty()) {
      HelperSource source = new HelperSource();
      places
          .values()
          .forEach(place -> plan(place, methods.getOrDefault(place.path(), Set.of()), source));
    }
    results.changes().sort(Comparator.comparing(Change::name));
  }

  private void plan(HelperPlace place, Set<String> needed, HelperSource source) {
    String old = project.read(place.path()).map(Bytes::string).orElse(null);
    boolean edited = old != null && !HelperSource.isUnedited(old);
    String text;
    if (place.traces()) {
      Config.Tracing trace = settings.config().trace();
      text =
          old != null && edited
              ? old
              : TraceSource.create(place.className(), trace.mode(), trace.values(), "");
    } else {
      text =
          old == null
              ? source.create(place.className(), needed, !place.autoloaded())
              : source.update(old, needed);
    }
    if (!text.equals(old)) {
      results.changes().add(Change.whole(place.path(), project.nameOf(place.path()), old, text));
    }
    if (edited) {
      warn(
          place,
          "this generated class has been edited, so its code is kept as it is"
              + (text.equals(old) ? "" : ", and the missing methods are added"));
    }
    if (settings.of(place.path()).forRecipes().supportsBelow(7, 0)) {
      warn(place, "the helper needs PHP 7.0, but the project allows an older PHP");
    }
  }

  private void warn(HelperPlace place, String message) {
    results.warnings().add(Notice.about(project.shownName(place.path()), message));
  }
}
