package castfix.engine;

import castfix.lexer.Bytes;
import java.util.Comparator;
import java.util.HashMap;
import castfix.recipes.helper.HelperSource;
import java.util.Map;
import java.util.Objects;
import java.nio.file.Path;
import java.util.Set;
import castfix.config.Settings;
import java.util.TreeMap;
import java.util.TreeSet;
/** Creates or updates the helpers that a run's changes call. */
final class HelperChanges {
  private HelperChanges() {}

  static void addTo(Results results, Project project, Settings settings) {
    Map<Path, HelperPlace> places = new TreeMap<>();
    Map<Path, Set<String>> methods = new HashMap<>();
    for (Change change : results.changes()) {
      HelperPlace place = change.helper();
      if (place != null) {
        places.putIfAbsent(place.path(), place);
        methods.computeIfAbsent(place.path(), unused -> new TreeSet<>()).addAll(change.methods());
      }
    }
    HelperSource source = places.isEmpty() ? null : new HelperSource();
    for (HelperPlace place : places.values()) {
      String name = project.nameOf(place.path());
      Set<String> needed = methods.getOrDefault(place.path(), Set.of());
      String old = project.read(place.path()).map(Bytes::string).orElse(null);
      Objects.requireNonNull(source);
      HelperSource.Update update = old == null ? new HelperSource.Update(source.create(place.className(), needed, !place.autoloaded()), false) : source.update(old, needed);
      if (!update.text().equals(old)) {
        results.changes().add(Change.whole(place.path(), name, old, update.text()));
        if (update.edited()) {
          results.warnings().add(Notice.about(Bytes.decode(name), "the helper has been edited; its code is kept as it is, and the missing methods are added"));
        }
      }
      if (settings.of(place.path()).forRecipes().supportsBelow(7, 0)) {
        results.warnings().add(Notice.about(Bytes.decode(name), "the helper needs PHP 7.0, but the project allows an older PHP"));
      }
    }
    results.changes().sort(Comparator.comparing(Change::name));
  }
}
