package castfix.analysis.graph;

import castfix.analysis.index.NameUses;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.Names;
import castfix.analysis.summary.ClassOutline;
import castfix.analysis.summary.Placed;
import castfix.analysis.summary.Routine;
import castfix.analysis.summary.Term;
import castfix.analysis.summary.Write;
import castfix.analysis.value.Shape;
import castfix.lexer.Bytes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Joins calls to the routines that they may run, and reads to the writes that they may see. */
final class Links {
  /** A method with more overrides than this is known only by its own body. */
  private static final int MOST_HEIRS = 24;

  /** A name that more files than this use belongs to too many things to be worth the search. */
  private static final int MOST_FILES = 400;

  /** So many scripts that set a variable have it each for itself. */
  private static final int MOST_SCRIPTS = 3;

  final Classes classes;
  final Database database;

  private final ProjectIndex index;
  private final Summaries summaries;
  private final Receivers receivers = new Receivers(this);
  private final Memo<String, List<Routine>> functions = new Memo<>();
  private final Memo<Same, List<Routine>> targets = new Memo<>();
  private final Memo<List<Object>, List<Routine>> overrides = new Memo<>();
  private final Memo<String, Map<Routine, List<Placed<Term.Call>>>> callers = new Memo<>();
  private final Memo<String, Map<ClassOutline, List<Write>>> propertyWrites = new Memo<>();
  private final Memo<String, List<Write>> globalWrites = new Memo<>();

  Links(ProjectIndex index, Summaries summaries) {
    this.index = index;
    this.summaries = summaries;
    this.classes = new Classes(index, summaries);
    this.database = new Database(index, summaries, classes);
  }

  Receivers.@Nullable Guess classOf(Routine routine, @Nullable Term receiver) {
    return receiver == null ? null : receivers.of(routine, receiver);
  }

  private @Nullable ClassOutline outline(
      Receivers.@Nullable Guess known, String alias, String member, Routine from) {
    return known != null
        ? classes.find(known.name(), known.from())
        : member.startsWith("__") ? null : classes.guess(alias, member, from.path());
  }

  /** The function or method that a call names, without its overrides. */
  @Nullable Routine declarationOf(
      Routine routine, Term.Call call, Receivers.@Nullable Guess receiver) {
    String name = Bytes.lower(call.name());
    if (call.receiver() == null) {
      List<Routine> declared =
          functions.get(
              name,
              unused ->
                  index.declaring(Names.Kind.FUNCTION, name).stream()
                      .flatMap(
                          path ->
                              summaries.of(path).functions().getOrDefault(name, List.of()).stream())
                      .toList());
      // An empty stand-in says nothing of the real function.
      List<Routine> all =
          declared.stream().allMatch(Routine::isEmpty)
              ? declared
              : declared.stream().filter(function -> !function.isEmpty()).toList();
      List<Routine> own =
          all.stream().filter(function -> function.qualifiedName().equals(call.alias())).toList();
      List<Routine> found =
          own.isEmpty()
              ? all.stream().filter(function -> function.qualifiedName().equals(name)).toList()
              : own;
      return found.isEmpty()
          ? null
          : Summaries.nearest(found, Routine::path, routine.path()).get(0);
    }
    ClassOutline owner = outline(receiver, call.alias(), name, routine);
    return owner == null ? null : classes.method(owner, name);
  }

  List<Routine> targets(Routine routine, Term.Call call) {
    return targets.get(
        new Same(call),
        unused -> {
          Receivers.Guess receiver = classOf(routine, call.receiver());
          Routine declared = declarationOf(routine, call, receiver);
          Set<Routine> all = new LinkedHashSet<>(declared == null ? List.of() : List.of(declared));
          String name = Bytes.lower(call.name());
          boolean open =
              call.receiver() != null
                  && !(receiver != null && receiver.exact())
                  && !(declared != null && declared.isPrivate());
          ClassOutline owner = open ? outline(receiver, call.alias(), name, routine) : null;
          if (owner != null) {
            all.addAll(overrides.get(List.of(owner, name), key -> overrides(owner, name)));
          }
          return List.copyOf(all);
        });
  }

  private List<Routine> overrides(ClassOutline owner, String name) {
    List<Path> files = index.using(NameUses.Use.DECLARED, name);
    List<ClassOutline> heirs =
        files.size() == 1
                && owner.methods().containsKey(name)
                && summaries.of(owner.path()).classes().size() == 1
            ? null
            : classes.heirs(owner, MOST_HEIRS);
    return heirs == null
        ? List.of()
        : heirs.stream().map(heir -> classes.method(heir, name)).filter(Objects::nonNull).toList();
  }

  List<Placed<Term.Call>> callersOf(Routine routine) {
    String name = Bytes.lower(routine.name());
    String className = routine.className();
    ClassOutline owner =
        className != null && name.equals("__construct")
            ? classes.find(className, routine.path())
            : null;
    if (owner == null) {
      return (routine.isPrivate() ? calls(name, List.of(routine.path())) : callsOf(name))
          .getOrDefault(routine, List.of());
    }
    List<ClassOutline> family = new ArrayList<>(List.of(owner));
    family.addAll(Objects.requireNonNullElse(classes.heirs(owner, MOST_HEIRS), List.of()));
    List<Placed<Term.Call>> all =
        new ArrayList<>(
            calls(name, family.stream().map(ClassOutline::path).distinct().toList())
                .getOrDefault(routine, List.of()));
    family.stream()
        .map(member -> Names.shortName(member.name()))
        .distinct()
        .forEach(
            created -> {
              all.addAll(callsOf(created).getOrDefault(routine, List.of()));
              all.addAll(calls(created, List.of(owner.path())).getOrDefault(routine, List.of()));
            });
    return all;
  }

