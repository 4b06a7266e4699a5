package castfix.analysis.value;

/**
 * The grammar of PHP 8's numeric strings, as a finite automaton. It runs on sets of states and sets
 * of character classes, both as bits, so it can read a pattern as well as a string.
 */
public final class NumberAutomaton {
  public static final int DIGIT = 1;
  public static final int SPACE = 1 << 1;
  public static final int OTHER = 1 << 6;
  public static final int ANY_CHARACTER = (1 << 7) - 1;

  /** The set that holds only the start state. */
  public static final int START = 1;

  /** For each state, by its letter: the next state for a digit, space, + - . e and any other. */
  private static final String[] NEXT = {
    "ebcdhnz", // a: nothing read
    "gbcchnz", // b: leading space
    "gnnnhnz", // c: a sign that rules out plain digits
    "fnnnhnz", // d: a leading minus
    "emnnijz", // e: digits
    "fmnnijz", // f: a minus and digits
    "gmnnijz", // g: digits after space or a plus
    "innnnnz", // h: a point with no digit yet
    "imnnnjz", // i: digits and a point
    "lnkknnz", // j: an e
    "lnnnnnz", // k: the exponent's sign
    "lmnnnnz", // l: the exponent's digits
    "nmnnnnz", // m: trailing space
    "nnnnnnz", // n: not numeric
    "zzzzzzz", // z: holds a character that no number has
  };

  private static final int[] TYPES = {
    Types.EMPTY_STRING,
    Types.SIGNS,
    Types.SIGNS,
    Types.SIGNS,
    Types.DIGITS,
    Types.NEGATIVE_DIGITS,
    Types.OTHER_NUMERIC,
    Types.SIGNS,
    Types.OTHER_NUMERIC,
    Types.SIGNS,
    Types.SIGNS,
    Types.OTHER_NUMERIC,
    Types.OTHER_NUMERIC,
    Types.SIGNS,
    Types.WORDS,
  };

  private NumberAutomaton() {}

  public static int classOf(int c) {
    return switch (c) {
      case ' ', '\t', '\n', '\r', '\f', 0x0b -> SPACE;
      case '+' -> 1 << 2;
      case '-' -> 1 << 3;
      case '.' -> 1 << 4;
      case 'e', 'E' -> 1 << 5;
      default -> c >= '0' && c <= '9' ? DIGIT : OTHER;
    };
  }

  /** The states after one character of any of the classes. */
  public static int step(int states, int classes) {
    int next = 0;
    for (int from = states; from != 0; from &= from - 1) {
      String row = NEXT[Integer.numberOfTrailingZeros(from)];
      for (int by = classes; by != 0; by &= by - 1) {
        next |= 1 << Math.min(row.charAt(Integer.numberOfTrailingZeros(by)) - 'a', NEXT.length - 1);
      }
    }
    return next;
  }

  /** The states after any number of characters of the classes. */
  public static int repeat(int states, int classes) {
    int next = states | step(states, classes);
    return next == states ? states : repeat(next, classes);
  }

  /** The states after a string that is known only as a value. */
  public static int read(int states, Value string) {
    String constant = string.constantString();
    if (constant != null) {
      return constant.chars().reduce(states, (at, c) -> step(at, classOf(c)));
    }
    int next = string.mayBe(Types.EMPTY_STRING) ? states : 0;
    if (string.mayBe(Types.DIGITS)) {
      next |= repeat(step(states, DIGIT), DIGIT);
    }
    if (string.mayBe(Types.NEGATIVE_DIGITS)) {
      next |= repeat(step(step(states, classOf('-')), DIGIT), DIGIT);
    }
    if (string.mayBe(Types.OTHER_NUMERIC | Types.SIGNS)) {
      next |= repeat(step(states, ANY_CHARACTER & ~OTHER), ANY_CHARACTER & ~OTHER);
    }
    return string.mayBe(Types.WORDS) ? next | step(states, OTHER) : next;
  }

  /** The string types of what was read to reach the states. */
  public static int types(int states) {
    int types = 0;
    for (int rest = states; rest != 0; rest &= rest - 1) {
      types |= TYPES[Integer.numberOfTrailingZeros(rest)];
    }
    return types;
  }

  /** The states that a string of the given types ends in. */
  public static int statesOf(int types) {
    int states = 0;
    for (int state = 0; state < TYPES.length; state++) {
      states |= (TYPES[state] & types) != 0 ? 1 << state : 0;
    }
    return states;
  }
}
