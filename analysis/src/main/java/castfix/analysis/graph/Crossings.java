package castfix.analysis.graph;

import castfix.analysis.index.Listed;
import castfix.analysis.index.NameUses;
import castfix.analysis.index.Role;
import castfix.analysis.schema.Column;
import castfix.analysis.schema.Selection;
import castfix.analysis.schema.SqlText;
import castfix.analysis.schema.Vocabulary;
import castfix.analysis.summary.ClassOutline;
import castfix.analysis.summary.Hint;
import castfix.analysis.summary.Placed;
import castfix.analysis.summary.Routine;
import castfix.analysis.summary.Term;
import castfix.analysis.summary.Write;
import castfix.analysis.value.Types;
import castfix.lexer.Bytes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows the terms that lead out of a routine: calls, parameters, properties and globals. */
record Crossings(Walk walk) {
  /** Of more overrides than this, any one is a guess. */
  private static final int MOST_SURE_TARGETS = 3;

  /** A property stands for all objects of its class, so a way through more is a guess. */
  private static final int MOST_SURE_STORES = 2;

  /** A call or a property, as the lists of inputs and guards see it. */
  private record Use(Crossings at, @Nullable Term receiver, String alias, String name)
      implements Listed.Subject {
    @Override
    public boolean isFunction(String qualified) {
      return receiver == null && (qualified.equals(alias) || qualified.equals(name));
    }

    @Override
    public boolean isOn(String variable) {
      return receiver != null
          && variable.equals("$" + alias)
          && !(receiver.bare() instanceof Term.Instance);
    }

    @Override
    public boolean isOf(String className) {
      Receivers.Guess guess = at.links().classOf(at.walk.routine, receiver);
      ClassOutline outline =
          guess == null ? null : at.links().classes.find(guess.name(), guess.from());
      return guess != null
          && (guess.name().equals(className)
              || (outline != null && at.links().classes.isOf(outline, className::equals)));
    }

    boolean has(Role role) {
      return at.walk.search.listed.has(role, name, this);
    }
  }

  private Links links() {
    return walk.search.links;
  }

  private Use use(Term.Call call) {
    return new Use(this, call.receiver(), call.alias(), Bytes.lower(call.name()));
  }

  void cross(Term term, Demand demand) {
    if (term instanceof Term.Call call) {
      call(call, demand);
    } else if (term instanceof Term.Output output) {
      results(
          output.call(), links().targets(walk.routine, output.call()), output.position(), demand);
    } else if (term instanceof Term.Property property) {
      property(property, demand);
    } else if (term instanceof Term.Global global) {
      global(global.name(), demand);
    }
  }

  /** Whether the search is yet to follow this part of a declaration, on behalf of anyone. */
  private boolean isNew(Object subject, Object member, Demand demand) {
    return !walk.search.isOver()
        && walk.search.isNew(
            List.of(subject, member, demand.keys(), demand.filter(), demand.given()));
  }

  private void global(String name, Demand demand) {
    boolean inScript = walk.routine.name().isEmpty() && name.startsWith("$");
    if (!walk.search.seeksNull()
        && isNew(name.contains("@") ? walk.routine.path() : inScript, name, demand)) {
      List<Write> writes = links().writesTo(name, walk.routine.path(), inScript);
      walk.search.meetUnknown(writes.isEmpty() || inScript ? Types.ANY : 0, demand);
      stored(writes, Hint.NONE, name.replaceFirst("@.*", ""), demand);
    }
  }

  /** A property without a type or a default is null until it is set. */
  private void unset(ClassOutline owner, String name, Demand demand) {
    ClassOutline declarer = links().classes.declarer(owner, name);
    Hint hint = declarer == null ? null : declarer.properties().get(name);
    List<Write> writes = links().writesInside(owner, name);
    boolean onlyBySetters =
        !writes.isEmpty()
            && writes.stream()
                .allMatch(
                    write ->
                        write.value().bare() instanceof Term.Argument
                            && !write.routine().name().equalsIgnoreCase("__construct")
                            && !write.routine().equals(walk.routine)
                            && !links().isCalledInside(write.routine()));
    if (declarer != null
        && hint != null
        && hint.types() == Types.ANY
        && demand.keys().isEmpty()
        && onlyBySetters) {
      walk.search.meet(
          Types.NULL,
          Source.CODE,
          new Step(
              declarer.path(), declarer.line(), "the null in $%s, which no constructor sets", name),
          demand);
    }
  }

