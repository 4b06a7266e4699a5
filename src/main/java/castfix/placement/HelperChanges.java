package castfix.placement;

import castfix.analysis.source.SourceFile;
import castfix.change.Change;
import castfix.config.Config;
import castfix.config.Settings;
import castfix.files.Notice;
import castfix.files.PathNames;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.lexer.PhpVersion;
import castfix.parser.Node;
import castfix.parser.SyntaxError;
import castfix.project.Project;
import castfix.project.loading.Autoloader;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Style;
import castfix.recipes.helper.Header;
import castfix.recipes.helper.HelperSource;
import castfix.recipes.trace.TraceSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A run's changes, with the helpers that they call and the lines in start files that load those.
 *
 * @param changes in the order of their names
 */
public record HelperChanges(List<Change> changes, List<HelperNote> notes, List<Notice> warnings) {
  public static HelperChanges plan(
      List<Change> fixes, List<HelperUse> uses, Project project, Settings settings) {
    Planner planner = new Planner(project, settings);
    fixes.forEach(change -> planner.changes.put(change.path(), change));
    uses.stream()
        .collect(
            Collectors.groupingBy(use -> use.place().path(), TreeMap::new, Collectors.toList()))
        .values()
        .forEach(planner::plan);
    return new HelperChanges(
        planner.changes.values().stream().sorted(Comparator.comparing(Change::name)).toList(),
        List.copyOf(planner.notes),
        List.copyOf(planner.warnings));
  }

  private static final class Planner {
    private final Project project;
    private final Settings settings;
    private final Map<Path, Change> changes = new HashMap<>();
    private final List<HelperNote> notes = new ArrayList<>();
    private final List<Notice> warnings = new ArrayList<>();

    Planner(Project project, Settings settings) {
      this.project = project;
      this.settings = settings;
    }

    /** Takes all the uses of one class. */
    void plan(List<HelperUse> uses) {
      HelperUse first = uses.get(0);
      HelperPlace place = first.place();
      String found = project.read(place.path()).map(Bytes::string).orElse(null);
      String old = project.isBlank(place.path()) ? null : found;
      boolean edited = old != null && !HelperSource.isUnedited(old);
      Config.Tracing trace = settings.config().trace();
      String text =
          !first.traces()
              ? helper(uses, old)
              : old != null && edited
                  ? old
                  : TraceSource.create(place.className(), trace.mode(), trace.values(), "");
      if (!text.equals(old)) {
        changes.put(
            place.path(), Change.whole(place.path(), project.nameOf(place.path()), found, text));
      }
      if (edited) {
        warn(
            place,
            "this generated class has been edited, so its code is kept as it is"
                + (text.equals(old) ? "" : ", and the missing methods are added"));
      }
      warnOfOldPhp(
          first,
          first.traces() || HelperSource.isTyped(text)
              ? new PhpVersion(7, 0)
              : new PhpVersion(5, 6));
      SortedSet<Path> starts = new TreeSet<>();
      uses.forEach(use -> starts.addAll(use.starts()));
      for (Path start : starts) {
        if (uses.stream().noneMatch(use -> use.file().path().equals(start) && use.loadsItself())) {
          addLine(start, place.path());
        }
      }
      notes.add(note(uses, old == null, starts));
    }

    private @Nullable PhpVersion phpOf(HelperUse use) {
      Path path = use.place().path();
      return settings.of(path, use.file().layout().phpOf(path)).forRecipes().php();
    }

    private String helper(List<HelperUse> uses, @Nullable String old) {
      Helper helper = uses.get(0).helper();
      HelperSource source = new HelperSource();
      Set<String> needed =
          new TreeSet<>(helper.isShared() && old == null ? source.everyStrategy() : Set.of());
      uses.forEach(use -> needed.addAll(use.methods()));
      PhpVersion php = phpOf(uses.get(0));
      boolean typed = php == null ? old != null && HelperSource.isTyped(old) : php.atLeast(7, 0);
      // Two copies of a plugin may be active at once, and a line may load each one's helper.
      boolean guarded =
          helper.autoloader() == Autoloader.NONE
              || (helper.autoloader() == Autoloader.COMPOSER && helper.unit().host() != null);
      return old == null
          ? source.create(helper.className(), needed, guarded, typed)
          : source.update(old, needed, typed);
    }

    private void warnOfOldPhp(HelperUse use, PhpVersion needed) {
      PhpVersion php = phpOf(use);
      if (php != null && php.compareTo(needed) < 0) {
        warn(use.place(), "this class needs PHP " + needed + ", but the project allows PHP " + php);
      }
    }

    private void addLine(Path start, Path helper) {
      try {
        byte[] source = project.bytes(start);
        Node root = settings.parser().parse(source);
        List<Edit> line =
            new Header(new SourceFile(start, root), new Style(root.tokens()), Integer.MAX_VALUE)
                .loading(PathNames.relative(PathNames.parent(start), helper));
        Change fixes =
            changes.getOrDefault(
                start, Change.of(start, project.nameOf(start), source, List.of(), List.of(), 0));
        if (!line.isEmpty()) {
          Change change = fixes.with(line, helper);
          settings.parser().check(change.after(source));
          changes.put(start, change);
        }
      } catch (IOException e) {
        throw new UserError(project.shownName(start), e);
      } catch (SyntaxError e) {
        throw new UserError(Notice.of(project.shownName(start), e).toString());
      }
    }

    private HelperNote note(List<HelperUse> uses, boolean isNew, Set<Path> starts) {
      HelperUse first = uses.get(0);
      Helper helper = first.helper();
      boolean autoloads =
          uses.stream().anyMatch(use -> !use.loadsItself() && use.starts().isEmpty());
      return new HelperNote(
          project.shownName(first.place().path()),
          Bytes.decode(first.place().className()),
          isNew,
          autoloads && !first.traces() ? HelperNote.autoloaderOf(helper) : "",
          starts.stream().map(project::shownName).toList(),
          (int)
              uses.stream()
                  .filter(use -> use.loadsItself() && !starts.contains(use.file().path()))
                  .count(),
          !helper.isLoadedByCastfix(),
          isNew && !first.traces() && helper.needsNewMap());
    }

    private void warn(HelperPlace place, String message) {
      warnings.add(Notice.about(project.shownName(place.path()), message));
    }
  }
}
