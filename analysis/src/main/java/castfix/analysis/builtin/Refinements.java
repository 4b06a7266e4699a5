package castfix.analysis.builtin;

import castfix.analysis.index.Resources;
import castfix.analysis.value.Types;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What {@code refinements.txt} says of the built-ins beyond their signatures. */
final class Refinements {
  /** The aspects that a rule can speak of. */
  enum Aspect {
    RESULT,
    OUTPUT,
    INPUT,
    EXAMPLE,
    GUARD,
    THROWS,
    CODE,
    CALLS,
    PASSES,
    VETS
  }

  private static final Map<String, Integer> TYPES =
      Map.ofEntries(
          Map.entry("null", Types.NULL),
          Map.entry("false", Types.FALSE),
          Map.entry("true", Types.TRUE),
          Map.entry("bool", Types.BOOL),
          Map.entry("int", Types.INT),
          Map.entry("whole", Types.WHOLE_FLOAT),
          Map.entry("float", Types.FLOAT),
          Map.entry("digits", Types.DIGITS),
          Map.entry("numeric", Types.NUMERIC_STRING),
          Map.entry("string", Types.STRING),
          Map.entry("array", Types.ARRAY),
          Map.entry("object", Types.OBJECT),
          Map.entry("resource", Types.RESOURCE));

  private static final Map<Aspect, Map<String, String>> RULES = load();

  private Refinements() {}

  private static Map<Aspect, Map<String, String>> load() {
    Map<Aspect, Map<String, String>> rules = new EnumMap<>(Aspect.class);
    for (String line : Resources.lines(Refinements.class, "refinements.txt")) {
      int space = line.indexOf(' ');
      int equals = line.lastIndexOf(" = ");
      Aspect aspect = Aspect.valueOf(line.substring(0, space).toUpperCase(Locale.ROOT));
      for (String name : line.substring(equals + 3).split(" ", -1)) {
        rules
            .computeIfAbsent(aspect, unused -> new HashMap<>())
            .put(name, line.substring(space, equals).strip());
      }
    }
    return rules;
  }

  /** The rule for a function, or for "class::method", or null. */
  static @Nullable String rule(Aspect aspect, String name) {
    return RULES.getOrDefault(aspect, Map.of()).get(name);
  }

  /** Reads a union such as "int|false". */
  static int types(String union) {
    int types = 0;
    for (String word : union.split("\\|", -1)) {
      types |= Objects.requireNonNull(TYPES.get(word), word);
    }
    return types;
  }
}
