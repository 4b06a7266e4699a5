package castfix.engine;

import castfix.recipes.Level;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * All that a run learned, in the order of the files' names.
 *
 * @param below how many sites lie below the level that was asked for
 */
public record Results(
    int files,
    List<Site> sites,
    List<Change> changes,
    List<Notice> errors,
    List<Notice> warnings,
    Map<Level, Integer> below,
    Map<FileResult.Hidden, Integer> hidden) {
  /** The results of a run that has found nothing else yet. */
  public static Results ofErrors(int files, List<Notice> errors) {
    return new Results(
        files,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(errors),
        new ArrayList<>(),
        new EnumMap<>(Level.class),
        new EnumMap<>(FileResult.Hidden.class));
  }

  static Results of(List<FileResult> files, List<Notice> errors) {
    Results all = ofErrors(files.size(), errors);
    for (FileResult file : files) {
      all.sites.addAll(file.sites);
      all.errors.addAll(file.errors);
      all.warnings.addAll(file.warnings);
      file.below.forEach((level, count) -> all.below.merge(level, count, Integer::sum));
      file.hidden.forEach((why, count) -> all.hidden.merge(why, count, Integer::sum));
      if (file.change != null) {
        all.changes.add(file.change);
      }
    }
    return all;
  }

  /** The listed sites that are not safe. */
  public List<Site> findings() {
    return sites.stream().filter(site -> site.level() != Level.SAFE).toList();
  }
}
