package castfix.analysis.graph;

import castfix.analysis.builtin.PcrePattern;
import castfix.analysis.summary.Term;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;

/** Follows the terms that make new text. */
record Strings(Walk walk) {

  /** Returns false for any other term. */
  boolean follow(Term term, Demand demand) {
    if (term instanceof Term.Derived derived) {
      if (demand.keys().contains(AnyKey.KEYS)
          || (demand.keys().isEmpty() && (derived.types() & Types.STRING) == 0)) {
        walk.search.meetUnknown(demand.keys().isEmpty() ? derived.types() : Types.ANY, demand);
      } else {
        walk.visit(derived.value(), demand.derived());
      }
    } else if (term instanceof Term.Text text) {
      joined(text, demand);
    } else if (term instanceof Term.Groups groups) {
      captured(groups, demand);
    } else {
      return false;
    }
    return true;
  }

  private void joined(Term.Text text, Demand demand) {
    if (!demand.keys().isEmpty()) {
      walk.unknown(demand);
      return;
    }
    for (Term part : text.parts()) {
      if (part instanceof Term.Made made
          && made.types() == Types.WORDS
          && made.constant() instanceof String words) {
        walk.search.meet(
            Types.WORDS, Source.CODE, walk.step(made.line(), Step.JOINED, words), demand);
        if (demand.filter().doubts() == 0) {
          return;
        }
      }
    }
    // Even digits and a sign can be put together into something else.
    walk.search.meetUnknown(demand.filter().derived() ? 0 : Types.STRING, demand);
    text.parts().forEach(part -> walk.visit(part, demand.derived()));
  }

  /** A group that can only hold some kinds of text says more than its subject does. */
  private void captured(Term.Groups groups, Demand demand) {
    PcrePattern pattern = PcrePattern.of(Value.ofString(groups.pattern()));
    Object key = demand.keys().size() == 1 ? demand.keys().get(0) : null;
    if (pattern == null || key == null || key instanceof AnyKey) {
      walk.unknown(demand);
      return;
    }
    int types =
        pattern
                .matches(group -> group)
                .get(
                    key instanceof Long number
                        ? Value.ofInt(number)
                        : Value.ofString(key.toString()))
                .types()
            & Types.STRING;
    Demand text = demand.inside();
    if ((types & Types.WORDS) != 0 && (types & Types.DIGITS) != 0) {
      walk.visit(groups.subject(), text.through(text.filter().only(types)).derived());
    } else {
      walk.search.meet(
          types,
          Source.CODE,
          walk.step(groups.line(), "group %s of a pattern", key.toString()),
          text);
    }
  }
}
