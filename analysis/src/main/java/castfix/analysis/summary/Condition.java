package castfix.analysis.summary;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parameter is, or is not, one of some constants, and the outer conditions hold too. */
public record Condition(
    int position, List<Term> constants, boolean holds, @Nullable Condition outer, int depth) {

  /** The conditions that hold on both ways. */
  @SuppressWarnings("ReferenceEquality") // Conditions share their tails.
  static @Nullable Condition common(@Nullable Condition first, @Nullable Condition second) {
    Condition one = first;
    Condition other = second;
    while (one != null && other != null && one != other) {
      if (one.depth >= other.depth) {
        one = one.outer;
      } else {
        other = other.outer;
      }
    }
    return other == null ? null : one;
  }
}