  /** Whether the routine may also be called in a way that {@link #callersOf} does not list. */
  boolean mayBeCallback(Routine routine) {
    String name =
        routine.name().equalsIgnoreCase("__construct")
            ? Names.shortName(Objects.requireNonNullElse(routine.className(), ""))
            : routine.name();
    return name.startsWith("__") || !index.using(NameUses.Use.QUOTED, name).isEmpty();
  }

  private Map<Routine, List<Placed<Term.Call>>> callsOf(String name) {
    return callers.get(name, unused -> calls(name, few(index.using(NameUses.Use.CALLED, name))));
  }

  private static List<Path> few(List<Path> files) {
    return files.size() > MOST_FILES ? List.of() : files;
  }

  private Map<Routine, List<Placed<Term.Call>>> calls(String name, List<Path> files) {
    Map<Routine, List<Placed<Term.Call>>> byTarget = new HashMap<>();
    for (Path path : files) {
      for (Placed<Term.Call> call : summaries.of(path).calls().getOrDefault(name, List.of())) {
        targets(call.routine(), call.term())
            .forEach(
                target -> byTarget.computeIfAbsent(target, unused -> new ArrayList<>()).add(call));
      }
    }
    return byTarget;
  }

  /** The class of the object whose property the term names. */
  @Nullable ClassOutline ownerOf(
      Routine routine, Term.Property property, Receivers.@Nullable Guess receiver) {
    return outline(receiver, property.alias(), "$" + property.name(), routine);
  }

  /** What the class, and those that it inherits from, store in a property of their own. */
  List<Write> writesInside(ClassOutline owner, String name) {
    return classes.lineage(owner).stream()
        .flatMap(
            outline ->
                summaries.of(outline.path()).writes().getOrDefault(name, List.of()).stream()
                    .filter(
                        write ->
                            write.target() instanceof Term.Property target
                                && target.receiver() instanceof Term.Instance instance
                                && instance.className().equals(outline.name())))
        .toList();
  }

  /** The writes that an object of the class may have had, in the property of that name. */
  List<Write> writesTo(ClassOutline owner, String name) {
    List<Path> files =
        name.startsWith("::") ? List.of() : few(index.using(NameUses.Use.WRITTEN, name));
    if (files.isEmpty()) {
      List<Write> own = writesInside(owner, name);
      return name.startsWith("::") && !own.isEmpty() ? own.subList(0, 1) : own;
    }
    List<Write> all = new ArrayList<>();
    propertyWrites
        .get(name, unused -> byOwner(name, files))
        .forEach(
            (writer, writes) -> {
              if (classes.lineage(owner).contains(writer)
                  || classes.lineage(writer).contains(owner)) {
                all.addAll(writes);
              }
            });
    return all;
  }

  private Map<ClassOutline, List<Write>> byOwner(String name, List<Path> files) {
    Map<ClassOutline, List<Write>> byOwner = new LinkedHashMap<>();
    for (Path path : files) {
      for (Write write : summaries.of(path).writes().getOrDefault(name, List.of())) {
        ClassOutline owner =
            write.target() instanceof Term.Property target
                ? ownerOf(write.routine(), target, classOf(write.routine(), target.receiver()))
                : null;
        if (owner != null) {
          byOwner.computeIfAbsent(owner, unused -> new ArrayList<>()).add(write);
        }
      }
    }
    return byOwner;
  }

  /** The writes to a global, a static variable or a constant. */
  List<Write> writesTo(String name, Path from, boolean inScript) {
    if (name.contains("@")) {
      return summaries.of(from).writes().getOrDefault(name, List.of());
    }
    List<Write> all =
        globalWrites.get(
            name,
            unused ->
                few(
                        name.startsWith("$")
                            ? index.using(NameUses.Use.GLOBAL, name.substring(1))
                            : index.declaring(Names.Kind.CONSTANT, name))
                    .stream()
                    .flatMap(
                        path -> summaries.of(path).writes().getOrDefault(name, List.of()).stream())
                    .filter(write -> write.target() instanceof Term.Global)
                    .toList());
    return inScript && all.stream().filter(write -> !write.shared()).count() > MOST_SCRIPTS
        ? all.stream().filter(Write::shared).toList()
        : all;
  }

  /** The Long or byte String that a literal or a constant is. */
  @Nullable Object constantOf(Routine routine, Term term) {
    Term bare = term.bare();
    List<Write> writes = List.of();
    if (bare instanceof Term.Global global && !global.name().startsWith("$")) {
      writes = writesTo(global.name(), routine.path(), false);
    } else if (bare instanceof Term.Property constant && constant.name().startsWith("::")) {
      ClassOutline owner = ownerOf(routine, constant, classOf(routine, constant.receiver()));
      writes = owner == null ? List.of() : writesTo(owner, constant.name());
    }
    return (writes.size() == 1 ? writes.get(0).value() : bare) instanceof Term.Made made
            && made.constant() != null
        ? Shape.keyOf(made.constant())
        : null;
  }
}