  private void stored(ClassOutline owner, String name, boolean mapped, Demand demand) {
    if (walk.search.seeksNull()) {
      unset(owner, name, demand);
    } else if (isNew(owner, name, demand)) {
      ClassOutline declarer = links().classes.declarer(owner, name);
      boolean constant = name.startsWith("::");
      List<Path> files = constant ? List.of() : links().writersOf(owner, name, walk.search.width());
      List<Write> writes =
          constant
              ? links().definitionOf(owner, name)
              : files == null
                  ? links().writesInside(owner, name)
                  : files.stream()
                      .flatMap(file -> links().writesTo(owner, name, file).stream())
                      .toList();
      walk.search.meetUnknown(files == null ? Types.ANY : 0, demand);
      Hint hint =
          declarer == null ? Hint.NONE : declarer.properties().getOrDefault(name, Hint.NONE);
      // Objects that are filled from an array are many, and most are filled from another.
      stored(
          constant ? List.of() : links().writesInside(owner, NameUses.COMPUTED),
          Hint.NONE,
          "$" + name,
          Walk.declared(hint, demand).guessing().under(name));
      // A property that only has its default is set in some way that is not seen.
      walk.search.meetUnknown(
          mapped || writes.stream().anyMatch(write -> constant || !write.routine().name().isEmpty())
              ? 0
              : Types.ANY,
          demand);
      stored(writes, hint, constant ? name.substring(2) : "$" + name, demand);
    }
  }

  private void stored(List<Write> writes, Hint hint, String name, Demand read) {
    boolean far =
        read.steps().stream().filter(step -> step.what().equals(Step.STORED)).count()
            >= MOST_SURE_STORES;
    Demand demand = far && name.startsWith("$") ? read.guessing() : read;
    for (Write write : writes) {
      Walk writer = new Walk(walk.search, write.routine(), null);
      walk.search.later(
          writer,
          new Term.Typed(write.value(), hint),
          demand.elsewhere().after(writer.step(write.line(), Step.STORED, name)));
    }
  }

  /** Goes back to the one call that the search came in by, or else to all of them. */
  void parameter(int index, Demand whole) {
    Routine routine = walk.routine;
    Routine.Slot slot = routine.slots().get(index);
    Walk.Entry entry = walk.entry;
    Object key = slot.variadic() && !whole.keys().isEmpty() ? whole.keys().get(0) : null;
    Demand demand = key == null ? whole : whole.inside();
    int position = index + (key instanceof Long later ? later.intValue() : 0);
    if (slot.variadic()
        && (key == null || key instanceof String || key == AnyKey.KEYS || position < index)) {
      walk.unknown(demand);
    } else if (entry != null) {
      walk.search.meetUnknown(slot.variadic() ? Types.ANY : 0, demand);
      Term argument = entry.call.argument(position, slot.name());
      (argument == null ? walk : entry.caller)
          .visit(argument == null ? slot.fallback() : argument, demand);
    } else if (isNew(routine, position, demand)) {
      List<Links.Caller> callers = links().callersOf(routine, walk.search.width());
      walk.search.meetUnknown(
          callers == null || slot.variadic() || links().mayBeCallback(routine) ? Types.ANY : 0,
          demand);
      walk.search.later(
          () ->
              fromCallers(
                  callers != null
                      ? callers
                      : List.of(new Links.Caller(routine.path(), Bytes.lower(routine.name()))),
                  position,
                  demand));
    }
  }

  /** A variadic parameter takes all the later positions. */
  private Routine.Slot slotAt(int position) {
    return walk.routine.slots().get(Math.min(position, walk.routine.slots().size() - 1));
  }

  /** Follows an element of an object that has {@code offsetGet}, and says whether it has. */
  boolean offset(Term.Element element, Demand demand) {
    if (!(element.key() instanceof Term.Made key) || key.line() == 0 || walk.search.seeksNull()) {
      return false;
    }
    Term holder = element.array().bare();
    boolean typed = element.array() instanceof Term.Typed known && known.hint().className() != null;
    Receivers.Guess guess =
        typed || holder instanceof Term.Instance || holder instanceof Term.Property
            ? links().classOf(walk.routine, element.array())
            : null;
    ClassOutline owner = guess == null ? null : links().classes.find(guess.name(), guess.from());
    Routine getter = owner == null ? null : links().classes.method(owner, "offsetget");
    if (getter != null) {
      results(
          new Term.Call(null, "", "offsetGet", List.of(element.key()), List.of(), key.line()),
          List.of(getter),
          -1,
          demand);
    }
    return getter != null;
  }

