package castfix.support;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded choices. -Dcastfix.seed and -Dcastfix.scale vary a property test and make it longer. */
public final class Dice {
  private static final String[] PIECES = {
    "",
    "0",
    "1",
    "7",
    "12",
    "007",
    "9999999999",
    "99999999999999999999",
    ".",
    ".",
    "-",
    "+",
    "e",
    "E",
    "e3",
    "e-2",
    "e999",
    " ",
    " ",
    "\t",
    "\n",
    "\013",
    "\f",
    "\0",
    "x",
    "px",
    "0x",
    ",",
    "_",
    "\u00e9",
    "'",
    "\\",
    "$"
  };

  private final Random random = new Random(Long.getLong("castfix.seed", 1));

  public static int times(int usual) {
    return usual * Integer.getInteger("castfix.scale", 1);
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  @SafeVarargs
  public final <T> T pick(T... choices) {
    return choices[below(choices.length)];
  }

  /** A string that is a number, nearly one, or not at all. */
  public String numberLike() {
    return IntStream.rangeClosed(0, below(5))
        .mapToObj(i -> pick(PIECES))
        .collect(Collectors.joining());
  }
}
