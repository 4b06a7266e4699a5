package castfix.support;

import castfix.lexer.Bytes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The fixtures' PHP, and small random changes of it. */
public final class Mutations {
  private static final String[] SPLICES = {
    " ",
    "\n",
    "\r",
    "/**/",
    "#\n",
    "?>",
    "<?php ",
    "?><?=",
    "$",
    "{",
    "}",
    "\"",
    "'",
    "\\",
    "(",
    ")",
    "[",
    "]",
    "->",
    "::",
    ".",
    "1",
    "e",
    "_",
    "&",
    ",",
    ";",
    ":",
    "?",
    "static",
    "list",
    "\u00e9",
    "b",
    "${",
    "{$a}",
    "<<<A\n",
    "\nA",
    "`",
    "(int)",
    "(object)",
    "...",
    "@",
    "-"
  };

  private final Dice dice;
  private final List<String> samples;

  public Mutations(Dice dice) {
    this.dice = dice;
    try (Stream<Path> all = Sandbox.io(() -> Files.walk(Sandbox.REPOSITORY.resolve("fixtures")))) {
      samples =
          all.filter(file -> file.toString().matches(".*\\.php(\\.inc)?"))
              .sorted()
              .map(
                  file ->
                      Bytes.string(Sandbox.io(() -> Files.readAllBytes(file)))
                          .split("(?m)^-----\n")[0]
                          .replaceAll("(?m)^#: .*\n| *//! .*$", ""))
              .toList();
    }
  }

  public List<String> samples() {
    return samples;
  }

  public String next() {
    String source = samples.get(dice.below(samples.size()));
    int at = dice.below(source.length());
    int end = Math.min(source.length(), at + dice.pick(0, 0, 1, 2, 9));
    int from = dice.below(source.length());
    String splice =
        dice.below(4) == 0
            ? source.substring(from, Math.min(source.length(), from + dice.below(12)))
            : dice.pick(SPLICES);
    return source.substring(0, at) + splice + source.substring(end);
  }
}
