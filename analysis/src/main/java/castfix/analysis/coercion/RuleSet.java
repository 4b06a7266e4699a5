package castfix.analysis.coercion;

import castfix.analysis.index.Resources;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Types;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One rule set's table from {@code rules.txt}: a value, a target type and a place give a verdict.
 */
public final class RuleSet {

  private static final Map<String, RuleSet> ALL = load();

  private final String name;
  private final String status;

  /** By place, kind of value and target type. */
  private final Map<Place, Map<ValueKind, Map<Integer, Verdict>>> cells =
      new EnumMap<>(Place.class);

  private RuleSet(String name, String status) {
    this.name = name;
    this.status = status;
  }

  private static Map<String, RuleSet> load() {
    Map<String, RuleSet> sets = new LinkedHashMap<>();
    RuleSet current = null;
    for (String line : Resources.lines(RuleSet.class, "rules.txt")) {
      if (line.startsWith("[")) {
        current =
            new RuleSet(
                line.substring(1, line.indexOf(']')),
                line.substring(line.indexOf(']') + 1).strip());
        sets.put(current.name, current);
      } else {
        Objects.requireNonNull(current).addRow(line.split(" +", -1));
      }
    }
    return sets;
  }

  private void addRow(String[] words) {
    Verdict verdict = Verdict.valueOf(words[2].toUpperCase(Locale.ROOT));
    for (String place : words[0].split(",", -1)) {
      for (String target : words[1].split(",", -1)) {
        for (ValueKind kind : Arrays.stream(words).skip(3).flatMap(RuleSet::kinds).toList()) {
          cells
              .computeIfAbsent(
                  Place.valueOf(place.toUpperCase(Locale.ROOT)),
                  unused -> new EnumMap<>(ValueKind.class))
              .computeIfAbsent(kind, unused -> new HashMap<>())
              .put(types(target), verdict);
        }
      }
    }
  }

  private static int types(String keyword) {
    return DeclaredType.of(keyword, List.of(keyword)).types();
  }

  /** A word in upper case is one kind, and one in lower case is all the kinds of that PHP type. */
  private static Stream<ValueKind> kinds(String word) {
    return Character.isUpperCase(word.charAt(0))
        ? Stream.of(ValueKind.valueOf(word))
        : Arrays.stream(ValueKind.values()).filter(kind -> kind.is(types(word)));
  }

  public static List<RuleSet> all() {
    return List.copyOf(ALL.values());
  }

  public static RuleSet named(String name) {
    return Objects.requireNonNull(ALL.get(name), name);
  }

  public String name() {
    return name;
  }

  /** How far its RFC has come. */
  public String status() {
    return status;
  }

  /** What the table says of the conversion that PHP makes today, or null if it is silent. */
  public @Nullable Verdict rule(ValueKind kind, Coercion coercion) {
    Map<Integer, Verdict> byTarget =
        cells.getOrDefault(coercion.place(), Map.of()).getOrDefault(kind, Map.of());
    int outcome = coercion.outcome(kind);
    if (outcome != Coercion.TYPE_ERROR || byTarget.isEmpty()) {
      return byTarget.get(outcome);
    }
    // Where PHP converts to none of the members, the most lenient member's cell counts.
    return Stream.concat(Coercion.SCALARS.stream(), Stream.of(Types.ARRAY))
        .filter(coercion::allows)
        .map(byTarget::get)
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  /** The rule set's verdict, which is today's where the table is silent. */
  public Verdict verdict(ValueKind kind, Coercion coercion) {
    return Objects.requireNonNullElse(
        rule(kind, coercion),
        coercion.outcome(kind) == Coercion.TYPE_ERROR ? Verdict.REJECTED : Verdict.ACCEPTED);
  }

  /** Whether the table deprecates or rejects the conversion. */
  public boolean objectsTo(ValueKind kind, Coercion coercion) {
    Verdict rule = rule(kind, coercion);
    return rule != null && rule != Verdict.ACCEPTED;
  }

  /** Whether it has any rule for the place. */
  public boolean covers(Place place) {
    return cells.containsKey(place);
  }
}
