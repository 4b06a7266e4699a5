package castfix.analysis.index;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one piece of work has read: facts, and remembered answers with their own bases. */
public final class Basis {
  private static final int[] NO_FACTS = {};
  private static final Basis[] NO_PARTS = {};

  /** How many of the latest facts a new one is compared with. */
  private static final int RECENT = 8;

  private int[] facts = NO_FACTS;
  private int factCount;
  private Basis[] parts = NO_PARTS;
  private int partCount;

  /** The last basis that took this one in. A race for it only lets a part in twice. */
  private @Nullable Basis taker;

  /** The last call of {@link #facts()} that came by. */
  private @Nullable Object visitor;

  void add(int fact) {
    for (int i = Math.max(0, factCount - RECENT); i < factCount; i++) {
      if (facts[i] == fact) {
        return;
      }
    }
    if (factCount == facts.length) {
      facts = Fact.distinct(facts, factCount);
      factCount = facts.length;
      facts = Arrays.copyOf(facts, 2 * factCount + 2);
    }
    facts[factCount++] = fact;
  }

  void add(Basis part) {
    if (part.taker != this) {
      part.taker = this;
      parts = partCount < parts.length ? parts : Arrays.copyOf(parts, 2 * partCount + 2);
      parts[partCount++] = part;
    }
  }

  /**
   * Every fact that it rests on, sorted. Answers may rest on each other in a ring, so this is for
   * one thread, once all work has ended.
   */
  public int[] facts() {
    Basis all = new Basis();
    Deque<Basis> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      Basis next = open.pop();
      for (int i = 0; i < next.factCount; i++) {
        all.add(next.facts[i]);
      }
      for (int i = 0; i < next.partCount; i++) {
        if (next.parts[i].visitor != all) {
          next.parts[i].visitor = all;
          open.push(next.parts[i]);
        }
      }
    }
    return Fact.distinct(all.facts, all.factCount);
  }
}
