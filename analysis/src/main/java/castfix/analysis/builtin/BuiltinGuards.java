package castfix.analysis.builtin;

import castfix.analysis.value.Outcome;
import castfix.analysis.value.Shape;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the outcome of a built-in proves of its arguments. */
public final class BuiltinGuards {
  /** The argument at the position has one of the types. */
  public record Proof(int argument, int types) {}

  private BuiltinGuards() {}

  public static boolean isGuard(String function) {
    return Refinements.rule(Refinements.Aspect.GUARD, function) != null;
  }

  /** Whether all that the function tells of its argument is its type. */
  public static boolean testsType(String function) {
    String rule = Refinements.rule(Refinements.Aspect.GUARD, function);
    return rule != null && (rule.startsWith("is ") || rule.startsWith("only "));
  }

  /** The types that make a function which {@linkplain #testsType tests a type} give the answer. */
  public static int passing(String function, boolean answer) {
    String rule = Objects.requireNonNull(Refinements.rule(Refinements.Aspect.GUARD, function));
    int types = Refinements.types(rule.substring(rule.indexOf(' ') + 1));
    return answer ? types : rule.startsWith("is ") ? Types.ANY & ~types : Types.ANY;
  }

  /** The position of the argument that the function holds against what is expected, or -1. */
  public static int vetted(String function) {
    String rule = Refinements.rule(Refinements.Aspect.VETS, function);
    return rule == null ? -1 : Integer.parseInt(rule);
  }

  /** Whether the function throws if its first argument is the empty string. */
  public static boolean refusesEmpty(String function) {
    return Refinements.rule(Refinements.Aspect.THROWS, function) != null;
  }

  public static @Nullable Proof proof(BuiltinCall call, Outcome outcome) {
    String rule =
        Objects.requireNonNullElse(
            Refinements.rule(Refinements.Aspect.GUARD, call.function().name()), "");
    boolean isTrue = outcome.excludes(Types.FALSE);
    if (testsType(call.function().name())) {
      boolean exact = rule.startsWith("is ") && outcome.excludes(Types.TRUE);
      return isTrue || exact ? new Proof(0, passing(call.function().name(), isTrue)) : null;
    }
    if (rule.equals("member") && isTrue && call.argument(2).isAlways(Types.TRUE)) {
      return new Proof(0, call.argument(1).shape().elements().types());
    }
    if (rule.equals("filter") && Filters.provesNumber(call, outcome)) {
      return new Proof(0, Types.NUMBER | Types.NUMERIC_STRING | Types.TRUE | Types.OBJECT);
    }
    if (rule.equals("match") && outcome.truthy() && call.count() > 1) {
      PcrePattern pattern = call.count() > 4 ? null : PcrePattern.of(call.argument(0));
      return new Proof(1, pattern == null ? Types.ANY : pattern.subjectTypes() | ~Types.STRING);
    }
    return null;
  }

  /** The groups after a {@code preg_match} that has matched, or null for any other call. */
  public static @Nullable Value matches(BuiltinCall call) {
    return call.function().name().equals("preg_match") && call.count() == 3
        ? groups(call.argument(0))
        : null;
  }

  /** The array of groups that a match of the pattern gives. */
  public static Value groups(Value pattern) {
    PcrePattern parsed = PcrePattern.of(pattern);
    Value strings = Value.ofTypes(Types.STRING);
    return Value.ofArray(
        parsed == null
            ? Shape.of(Value.ofTypes(Types.INT | Types.STRING), strings)
            : parsed.matches(group -> group));
  }
}
