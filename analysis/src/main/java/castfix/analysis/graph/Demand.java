package castfix.analysis.graph;

import castfix.analysis.summary.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a term that a walk is after, and what will become of it.
 *
 * @param trail the steps from the term to the site
 * @param given the constants that the routine's callers must pass for the part to be this one
 * @param loopKey a key that stands for {@code loopValue}, as when a loop copies an array
 */
record Demand(
    List<Object> keys,
    Filter filter,
    Map<Integer, Object> given,
    @Nullable Same loopKey,
    @Nullable Object loopValue,
    Demand.@Nullable Trail trail) {

  /** A step, and those that follow it. One without a step marks where new text is made. */
  record Trail(@Nullable Step step, @Nullable Trail rest) {}

  static Demand of(List<Object> keys, int types) {
    return new Demand(keys, new Filter(types, false, 0), Map.of(), null, null, null);
  }

  Demand at(List<Object> other) {
    return new Demand(other, filter, given, loopKey, loopValue, trail);
  }

  /** For the array that holds the term under the key. */
  Demand under(Object key) {
    List<Object> longer = new ArrayList<>(keys.size() + 1);
    longer.add(key);
    longer.addAll(keys);
    return at(longer);
  }

  /** For the element under the first key. */
  Demand inside() {
    return at(List.copyOf(keys.subList(1, keys.size())));
  }

  Demand through(Filter other) {
    return new Demand(keys, other, given, loopKey, loopValue, trail);
  }

  Demand guessing() {
    return through(filter.guessing());
  }

  /** For what text is made from. All the built-ins between two steps are one doubt. */
  Demand derived() {
    boolean again = trail != null && trail.step == null;
    return new Demand(
        List.of(),
        (again ? filter : filter.guessing()).beforeText(),
        given,
        loopKey,
        loopValue,
        again ? trail : new Trail(null, trail));
  }

  Demand where(Map<Integer, Object> constants) {
    return new Demand(keys, filter, constants, loopKey, loopValue, trail);
  }

  Demand where(Term key, Object value) {
    return new Demand(keys, filter, given, new Same(key), value, trail);
  }

  Demand after(Step step) {
    return new Demand(keys, filter, given, loopKey, loopValue, new Trail(step, trail));
  }

  /** For code that has nothing to do with this routine's callers or loops. */
  Demand elsewhere() {
    return new Demand(keys, filter, Map.of(), null, null, trail);
  }

  List<Step> steps() {
    return Stream.iterate(trail, Objects::nonNull, Trail::rest)
        .map(Trail::step)
        .filter(Objects::nonNull)
        .toList();
  }
}