  /** Each file is read only if those before it gave no way. */
  private void fromCallers(List<Links.Caller> callers, int position, Demand demand) {
    boolean called = false;
    boolean omitted = false;
    for (Links.Caller caller : callers) {
      for (Placed<Term.Call> call :
          walk.search.isOver()
              ? List.<Placed<Term.Call>>of()
              : links().calls(caller, walk.routine)) {
        called = true;
        omitted |= passed(call, position, demand);
      }
    }
    walk.search.meetUnknown(called ? 0 : Types.ANY, demand);
    if (omitted || (!called && demand.given().isEmpty())) {
      Routine.Slot slot = slotAt(position);
      walk.visit(
          slot.fallback(),
          demand.after(walk.step(slot.line(), "is the default of $%s", slot.name())));
    }
  }

  /**
   * Follows a call's argument, unless it goes with other constants. Says whether it is left out.
   */
  private boolean passed(Placed<Term.Call> caller, int position, Demand demand) {
    List<Routine.Slot> slots = walk.routine.slots();
    Walk outer = new Walk(walk.search, caller.routine(), null);
    Demand own = demand.elsewhere();
    for (Map.Entry<Integer, Object> given : demand.given().entrySet()) {
      Term key =
          Objects.requireNonNullElse(
                  caller.term().argument(given.getKey(), slots.get(given.getKey()).name()),
                  Term.Leaf.OPAQUE)
              .bare();
      Object constant = outer.constantOf(key, own);
      if (constant != null && !constant.equals(given.getValue())) {
        return false;
      }
      own =
          constant != null
              ? own
              : key instanceof Term.Argument argument
                  ? own.where(Map.of(argument.position(), given.getValue()))
                  : key instanceof Term.Key ? own.where(key, given.getValue()) : own.guessing();
    }
    Term argument = caller.term().argument(position, slotAt(position).name());
    if (argument != null) {
      boolean constructs = walk.routine.name().equalsIgnoreCase("__construct");
      outer.visit(
          argument,
          own.after(
              outer.step(
                  caller.term().line(),
                  constructs ? "is passed to a constructor" : "is passed to %s()",
                  walk.routine.name())));
    }
    return argument == null;
  }

  /** Whether a call that came out true has checked the form of its first argument. */
  boolean vets(Term.Call check) {
    return use(check).has(Role.GUARD)
        || links().targets(walk.routine, check).stream().anyMatch(target -> target.vets(0));
  }

  private void call(Term.Call call, Demand demand) {
    if (walk.search.isOver() || walk.search.seeksNull()) {
      return;
    }
    Use use = use(call);
    Selection selection = links().database.selectedBy(call);
    String fetches = Vocabulary.CALL.kindOf(use.name);
    boolean fromDatabase =
        selection == null
            && (use.has(Role.DATABASE) || SqlText.takesQuery(call) || fetches.startsWith("row"));
    if (fromDatabase && isNumberColumn(demand)) {
      walk.search.meetHarmless();
    } else if (selection != null) {
      selected(selection, call.line(), fetched(Vocabulary.resultOf(use.name), demand));
    } else if (use.has(Role.INPUT) || use.has(Role.STORED)) {
      walk.input(
          use.has(Role.INPUT) ? Source.REQUEST : Source.STORED,
          call.name() + "()",
          call.line(),
          demand);

    } else if (!call.arguments().isEmpty() && use.has(Role.CLEANER)) {
      walk.visit(call.arguments().get(0), demand);
    } else if (walk.search.listed.conversion(use.name, use) != null || SqlText.takesQuery(call)) {
      walk.unknown(demand);
    } else {
      List<Routine> targets =
          use.has(Role.DATABASE) ? List.of() : links().targets(walk.routine, call);
      Term subject = call.receiver() != null ? call.receiver() : call.argument(0, "");
      if (subject != null
          && !fetches.isEmpty()
          && (targets.isEmpty()
              || (call.receiver() != null && links().classOf(walk.routine, subject) == null))) {
        walk.visit(subject, fetched(fetches, demand));
      } else {
        results(call, targets, -1, demand);
      }
    }
  }

