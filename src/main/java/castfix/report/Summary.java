package castfix.report;

import castfix.analysis.value.Trust;
import castfix.engine.ReportedFinding;
import castfix.engine.Results;
import castfix.files.Notice;
import castfix.placement.HelperNote;
import castfix.recipes.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The lines that end a run, on standard error. */
public final class Summary {
  private static final int MOST_OBSTACLES = 50;
  private static final int MOST_ORIGINS = 5;
  private static final int FEWEST_OF_AN_ORIGIN = 3;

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
    List<ReportedFinding> findings = results.findings();
    String files = count(results.files(), "file");
    if (findings.isEmpty()) {
      return results.files() == 0 ? this : say("No findings in " + files + ".");
    }
    List<String> levels = new ArrayList<>();
    for (Level level : List.of(Level.CERTAIN, Level.LIKELY, Level.POSSIBLE)) {
      long number = findings.stream().filter(finding -> finding.level() == level).count();
      if (number > 0) {
        levels.add(paint.level(level, number + " " + level));
      }
    }
    lines.add(
        paint.bold(count(findings.size(), "finding"))
            + " in "
            + findings.stream().map(ReportedFinding::path).distinct().count()
            + " of "
            + files
            + ": "
            + String.join(", ", levels)
            + ".");
    return this;
  }

  /** Names the origins that many findings share, since each is one decision. */
  public Summary origins() {
    Map<String, Long> counts =
        results.findings().stream()
            .filter(finding -> !finding.way().isEmpty())
            .collect(
                Collectors.groupingBy(
                    ReportedFinding::origin, TreeMap::new, Collectors.counting()));
    counts.entrySet().stream()
        .filter(origin -> origin.getValue() >= FEWEST_OF_AN_ORIGIN)
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MOST_ORIGINS)
        .forEach(origin -> say("  " + origin.getValue() + " come from " + origin.getKey()));
    return this;
  }

  /** Says what each trust that the project lacks would be worth. */
  public Summary trust() {
    String gains =
        Arrays.stream(Trust.values())
            .filter(results.clearable()::containsKey)
            .map(trust -> "\"" + trust + "\" " + results.clearable().get(trust))
            .collect(Collectors.joining(", "));
    return gains.isEmpty()
        ? this
        : say("With trust in castfix.toml, at least so many more would be safe: " + gains + ".");
  }

  /** Names the findings that have no fix, for a run that lists no findings otherwise. */
  public Summary obstacles() {
    List<ReportedFinding> stuck =
        results.findings().stream().filter(finding -> finding.fix() == null).toList();
    for (ReportedFinding finding : stuck.subList(0, Math.min(stuck.size(), MOST_OBSTACLES))) {
      Notice notice =
          new Notice(
              finding.path(),
              finding.span().line(),
              finding.span().column(),
              finding.code() + ": " + finding.obstacle());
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
    for (ReportedFinding finding : results.listed()) {
      if (finding.fix() != null && !finding.fix().behaviourChange().isEmpty()) {
        changes.merge(finding.fix().behaviourChange().replaceFirst(";.*", ""), 1, Integer::sum);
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
    long unfixable = results.findings().stream().filter(finding -> finding.fix() == null).count();
    if (unfixable > 0) {
      say(count(unfixable, "finding") + " cannot be fixed automatically.");
    }
    if (results.count(Results.Unlisted.IGNORED) > 0) {
      say(count(results.count(Results.Unlisted.IGNORED), "finding") + " ignored by comments.");
    }
    if (results.count(Results.Unlisted.BASELINED) > 0) {
      say(
          count(results.count(Results.Unlisted.BASELINED), "finding")
              + " in the baseline; --no-baseline lists those too.");
    }
    LogAccount.lines(results.logged()).forEach(this::say);
    bundles();
    int likely = results.count(Results.Unlisted.LIKELY);
    int lower = likely + results.count(Results.Unlisted.POSSIBLE);
    if (lower > 0) {
      say(
          count(lower, "more site")
              + " below this level"
              + (likely == 0 ? "" : " (" + likely + " likely: --level likely)")
              + "; --level possible includes "
              + (lower == 1 ? "it." : "them."));
    }
    int safe = results.count(Results.Unlisted.SAFE);
    if (safe > 0) {
      say(count(safe, "site") + " proved safe; --level safe lists the proofs.");
    }
    return results.errors().isEmpty()
        ? this
        : say(count(results.errors().size(), "error") + ": those files were left as they are.");
  }

  /** Names the other people's code in which something was left as it is. */
  public Summary bundles() {
    List<Results.Bundled> bundles =
        results.bundled().stream().filter(bundle -> bundle.sites() > 0).toList();
    if (!bundles.isEmpty()) {
      say("Left alone as other people's code, unless named on the command line or in paths:");
      bundles.forEach(
          bundle ->
              say(
                  "  "
                      + bundle.path()
                      + ": "
                      + count(bundle.sites(), "site")
                      + " ("
                      + bundle.reason()
                      + ")"));
    }
    return this;
  }

  /** Says where each helper is, what loads it, and how to decide otherwise. */
  public Summary helpers(List<HelperNote> helpers) {
    for (HelperNote helper : helpers) {
      List<String> ways = new ArrayList<>();
      if (!helper.autoloader().isEmpty()) {
        ways.add(helper.autoloader());
      }
      if (!helper.starts().isEmpty()) {
        ways.add("a line in " + String.join(", ", helper.starts()));
      }
      if (helper.loadingThemselves() > 0) {
        ways.add(
            "a line in "
                + count(
                    helper.loadingThemselves(),
                    ways.isEmpty() ? "changed file" : "other changed file"));
      }
      say(
          (helper.isNew() ? "New helper: " : "Helper: ")
              + helper.path()
              + " ("
              + helper.className()
              + "), "
              + (helper.leftToUser()
                  ? "which is yours to load."
                  : ways.isEmpty()
                      ? "loaded already."
                      : "loaded by " + String.join(", and by ", ways) + "."));
    }
    if (!helpers.isEmpty()) {
      say("  The keys path, class and load under [helper] in castfix.toml change that.");
    }
    if (helpers.stream().anyMatch(HelperNote::needsNewMap)) {
      lines.add(
          paint.yellow(
              "Run \"composer dump-autoload\" here and where you deploy: a class map holds a new class only once it is made again."));
    }
    return this;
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
