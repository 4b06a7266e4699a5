package castfix.engine;

import castfix.placement.HelperPlace;
import castfix.stored.Baseline;
import castfix.stored.CacheFolder;
import castfix.stored.Logs;
import java.io.PrintStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run is to do.
 *
 * @param review decides on the fixes of a file, or is null if nothing is rewritten
 * @param tracer a tracing class outside the project, to use instead of one beside the helper
 * @param withReplacements whether each site carries its edits, as SARIF needs
 * @param weighsTrust whether to count the sites that more trust would prove safe
 * @param cache null if none is to be used
 * @param debug where the stack trace of an internal error goes, if anywhere
 */
public record Job(
    Job.@Nullable Review review,
    Baseline baseline,
    Logs evidence,
    @Nullable HelperPlace tracer,
    boolean withReplacements,
    boolean weighsTrust,
    @Nullable CacheFolder cache,
    Job.Progress progress,
    @Nullable PrintStream debug) {
  /** Takes every fix. */
  public static final Review ACCEPT_ALL =
      (file, findings, rewriter) -> {
        findings.forEach(site -> rewriter.add(site.finding()));
        return findings;
      };

  /** Chooses among a file's fixes. */
  public interface Review {
    /** Adds the chosen fixes to the rewriter, and returns the findings to list. */
    List<Site> choose(InspectedFile file, List<Site> findings, Rewriter rewriter);

    /** Whether it must see one file at a time, in order. */
    default boolean isSequential() {
      return false;
    }
  }

  /** Hears of each step, from any thread. */
  public interface Progress {
    void step(String phase, int done, int total);
  }
}
