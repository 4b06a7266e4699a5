package castfix.report;

import castfix.engine.FileResult;
import castfix.engine.Notice;
import castfix.engine.Results;
import castfix.engine.Site;
import castfix.recipes.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The lines that end a run, on standard error. */
public final class Summary {
  private static final int MOST_OBSTACLES = 50;

  private final Results results;
  private final Paint paint;
  private final List<String> lines = new ArrayList<>();

  public Summary(Results results, Paint paint) {
    this.results = results;
    this.paint = paint;
    results
        .warnings()
        .forEach(warning -> lines.add(paint.yellow("warning: ") + Paint.safe(warning.toString())));
    results
        .errors()
        .forEach(error -> lines.add(paint.red("error: ") + Paint.safe(error.toString())));
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : noun.endsWith("x") ? "es" : "s");
  }

  public Summary say(String line) {
    lines.add(Paint.safe(line));
    return this;
  }

  /** "3 findings in 2 of 40 files: 1 certain, 2 likely." */
  public Summary findings() {
    List<Site> findings = results.findings();
    String files = count(results.files(), "file");
    if (findings.isEmpty()) {
      return say("No findings in " + files + ".");
    }
    List<String> levels = new ArrayList<>();
    for (Level level : List.of(Level.CERTAIN, Level.LIKELY, Level.POSSIBLE)) {
      long number = findings.stream().filter(site -> site.level() == level).count();
      if (number > 0) {
        levels.add(paint.level(level, number + " " + level));
      }
    }
    lines.add(
        paint.bold(count(findings.size(), "finding"))
            + " in "
            + findings.stream().map(Site::path).distinct().count()
            + " of "
            + files
            + ": "
            + String.join(", ", levels)
            + ".");
    return this;
  }

  /** Names the findings that have no fix, for a run that lists no findings otherwise. */
  public Summary obstacles() {
    List<Site> stuck = results.findings().stream().filter(site -> site.fix() == null).toList();
    for (Site site : stuck.subList(0, Math.min(stuck.size(), MOST_OBSTACLES))) {
      Notice notice =
          new Notice(
              site.path(),
              site.span().line(),
              site.span().column(),
              site.code() + ": " + site.obstacle());
      lines.add(paint.yellow("not fixable: ") + Paint.safe(notice.toString()));
    }
    return stuck.size() > MOST_OBSTACLES
        ? say(
            "not fixable: "
                + (stuck.size() - MOST_OBSTACLES)
                + " more, which \"castfix check\" lists")
        : this;
  }

  /** What the reader may not expect: changed behaviour, and the sites that are not listed. */
  public Summary caveats() {
    Map<String, Integer> changes = new TreeMap<>();
    for (Site site : results.sites()) {
      if (site.fix() != null && !site.fix().behaviourChange().isEmpty()) {
        changes.merge(site.fix().behaviourChange().replaceFirst(";.*", ""), 1, Integer::sum);
      }
    }
    changes.forEach(
        (change, number) ->
            lines.add(
                paint.yellow(
                    count(number, "fix")
                        + (number == 1 ? " changes" : " change")
                        + " behaviour: "
                        + change
                        + ".")));
    long unfixable = results.findings().stream().filter(site -> site.fix() == null).count();
    if (unfixable > 0) {
      say(count(unfixable, "finding") + " cannot be fixed automatically.");
    }
    results
        .hidden()
        .forEach(
            (why, number) ->
                say(
                    count(number, "finding")
                        + (why == FileResult.Hidden.IGNORED
                            ? " ignored by comments."
                            : " in the baseline; --no-baseline lists those too.")));
    int likely = results.below().getOrDefault(Level.LIKELY, 0);
    int possible = results.below().getOrDefault(Level.POSSIBLE, 0);
    String kinds = likely == 0 ? "" : " (" + likely + " likely: --level likely)";
    int lower = likely + possible;
    say(
        lower == 0
            ? "0 affected sites below this level."
            : count(lower, "more site")
                + " below this level"
                + kinds
                + "; --level possible includes "
                + (lower == 1 ? "it." : "them."));
    int safe = results.below().getOrDefault(Level.SAFE, 0);
    if (safe > 0) {
      say(count(safe, "site") + " proved safe; --level safe lists the proofs.");
    }
    return results.errors().isEmpty()
        ? this
        : say(count(results.errors().size(), "error") + ": those files were left as they are.");
  }

  public Summary next(String command) {
    lines.add("Next: " + paint.bold(command));
    return this;
  }

  @Override
  public String toString() {
    return String.join("\n", lines) + "\n";
  }
}
