package castfix.analysis.builtin;

import castfix.analysis.value.Elements;
import castfix.analysis.value.Outcome;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import java.util.Map;

/** What the filter extension returns and proves. */
final class Filters {
  private static final Map<String, Integer> VALIDATED =
      Map.of(
          "FILTER_VALIDATE_INT", Types.INT,
          "FILTER_VALIDATE_FLOAT", Types.FLOAT,
          "FILTER_VALIDATE_BOOL", Types.BOOL,
          "FILTER_VALIDATE_BOOLEAN", Types.BOOL);

  private Filters() {}

  /** The result of a call whose value, or variable's name, is the argument at the position. */
  static Value result(BuiltinCall call, int position) {
    String filter = call.constantName(position + 1);
    boolean nullOnFailure = call.constantName(position + 2).equals("FILTER_NULL_ON_FAILURE");
    Value fallback =
        call.count() == position + 3 && VALIDATED.containsKey(filter)
            ? defaultIn(call.argument(position + 2))
            : Value.UNKNOWN;
    if (!fallback.isUnknown()) {
      return Value.ofTypes(VALIDATED.getOrDefault(filter, 0) | Types.FALSE).join(fallback);
    }
    // Options can ask for an array, or name a default of any type.
    if ((call.count() > position + 2 && !nullOnFailure)
        || filter.equals("FILTER_CALLBACK")
        || (filter.isEmpty() && call.count() > position + 1)) {
      return Value.UNKNOWN;
    }
    return Value.ofTypes(
        VALIDATED.getOrDefault(filter, Types.STRING) | (nullOnFailure ? Types.NULL : Types.FALSE));
  }

  /** The default in an array of options that has no flags. */
  private static Value defaultIn(Value options) {
    Value inner = Elements.read(options, Value.ofString("options"));
    boolean plain =
        options.isAlways(Types.ARRAY)
            && inner.isOnly(Types.ARRAY | Types.NULL)
            && Elements.read(options, Value.ofString("flags")).isOnly(Types.NULL);
    return plain ? Elements.read(inner, Value.ofString("default")) : Value.UNKNOWN;
  }

  /** Whether the outcome of {@code filter_var} shows that its value passed as a number. */
  static boolean provesNumber(BuiltinCall call, Outcome outcome) {
    Value result = result(call, 0);
    // A default passes for a value that does not, and other options can allow a comma.
    boolean numeric =
        (call.count() < 3 || !call.constantName(2).isEmpty())
            && result.isOnly(Types.NUMBER | Types.FALSE | Types.NULL);
    return numeric && outcome.excludes(result.types() & (Types.FALSE | Types.NULL));
  }
}
