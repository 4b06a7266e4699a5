package castfix.analysis.builtin;

import castfix.analysis.index.Signature;
import castfix.analysis.value.Conversions;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Shape;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import java.util.Objects;

/** What a built-in leaves in an argument that it takes by reference. */
public final class BuiltinOutputs {
  private BuiltinOutputs() {}

  /** Whether the function may hold on to what it gets by reference, or hand that to a callback. */
  public static boolean keepsReference(Signature function) {
    return function.name().contains("bind")
        || "kept".equals(Refinements.rule(Refinements.Aspect.OUTPUT, function.name()));
  }

  public static Value of(BuiltinCall call, int position, int offset) {
    String name = call.function().name();
    Value before = call.argument(position);
    String phrase = "is set by " + name + "()";
    Value objects = before.only(Types.OBJECT);
    return switch (Objects.requireNonNullElse(
        Refinements.rule(Refinements.Aspect.OUTPUT, name), "")) {
      case "same" -> before;
      case "reorder" ->
          Value.ofArray(before.shape().reordered())
              .from(before.origin())
              .join(before.without(Types.ARRAY));
      case "push" -> {
        Value added = call.values().stream().skip(1).reduce(Value.NOTHING, Value::join);
        yield Value.ofArray(before.shape().reordered().withAppended(added))
            .from(before.origin())
            .join(objects);
      }
      case "count" ->
          Value.ofTypes(Types.INT)
              .from(phrase, offset)
              .join(name.startsWith("preg_") ? Value.MISSING.join(before) : Value.NOTHING);
      case "match" ->
          orUnmatched(call, match(call)).arrivingFrom("is matched by preg_match()", offset);
      case "match-all" ->
          orUnmatched(call, matchAll(call)).arrivingFrom("is matched by preg_match_all()", offset);
      case "type" -> typed(call).from(phrase, offset);
      case "input" -> Value.ofTypes(Types.ARRAY).from(Origin.at(phrase, offset).asInput());
      default -> Value.UNKNOWN.from(phrase, offset);
    };
  }

  /** No match leaves an empty array, and a pattern that does not compile leaves the old value. */
  private static Value orUnmatched(BuiltinCall call, Value groups) {
    Value result = groups.join(Value.ofArray(Shape.EMPTY));
    return PcrePattern.of(call.argument(0)) == null
        ? result.join(call.argument(2).withEvident(0))
        : result;
  }

  private static boolean hasNoFlags(BuiltinCall call) {
    return call.count() == 3 || Objects.equals(call.argument(3).constant(), 0L);
  }

  private static Value match(BuiltinCall call) {
    if (hasNoFlags(call)) {
      return BuiltinGuards.groups(call.argument(0));
    }
    PcrePattern pattern = PcrePattern.of(call.argument(0));
    if (pattern != null && call.constantName(3).equals("PREG_OFFSET_CAPTURE")) {
      return Value.ofArray(pattern.matches(group -> pair(group).join(Value.MISSING)));
    }
    return Value.ofTypes(Types.ARRAY);
  }

  private static Value pair(Value group) {
    return Value.ofArray(
        Shape.EMPTY.with(Value.ofInt(0), group).with(Value.ofInt(1), Value.ofTypes(Types.INT)));
  }

  private static Value matchAll(BuiltinCall call) {
    if (call.constantName(3).equals("PREG_SET_ORDER")) {
      return Value.ofArray(Shape.listOf(BuiltinGuards.groups(call.argument(0))));
    }
    PcrePattern pattern = PcrePattern.of(call.argument(0));
    if (pattern != null
        && (hasNoFlags(call) || call.constantName(3).equals("PREG_PATTERN_ORDER"))) {
      return Value.ofArray(pattern.paddedMatches(group -> Value.ofArray(Shape.listOf(group))));
    }
    return Value.ofTypes(Types.ARRAY);
  }

  private static Value typed(BuiltinCall call) {
    TokenKind cast =
        Conversions.named(Objects.requireNonNullElse(call.argument(1).constantString(), ""));
    return cast == null ? Value.UNKNOWN : Conversions.cast(cast, call.argument(0));
  }
}
