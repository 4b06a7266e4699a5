package castfix.engine;

import castfix.files.Notice;
import castfix.recipes.Level;
import castfix.stored.ErrorLog;
import castfix.stored.Fingerprint;
import castfix.stored.TraceLog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A file's sites, divided by the level, the ignore comments and the baseline.
 *
 * @param unlisted for each site that is not listed, why
 * @param affected the fingerprints of all that are not safe
 * @param logged what becomes of the error log's messages about the file
 */
record Selection(
    List<Site> listed,
    List<Results.Unlisted> unlisted,
    List<Fingerprint> affected,
    List<ErrorLog.Tally> logged,
    List<Notice> warnings) {
  static Selection of(InspectedFile file, Job job) {
    Path path = file.input().path();
    Suppressions suppressions =
        new Suppressions(file.context().file().root().tokens(), file.context().lines());
    List<Site> listed = new ArrayList<>();
    List<Results.Unlisted> unlisted = new ArrayList<>();
    List<Fingerprint> affected = new ArrayList<>();
    for (Site own : file.sites()) {
      TraceLog.Seen seen = job.evidence().traces().at(path, own.fingerprint());
      Site site =
          (seen != null && seen.fuzzy() && own.finding().level() != Level.SAFE
                  ? file.confirmed(own)
                  : own)
              .seen(seen);
      Level level = site.finding().level();
      if (level != Level.SAFE) {
        affected.add(site.fingerprint());
      }
      if (level != Level.SAFE && suppressions.ignores(site)) {
        unlisted.add(Results.Unlisted.IGNORED);
      } else if (level != Level.SAFE && job.baseline().holds(path, site.fingerprint())) {
        unlisted.add(Results.Unlisted.BASELINED);
      } else if (level.atLeast(file.settings().levelOf(site.recipe()))) {
        listed.add(site);
      } else {
        unlisted.add(Results.Unlisted.valueOf(level.name()));
      }
    }
    return new Selection(
        List.copyOf(listed),
        List.copyOf(unlisted),
        List.copyOf(affected),
        file.logged()
            .account(
                one ->
                    listed.stream()
                        .filter(site -> site.is(one.recipe(), one.finding()))
                        .map(site -> site.finding().remedy())
                        .findFirst()
                        .orElse(null)),
        Stream.concat(
                suppressions.unused(file.input().shownName(), file.settings()).stream(),
                file.logged().warnings.stream())
            .toList());
  }
}
