package castfix.analysis.graph;

import castfix.analysis.summary.Term;
import org.jspecify.annotations.Nullable;

/** A term as a key. Terms can be cyclic, so only the same one is equal. */
record Same(Term term) {
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof Same that && term == that.term;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(term);
  }
}