  /** Without its query, a column is taken to be like all those of its name. */
  private boolean isNumberColumn(Demand demand) {
    List<Object> keys = demand.keys();
    return !keys.isEmpty()
        && (demand.filter().takes() & Types.NUMBER) == 0
        && Field.plain(keys.get(keys.size() - 1)) instanceof String name
        && links().database.isNumberEverywhere(name);
  }

  private static Demand fetched(String kind, Demand demand) {
    return switch (kind) {
      case "first" -> demand.under(0L);
      case "row", "rows" -> demand.keys().isEmpty() ? demand.under(AnyKey.KEYS) : demand;
      case "column" -> demand.keys().size() == 1 ? demand.at(List.of(0L)) : demand;
      default -> demand;
    };
  }

  /** However a wrapper nests its rows, the last key names the column. */
  private void selected(Selection selection, int line, Demand demand) {
    List<Object> keys = demand.keys();
    Object key = keys.isEmpty() ? AnyKey.EACH : keys.get(keys.size() - 1);
    Column column =
        key instanceof AnyKey
            ? (key == AnyKey.KEYS ? null : selection.only())
            : selection.get(Field.plain(key));
    if ((column == null || !column.isKnown()) && isNumberColumn(demand)) {
      walk.search.meetHarmless();
    } else {
      column(column, walk.step(line, "is selected", ""), demand);
    }
  }

  private void column(@Nullable Column column, Step read, Demand demand) {
    if (column == null || !column.isKnown()) {
      walk.unknown(demand);
      return;
    }
    Path path = column.path();
    walk.search.meet(
        column.types(),
        column.isText() ? Source.STORED : Source.CODE,
        path == null
            ? walk.step(read.line(), "%s in SQL", column.label())
            : new Step(path, column.line(), "the column %s", column.label()),
        path == null ? demand : demand.after(read));
  }

  private void results(Term.Call call, List<Routine> targets, int position, Demand demand) {
    if (targets.isEmpty()) {
      walk.unknown(demand);
    }
    for (Routine target : targets) {
      Term result =
          position < 0 ? new Term.Typed(target.result(), target.hint()) : target.output(position);
      if (!isInside(target)) {
        walk.search.later(
            new Walk(walk.search, target, new Walk.Entry(walk, call)),
            result,
            (targets.size() > MOST_SURE_TARGETS ? demand.guessing() : demand)
                .after(
                    walk.step(
                        call.line(),
                        position < 0 ? "is returned by %s()" : "is set by %s()",
                        target.name())));
      }
    }
  }

  /** Whether the search has come through the routine twice on its way here. */
  private boolean isInside(Routine target) {
    int times = 0;
    for (Walk at = walk; at.entry != null; at = at.entry.caller) {
      times += at.routine.equals(target) ? 1 : 0;
    }
    return times > 1;
  }

  private void property(Term.Property property, Demand demand) {
    String name = property.name();
    if (new Use(this, property.receiver(), property.alias(), "$" + Bytes.lower(name))
        .has(Role.INPUT)) {
      walk.input(Source.REQUEST, "the property $" + name, property.line(), demand);
      return;
    }
    Receivers.Guess receiver = links().classOf(walk.routine, property.receiver());
    ClassOutline owner = links().ownerOf(walk.routine, property, receiver);
    if (receiver == null
        || (owner == null && !name.startsWith("::"))
        || property.receiver() instanceof Term.Store) {
      // It may be a row, or an object that was decoded or cast from an array.
      walk.visit(
          property.receiver(),
          owner == null || property.receiver() instanceof Term.Store
              ? demand.under(new Field(name))
              : demand.under(new Field(name)).guessing());
    }
    if (owner == null) {
      if (name.startsWith("::")) {
        walk.unknown(demand);
      }
      return;
    }
    Column column = demand.keys().isEmpty() ? links().database.columnOf(owner, name) : null;
    Routine getter =
        links().classes.declarer(owner, name) == null
            ? links().classes.method(owner, "__get")
            : null;
    if (column != null) {
      column(column, walk.step(property.line(), "is read as $%s", name), demand);
    } else if (getter != null) {
      Term key = new Term.Made(Types.WORDS, name, "", property.line());
      results(
          new Term.Call(null, "", "__get", List.of(key), List.of(), property.line()),
          List.of(getter),
          -1,
          demand);
    }
    if (column == null
        || !links().database.isModel(owner)
        || !links().database.isCast(owner, name)) {
      stored(owner, name, column != null, demand);
    }
  }
}
