package castfix.analysis.graph;

import castfix.analysis.source.Superglobals;
import castfix.analysis.summary.Condition;
import castfix.analysis.summary.Hint;
import castfix.analysis.summary.Routine;
import castfix.analysis.summary.Term;
import castfix.analysis.value.NumericStrings;
import castfix.analysis.value.Types;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows terms back through one routine. */
final class Walk {
  /** Arrays that are nested deeper are not followed. */
  private static final int MOST_KEYS = 4;

  private static final int CONTAINER = Types.ARRAY | Types.OBJECT;

  /**
   * The call through which the search came into a routine, and to which its parameters lead back.
   */
  static final class Entry {
    final Walk caller;
    final Term.Call call;

    Entry(Walk caller, Term.Call call) {
      this.caller = caller;
      this.call = call;
    }
  }

  final Search search;
  final Routine routine;

  /** Null where any call may have started the routine. */
  final @Nullable Entry entry;

  Walk(Search search, Routine routine, @Nullable Entry entry) {
    this.search = search;
    this.routine = routine;
    this.entry = entry;
  }

  void visit(Term term, Demand demand) {
    if (term == Term.Leaf.NOTHING) {
      return;
    }
    if (demand.filter().takes() == 0) {
      search.meetHarmless();
    } else if (term == Term.Leaf.OPAQUE
        || demand.keys().size() > MOST_KEYS
        || demand.filter().doubts() > Filter.MOST_DOUBTS) {
      unknown(demand);
    } else if (term instanceof Term.Either either) {
      if (isNew(term, demand)) {
        either.options().forEach(option -> visit(option, demand));
      }
    } else if (!narrowing(term, demand)
        && !source(term, demand)
        && isNew(term, demand)
        && !array(term, demand)) {
      new Crossings(this).cross(term, demand);
    }
  }

  private boolean isNew(Term term, Demand demand) {
    return search.isNew(term, entry, demand);
  }

  void unknown(Demand demand) {
    search.meetUnknown(Types.ANY, demand);
  }

  Step step(int line, String what, String subject) {
    return new Step(routine.path(), line, what, subject);
  }

  /** The Long or byte String that the term is here. */
  @Nullable Object constantOf(Term term, Demand demand) {
    Term bare = term.bare();
    if (bare instanceof Term.Argument argument) {
      return passedFor(argument.position(), demand);
    }
    return bare instanceof Term.Key
        ? (new Same(bare).equals(demand.loopKey()) ? demand.loopValue() : null)
        : search.links.constantOf(routine, bare);
  }

  private @Nullable Object passedFor(int position, Demand demand) {
    if (entry == null) {
      return demand.given().get(position);
    }
    Routine.Slot slot = routine.slots().get(position);
    Term passed = entry.call.argument(position, slot.name());
    return slot.variadic()
        ? null
        : passed == null
            ? search.links.constantOf(routine, slot.fallback())
            : entry.caller.constantOf(passed, demand);
  }

  private boolean admits(Condition all, Demand demand) {
    for (Condition each = all; each != null; each = each.outer()) {
      Object passed = passedFor(each.position(), demand);
      List<@Nullable Object> constants =
          passed == null
              ? List.of()
              : each.constants().stream()
                  .<@Nullable Object>map(constant -> search.links.constantOf(routine, constant))
                  .toList();
      if (passed != null
          && constants.stream().allMatch(Objects::nonNull)
          && constants.contains(passed) != each.holds()) {
        return false;
      }
    }
    return true;
  }

