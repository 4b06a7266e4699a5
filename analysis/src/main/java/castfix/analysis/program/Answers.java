package castfix.analysis.program;

import castfix.analysis.index.Basis;
import castfix.analysis.index.Location;
import castfix.analysis.index.Reads;
import castfix.analysis.value.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the answers to questions whose work asks further questions.
 *
 * <p>Where questions wait for each other in a ring, each of them goes on as if nothing were known
 * of the next. Such a ring forms whichever question is asked first, so no answer depends on the
 * order of the files or on the threads.
 */
final class Answers {
  /** One member of a declaration. */
  record Question(Location at, String member) {}

  /** A question that is being worked on, with the one that waits for it. */
  record Asking(Question question, @Nullable Asking outer) {}

  private record Link(Question from, Question to) {}

  /** A question's answer once it has one. Whoever asks rests on its basis, also across a cut. */
  private static final class Slot {
    final Basis basis;
    volatile @Nullable Value answer;

    Slot(Basis basis) {
      this.basis = basis;
    }
  }

  private final Reads reads;
  private final Map<Question, Slot> slots = new ConcurrentHashMap<>();
  private final Set<Link> cut = new HashSet<>();

  Answers(Reads reads) {
    this.reads = reads;
  }

  /** The work gets the chain that its own questions are to name. */
  Value ask(@Nullable Asking asker, Question question, Function<Asking, Value> work) {
    Slot slot = slots.computeIfAbsent(question, unused -> new Slot(reads.newBasis()));
    reads.note(slot.basis);
    Value answer = slot.answer;
    if (answer == null && (asker == null || mayWait(asker, question))) {
      answer = reads.intoShared(slot.basis, () -> work.apply(new Asking(question, asker)));
      slot.answer = answer;
    }
    return answer == null || (asker != null && isCut(asker.question, question))
        ? Value.UNKNOWN
        : answer;
  }

  private synchronized boolean isCut(Question from, Question to) {
    return cut.contains(new Link(from, to));
  }

  /** A question whose link has been cut no longer waits, though it is still in the chain. */
  private synchronized boolean mayWait(Asking asker, Question question) {
    Asking start = asker;
    while (start != null && !start.question.equals(question)) {
      start = start.outer;
    }
    if (start == null) {
      return !isCut(asker.question, question);
    }
    List<Link> ring = new ArrayList<>(List.of(new Link(asker.question, question)));
    for (Asking at = asker; !at.question.equals(question); at = Objects.requireNonNull(at.outer)) {
      ring.add(new Link(Objects.requireNonNull(at.outer).question, at.question));
    }
    if (ring.stream().noneMatch(cut::contains)) {
      cut.addAll(ring);
    }
    return !cut.contains(ring.get(0));
  }
}
