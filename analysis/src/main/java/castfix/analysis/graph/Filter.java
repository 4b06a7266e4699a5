package castfix.analysis.graph;

import castfix.analysis.value.Types;

/**
 * Which values would be affected once they get from here to the site.
 *
 * @param takes their {@link Types}
 * @param derived whether a built-in makes other text of them on the way
 * @param doubts how often the way rests on a guess, or goes against what the code says
 */
record Filter(int takes, boolean derived, int doubts) {
  /** Input can be any text, so its way bears a doubt. That of a literal bears none. */
  static final int MOST_DOUBTS = 1;

  Filter only(int types) {
    return new Filter(takes & types, derived, doubts);
  }

  Filter guessing() {
    return new Filter(takes, derived, doubts + 1);
  }

  /** For what text is made from. */
  Filter beforeText() {
    return new Filter(
        (takes & Types.STRING) == 0 ? 0 : Types.FUZZY_STRING | Types.ARRAY | Types.OBJECT,
        true,
        doubts);
  }
}
