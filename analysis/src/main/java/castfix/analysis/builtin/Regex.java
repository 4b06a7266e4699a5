package castfix.analysis.builtin;

import castfix.analysis.value.NumberAutomaton;
import java.util.List;

/** A PCRE pattern, reduced to what decides whether its matches are numeric. */
sealed interface Regex {
  /** The {@link NumberAutomaton} states after any text that this matches. */
  int read(int states);

  /** Whether every match touches the subject's start, or with {@code atEnd} its end. */
  default boolean isAnchored(boolean atEnd) {
    return false;
  }

  /** One character of the given classes. */
  record OneOf(int classes) implements Regex {
    @Override
    public int read(int states) {
      return NumberAutomaton.step(states, classes);
    }
  }

  /** The subject's start or end. */
  record Anchor(boolean end) implements Regex {
    @Override
    public int read(int states) {
      return states;
    }

    @Override
    public boolean isAnchored(boolean atEnd) {
      return end == atEnd;
    }
  }

  /** Parts in a row. With none, it stands for an assertion that consumes nothing. */
  record Sequence(List<Regex> parts) implements Regex {
    @Override
    public int read(int states) {
      int current = states;
      for (Regex part : parts) {
        current = part.read(current);
      }
      return current;
    }

    @Override
    public boolean isAnchored(boolean atEnd) {
      return !parts.isEmpty() && parts.get(atEnd ? parts.size() - 1 : 0).isAnchored(atEnd);
    }
  }

  /** Alternatives. */
  record Choice(List<Regex> options) implements Regex {
    @Override
    public int read(int states) {
      return options.stream().mapToInt(option -> option.read(states)).reduce(0, (a, b) -> a | b);
    }

    @Override
    public boolean isAnchored(boolean atEnd) {
      return options.stream().allMatch(option -> option.isAnchored(atEnd));
    }
  }

  /** A quantified part. Counts above one are all "many". */
  record Repeat(Regex part, boolean optional, boolean many) implements Regex {
    @Override
    public int read(int states) {
      int reached = part.read(states);
      for (int fresh = reached; many && fresh != 0; reached |= fresh) {
        fresh = part.read(fresh) & ~reached;
      }
      return optional ? reached | states : reached;
    }
  }
}
