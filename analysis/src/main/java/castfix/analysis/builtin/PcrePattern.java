package castfix.analysis.builtin;

import castfix.analysis.value.NumberAutomaton;
import castfix.analysis.value.Shape;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a match of a {@code preg_*} pattern proves of its subject and its groups. */
public final class PcrePattern {
  private static final String KNOWN_FLAGS = "imsxADSUXu";

  private final Regex regex;
  private final List<RegexParser.Group> groups;
  private final String flags;

  private PcrePattern(Regex regex, List<RegexParser.Group> groups, String flags) {
    this.regex = regex;
    this.groups = groups;
    this.flags = flags;
  }

  /** Reads a pattern with its delimiters. Returns null if it is not constant or not understood. */
  public static @Nullable PcrePattern of(Value pattern) {
    String text = pattern.constantString();
    if (text == null || text.length() < 2) {
      return null;
    }
    int bracket = "([{<".indexOf(text.charAt(0));
    int end = text.lastIndexOf(bracket < 0 ? text.charAt(0) : ")]}>".charAt(bracket));
    String flags = text.substring(end + 1);
    if (end < 1
        || text.charAt(0) <= ' '
        || !flags.chars().allMatch(c -> KNOWN_FLAGS.indexOf(c) >= 0)) {
      return null;
    }
    RegexParser parser = new RegexParser(text.substring(1, end), flags);
    try {
      return new PcrePattern(parser.parse(), parser.groups(), flags);
    } catch (RegexParser.Unsupported e) {
      return null;
    }
  }

  /** The string types that a matching subject can have. */
  public int subjectTypes() {
    if (!regex.isAnchored(true) || !(regex.isAnchored(false) || flags.contains("A"))) {
      return Types.STRING;
    }
    int states = regex.read(NumberAutomaton.START);
    // "$" also matches before a final newline.
    return NumberAutomaton.types(states | NumberAutomaton.step(states, NumberAutomaton.SPACE));
  }

  /**
   * The array of groups after a match. A group that took no part is an empty string, or absent if
   * no later group did.
   */
  public Shape matches(UnaryOperator<Value> finish) {
    return shape(false, finish);
  }

  /** The same with every group present, as {@code preg_match_all} has it. */
  public Shape paddedMatches(UnaryOperator<Value> finish) {
    return shape(true, finish);
  }

  private Shape shape(boolean padded, UnaryOperator<Value> finish) {
    Shape shape = Shape.EMPTY.with(Value.ofInt(0), finish.apply(text(regex)));
    for (int i = 0; i < groups.size(); i++) {
      RegexParser.Group group = groups.get(i);
      Value value = text(group.content);
      if (group.optional) {
        boolean followed = padded || i + 1 < groups.size();
        value = value.join(Value.MISSING).join(Value.ofTypes(followed ? Types.EMPTY_STRING : 0));
      }
      shape = shape.with(Value.ofInt(i + 1L), finish.apply(value));
      if (!group.name.isEmpty()) {
        shape = shape.with(Value.ofString(group.name), finish.apply(value));
      }
    }
    return shape;
  }

  private static Value text(Regex part) {
    return Value.ofTypes(NumberAutomaton.types(part.read(NumberAutomaton.START)));
  }
}