  private boolean narrowing(Term term, Demand demand) {
    if (term instanceof Term.Only only) {
      if (demand.keys().isEmpty()) {
        visit(only.value(), demand.through(demand.filter().only(only.types())));
      } else if ((only.types() & CONTAINER) != 0) {
        visit(only.value(), demand);
      }
    } else if (term instanceof Term.Typed typed) {
      if (admits(typed.hint(), demand)) {
        visit(typed.value(), declared(typed.hint(), demand));
      }
    } else if (term instanceof Term.Checked checked) {
      boolean vetted = demand.keys().isEmpty() && new Crossings(this).vets(checked.check());
      visit(
          checked.value(),
          vetted ? demand.through(demand.filter().only(~Types.FUZZY_STRING)) : demand);
    } else if (term instanceof Term.When when) {
      if (admits(when.condition(), demand)) {
        visit(when.value(), demand);
      }
    } else {
      return false;
    }
    return true;
  }

  /** Whether what lies behind a declared type matters. If not, the type says all. */
  private boolean admits(Hint hint, Demand demand) {
    if (!demand.keys().isEmpty()) {
      if ((hint.types() & Types.STRING) != 0 && (hint.types() & CONTAINER) == 0) {
        unknown(demand);
      }
      return (hint.types() & CONTAINER) != 0;
    }
    if ((hint.types() & (Types.STRING | Types.ARRAY)) == 0) {
      search.meetUnknown(hint.types(), demand);
    }
    return (hint.types() & (Types.STRING | Types.ARRAY)) != 0;
  }

  /** A number may be coerced to a declared string. A docblock stops nothing, but raises a doubt. */
  static Demand declared(Hint hint, Demand demand) {
    if (!demand.keys().isEmpty()) {
      return (hint.documented() & CONTAINER) == 0
              || (hint.className() != null && (hint.types() & Types.ARRAY) == 0)
          ? demand.guessing()
          : demand;
    }
    Filter filter =
        demand
            .filter()
            .only(hint.types() | ((hint.types() & Types.STRING) == 0 ? 0 : Types.NUMBER));
    return demand.through(
        (hint.documented() & filter.takes()) == 0 && filter.takes() != Types.NULL
            ? filter.guessing()
            : filter);
  }

  private boolean source(Term term, Demand demand) {
    List<Object> keys = demand.keys();
    if (term == Term.Leaf.VETTED) {
      search.meetHarmless();
    } else if (term instanceof Term.Made made) {
      if (keys.isEmpty()) {
        search.meet(
            made.types(),
            Source.CODE,
            made.constant() instanceof String text
                ? step(made.line(), Step.LITERAL, text)
                : step(
                    made.line(),
                    "%s",
                    !made.label().isEmpty()
                        ? made.label()
                        : made.types() == Types.NULL ? "null" : "a literal"),
            isMiss(made) ? demand.guessing() : demand);
      } else if ((made.types() & CONTAINER) != 0) {
        unknown(demand);
      }
    } else if (term instanceof Term.Input input) {
      input(
          input.label().startsWith("$") || input.label().startsWith("filter_")
              ? Source.REQUEST
              : Source.STORED,
          input.label(),
          input.line(),
          demand);
    } else if (term instanceof Term.Argument argument) {
      new Crossings(this).parameter(argument.position(), demand);
    } else if (term instanceof Term.Instance) {
      search.meetUnknown(keys.isEmpty() ? Types.OBJECT : Types.ANY, demand);
    } else {
      return false;
    }
    return true;
  }

  /** What a look-up by name gives for a name that it lacks says nothing of this name. */
  private boolean isMiss(Term.Made made) {
    return made.types() == Types.EMPTY_STRING
        && entry != null
        && entry.call.arguments().stream()
            .anyMatch(
                argument ->
                    argument instanceof Term.Made name && name.constant() instanceof String);
  }

