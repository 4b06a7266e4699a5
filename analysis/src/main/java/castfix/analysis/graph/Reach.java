package castfix.analysis.graph;

import java.util.List;

/**
 * Whether values of some types reach a place.
 *
 * @param way the shortest way of one, from its origin on, or empty if none was found
 * @param input whether that origin is text from outside the program
 * @param ruledOut whether values arrive, and all of them are known to be of other types
 */
public record Reach(List<Step> way, boolean input, boolean ruledOut) {
  public static final Reach UNKNOWN = new Reach(List.of(), false, false);
}
