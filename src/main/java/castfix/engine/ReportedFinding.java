package castfix.engine;

import castfix.analysis.value.Trust;
import castfix.recipes.Level;
import castfix.recipes.Strategy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finding as the reports need it, without its file's tree.
 *
 * @param way how an affected value gets to the site, from its origin on, if that is known
 * @param assumes what its proof takes on trust
 * @param code the site's source on one line, shortened if it is long
 * @param fix null if there is none
 * @param obstacle why there is none, or the empty string
 */
public record ReportedFinding(
    String path,
    ReportedFinding.Span span,
    String recipe,
    Level level,
    String message,
    String reason,
    List<ReportedFinding.Station> way,
    List<Trust> assumes,
    String code,
    ReportedFinding.Excerpt excerpt,
    ReportedFinding.@Nullable Proposal fix,
    String obstacle,
    String fingerprint,
    boolean ranClean) {

  /** Columns count characters from 1, and the end is the first one after the span. */
  public record Span(int line, int column, int endLine, int endColumn) {}

  /** The site's first line, or a part of a long one, split around the site. */
  public record Excerpt(String before, String marked, String after) {}

  /** One step of a way. The first says what the value is, and each other what is done with it. */
  public record Station(String path, int line, String text) {
    public String place() {
      return path + ":" + line;
    }
  }

  /** The first step of its way, in words, or the empty string. */
  public String origin() {
    return way.isEmpty() ? "" : way.get(0).text() + " at " + way.get(0).place();
  }

  /** One edit of a fix. */
  public record Replacement(Span span, String text) {}

  /**
   * A fix.
   *
   * @param preview the new code on one line
   * @param replacements its edits, with the import and the loading of the helper, if asked for
   * @param helper the file of the helper that it needs, or the empty string
   */
  public record Proposal(
      String preview,
      Strategy strategy,
      String behaviourChange,
      List<Replacement> replacements,
      String helper) {}
}
