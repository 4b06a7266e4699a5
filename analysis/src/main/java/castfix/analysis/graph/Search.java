package castfix.analysis.graph;

import castfix.analysis.index.Listed;
import castfix.analysis.summary.Placed;
import castfix.analysis.summary.Term;
import castfix.analysis.value.Types;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for one site's nearest origin, breadth first. It asks for each part of each term once, so
 * it ends at a fixed point. It keeps nothing for the next site, so its answer depends on no other.
 */
final class Search {
  /** Bounds the work for a site, and so makes that for a project linear. */
  private static final int MOST_VISITS = 20_000;

  /**
   * How many files are read for the uses of one name, at each distance from the site. Far away, a
   * name that many files use brings work and little else.
   */
  private static final int[] WIDTHS = {100, 30, 10};

  private record Visit(
      Same term,
      Walk.@Nullable Entry entry,
      List<Object> keys,
      Filter filter,
      Map<Integer, Object> given,
      @Nullable Object loopValue) {}

  final Links links;
  final Listed listed;

  private final Set<Object> visited = new HashSet<>();
  private List<Runnable> next = new ArrayList<>();
  private int distance = -1;
  private @Nullable Reach found;
  private boolean open;
  private boolean seeksNull;
  private boolean reached;

  Search(Links links, Listed listed) {
    this.links = links;
    this.listed = listed;
  }

  Reach run(Placed<Term> start, Demand demand) {
    seeksNull = demand.filter().takes() == Types.NULL;
    later(new Walk(this, start.routine(), null), start.term(), demand);
    while (found == null && !next.isEmpty() && !(seeksNull && distance == 1)) {
      List<Runnable> level = next;
      next = new ArrayList<>();
      distance++;
      for (Runnable task : level) {
        if (found == null || !found.input()) {
          task.run();
        }
      }
    }
    return found != null ? found : new Reach(List.of(), false, reached && !open);
  }

  /** Goes on in another routine, after all that is nearer. */
  void later(Walk walk, Term term, Demand demand) {
    later(() -> walk.visit(term, demand));
  }

  void later(Runnable task) {
    next.add(task);
  }

  int width() {
    return WIDTHS[Math.min(distance, WIDTHS.length - 1)];
  }

  boolean isNew(Term term, Walk.@Nullable Entry entry, Demand demand) {
    return isNew(
        new Visit(
            new Same(term),
            entry,
            demand.keys(),
            demand.filter(),
            demand.given(),
            demand.loopValue()));
  }

  /** Whether the search is to go on at a place, which it then remembers. */
  boolean isNew(Object place) {
    boolean spent = visited.size() >= MOST_VISITS;
    open |= spent;
    return !spent && visited.add(place);
  }

  /** Such a search goes one step, and into no callee. */
  boolean seeksNull() {
    return seeksNull;
  }

  /** Whether to spare the work of looking further away. */
  boolean isOver() {
    return found != null;
  }

  /** A value that may have any of the types gets to the demand. */
  void meetUnknown(int types, Demand demand) {
    open |= (types & demand.filter().takes()) != 0;
    reached = true;
  }

  void meetHarmless() {
    reached = true;
  }

  void meet(int types, Source source, Step origin, Demand demand) {
    boolean input = source != Source.CODE;
    Filter filter = demand.filter();
    if ((types & filter.takes()) != 0 && filter.doubts() <= (input ? Filter.MOST_DOUBTS : 0)) {
      if (found == null || (input && !found.input())) {
        found = new Reach(demand.after(origin).steps(), input, false);
      }
    } else {
      // The parts of a number or of a version are numbers.
      meetUnknown(
          filter.derived() && !input ? types & (Types.WORDS | Types.ARRAY | Types.OBJECT) : types,
          demand);
    }
  }
}
