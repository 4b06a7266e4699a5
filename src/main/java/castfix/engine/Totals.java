package castfix.engine;

import castfix.config.Settings;
import castfix.placement.HelperChanges;
import castfix.project.Bundle;
import castfix.project.Project;
import castfix.recipes.Level;
import castfix.stored.ErrorLog;
import castfix.stored.Fingerprint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The last step: joins the files' outcomes, and adds what only the whole run can show. */
record Totals(Project project, Settings settings, Job job) {
  Results of(List<Outcome> all) {
    List<Outcome> own = new ArrayList<>();
    Map<Bundle, Integer> bundles = new TreeMap<>(Comparator.comparing(Bundle::path));
    for (Outcome file : all) {
      Bundle bundle = project.bundleOf(file.input());
      if (bundle == null) {
        own.add(file);
      } else {
        long sites =
            file.listed().stream().filter(finding -> finding.level() != Level.SAFE).count();
        bundles.merge(bundle, (int) sites, Integer::sum);
      }
    }
    Map<Path, List<Fingerprint>> checked = new HashMap<>();
    own.stream()
        .filter(file -> file.errors().isEmpty())
        .forEach(file -> checked.put(file.input().path(), file.affected()));
    List<Rewriter.Rewritten> rewritten =
        own.stream().map(Outcome::rewritten).filter(Objects::nonNull).toList();
    HelperChanges planned =
        HelperChanges.plan(
            rewritten.stream()
                .map(Rewriter.Rewritten::change)
                .filter(change -> !change.edits().isEmpty())
                .toList(),
            rewritten.stream().map(Rewriter.Rewritten::use).filter(Objects::nonNull).toList(),
            project,
            settings);
    return new Results(
        own.size(),
        joined(own, Outcome::listed),
        planned.changes(),
        planned.notes(),
        joined(List.of(project.errors(), joined(own, Outcome::errors)), errors -> errors),
        joined(
            List.of(
                project.warnings(),
                joined(own, Outcome::warnings),
                job.baseline().stale(checked, settings),
                job.evidence().traces().warnings(checked),
                planned.warnings()),
            warnings -> warnings),
        joined(own, Outcome::unlisted).stream()
            .collect(Collectors.toUnmodifiableMap(why -> why, why -> 1, Integer::sum)),
        joined(own, Outcome::cleared).stream()
            .collect(Collectors.toUnmodifiableMap(trust -> trust, trust -> 1, Integer::sum)),
        account(all),
        bundles.entrySet().stream()
            .map(
                entry ->
                    new Results.Bundled(
                        project.shownName(entry.getKey().path()),
                        entry.getKey().reason(),
                        entry.getValue()))
            .toList());
  }

  /** Every message is counted once, also where its file was not checked. */
  private List<ErrorLog.Tally> account(List<Outcome> all) {
    ErrorLog log = job.evidence().errors();
    List<ErrorLog.Tally> entries = new ArrayList<>(log.unplaced());
    Map<Path, Outcome> outcomes =
        all.stream().collect(Collectors.toMap(file -> file.input().path(), file -> file));
    for (Path path : log.files()) {
      Outcome file = outcomes.get(path);
      Bundle bundle = file == null ? null : project.bundleOf(file.input());
      long count = log.in(path).stream().mapToLong(ErrorLog.Logged::count).sum();
      if (bundle != null) {
        entries.add(
            new ErrorLog.Tally(ErrorLog.Fate.IN_VENDOR, count, project.shownName(bundle.path())));
      } else if (file == null || file.logged().isEmpty()) {
        entries.add(
            new ErrorLog.Tally(
                ErrorLog.Fate.NOT_ASKED_FOR, count, project.shownName(path) + " was not checked"));
      } else {
        entries.addAll(file.logged());
      }
    }
    return entries;
  }

  private static <T, R> List<R> joined(List<T> items, Function<T, List<R>> parts) {
    return items.stream().flatMap(item -> parts.apply(item).stream()).toList();
  }
}