  void input(Source source, String label, int line, Demand demand) {
    List<Object> keys = demand.keys();
    boolean superglobal = Superglobals.isInput(label);
    if (superglobal
        && !demand.filter().derived()
        && !keys.isEmpty()
        && keys.get(keys.size() - 1) instanceof Field
        && keys.size() > 1) {
      // A request holds no objects.
      search.meetHarmless();
      return;
    }
    if (!keys.isEmpty()
        && (Superglobals.isNumber(label, keys.get(keys.size() - 1))
            || (keys.contains(AnyKey.KEYS) && !superglobal))) {
      search.meetHarmless();
      return;
    }
    search.meet(
        superglobal && keys.isEmpty() ? Types.ARRAY : Types.STRING | Types.ARRAY,
        source,
        step(line, "%s", label),
        (source == Source.REQUEST ? keys.size() > 1 : !keys.isEmpty() || demand.filter().derived())
            ? demand.guessing()
            : demand);
  }

  private boolean array(Term term, Demand demand) {
    if (term instanceof Term.Element element) {
      Object key = constantOf(element.key(), demand);
      boolean each =
          element.key().bare() instanceof Term.Key own
              && new Same(own.array().bare()).equals(new Same(element.array().bare()));
      if (!new Crossings(this).offset(element, demand)) {
        visit(element.array(), demand.under(key != null ? key : each ? AnyKey.EACH : AnyKey.SOME));
      }
    } else if (term instanceof Term.Key key) {
      if (demand.keys().isEmpty()) {
        visit(key.array(), demand.under(AnyKey.KEYS));
      }
    } else if (term instanceof Term.Items items) {
      items(items, demand);
    } else if (term instanceof Term.Store store) {
      store(store, demand);
    } else {
      return new Strings(this).follow(term, demand);
    }
    return true;
  }

  private void items(Term.Items items, Demand demand) {
    Object key = demand.keys().isEmpty() ? null : demand.keys().get(0);
    if (key == null) {
      search.meet(Types.ARRAY, Source.CODE, step(items.line(), "%s", "an array"), demand);
    } else if (key == AnyKey.KEYS) {
      items
          .elements()
          .keySet()
          .forEach(
              own ->
                  visit(
                      own instanceof String text
                          ? new Term.Made(NumericStrings.classify(text), text, "", items.line())
                          : Term.Leaf.VETTED,
                      demand.inside()));
    } else if (key instanceof AnyKey) {
      boolean list = items.elements().containsKey(0L);
      Demand inner = key == AnyKey.EACH || list ? demand.inside() : demand.inside().guessing();
      items.elements().values().forEach(element -> visit(element, inner));
    } else {
      visit(items.elements().getOrDefault(Field.plain(key), Term.Leaf.NOTHING), demand.inside());
    }
  }

  private void store(Term.Store store, Demand demand) {
    if (demand.keys().isEmpty()) {
      search.meetUnknown(CONTAINER, demand);
      return;
    }
    Object wanted = Field.plain(demand.keys().get(0));
    Term key = store.key();
    Object constant = key == null ? null : constantOf(key, demand);
    Demand inner = demand.inside();
    if (wanted == AnyKey.KEYS) {
      visit(key == null ? Term.Leaf.VETTED : key, inner);
    } else if (wanted == AnyKey.EACH
        || wanted.equals(constant)
        || (key == null && !(wanted instanceof String))) {
      visit(store.value(), inner);
    } else if (wanted == AnyKey.SOME) {
      visit(store.value(), inner.guessing());
    } else if (key != null
        && key.bare() instanceof Term.Element one
        && one.array().bare() instanceof Term.Items list
        && list.elements().values().stream().allMatch(Term.Made.class::isInstance)) {
      boolean listed =
          list.elements().values().stream()
              .anyMatch(each -> wanted.equals(constantOf(each, demand)));
      visit(listed ? store.value() : Term.Leaf.NOTHING, inner);
    } else if (key != null && constant == null) {
      Term bare = key.bare();
      visit(
          store.value(),
          bare instanceof Term.Key
              ? inner.where(bare, wanted)
              : bare instanceof Term.Argument argument && entry == null
                  ? inner.where(Map.of(argument.position(), wanted))
                  : inner.guessing());
    }
    if (!wanted.equals(constant)) {
      visit(store.before(), demand);
    }
  }
}
