package castfix.analysis.summary;

import castfix.analysis.value.Types;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The terms of a function's variables at one point, and of the places that it has just used. */
final class Locals {
  /** Each branch copies them all, so their number is bounded. */
  private static final int MOST = 1000;

  private final Map<String, Integer> slots;
  private @Nullable Term[] terms;

  @Nullable Condition condition;
  boolean dead;

  Locals() {
    this(new HashMap<>(), new Term[8]);
  }

  private Locals(Map<String, Integer> slots, @Nullable Term[] terms) {
    this.slots = slots;
    this.terms = terms;
  }

  Locals copy() {
    Locals copy = new Locals(slots, terms.clone());
    copy.condition = condition;
    copy.dead = dead;
    return copy;
  }

  /** A copy that no path has reached yet, to join others into. */
  Locals unreached() {
    Locals copy = copy();
    copy.dead = true;
    return copy;
  }

  @Nullable Term get(String name) {
    Integer slot = slots.get(name);
    return slot == null || slot >= terms.length ? null : terms[slot];
  }

  void set(String name, @Nullable Term term) {
    Integer slot = slots.get(name);
    if (slot == null && slots.size() < MOST) {
      slot = slots.size();
      slots.put(name, slot);
    }
    if (slot != null) {
      terms = slot < terms.length ? terms : Arrays.copyOf(terms, 2 * slot);
      terms[slot] = term;
    }
  }

  /** Adds the other's states to this one. What only one of them has set is taken as it is. */
  void join(Locals other) {
    if (other.dead) {
      return;
    }
    if (dead) {
      terms = other.terms.clone();
      condition = other.condition;
      dead = false;
      return;
    }
    terms = terms.length < other.terms.length ? Arrays.copyOf(terms, other.terms.length) : terms;
    for (int slot = 0; slot < other.terms.length; slot++) {
      Term own = terms[slot];
      Term theirs = other.terms[slot];
      if (theirs != null && own != theirs) {
        terms[slot] = own == null ? theirs : either(own, theirs);
      }
    }
    condition = Condition.common(condition, other.condition);
  }

  /** The two outcomes of a guard make up what it was given. */
  private static Term either(Term one, Term other) {
    if (one instanceof Term.Only first
        && other instanceof Term.Only second
        && first.value() == second.value()) {
      int types = first.types() | second.types();
      return types == Types.ANY ? first.value() : new Term.Only(first.value(), types);
    }
    return Term.either(one, other);
  }
}
