package castfix.recipes;

import castfix.recipes.edit.Edit;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What can be done about a finding. */
public sealed interface Remedy {
  /** For a site whose fix would be a call, where PHP allows none. */
  static Remedy noCallAllowed() {
    return new None("PHP allows no call in a constant expression");
  }

  /** No exact rewrite exists. The reason continues "not fixable: ". */
  record None(String reason) implements Remedy {}

  /**
   * Edits that apply together or not at all.
   *
   * @param helperMethods the methods of the helper class that the new code calls
   * @param behaviourChange what runs differently afterwards, or the empty string
   */
  record Fix(List<Edit> edits, Set<String> helperMethods, Strategy strategy, String behaviourChange)
      implements Remedy {
    public static Fix of(List<Edit> edits, String... helperMethods) {
      return new Fix(edits, Set.of(helperMethods), Strategy.PRESERVE, "");
    }

    public Fix changing(Strategy by, String change) {
      return new Fix(edits, helperMethods, by, change);
    }

    public Fix with(List<Edit> more) {
      return new Fix(
          Stream.concat(edits.stream(), more.stream()).toList(),
          helperMethods,
          strategy,
          behaviourChange);
    }
  }
}
