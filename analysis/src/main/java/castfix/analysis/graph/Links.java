package castfix.analysis.graph;

import castfix.analysis.index.Memo;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins calls to the routines that they may run, and reads to the writes that they may see. */
final class Links {
  /** A method with more overrides than this is known only by its own body. */
  private static final int MOST_HEIRS = 24;

  /** So many files may be searched for the writes to a global. */
  private static final int MOST_FILES = 40;

  /** So many scripts that set a variable have it each for itself. */
  private static final int MOST_SCRIPTS = 3;

  final Classes classes;
  final Database database;

  private final ProjectIndex index;
  private final Summaries summaries;
  private final Receivers receivers;
  private final Memo<String, List<Routine>> functions;
  private final Memo<Same, List<Routine>> targets;
  private final Memo<List<Object>, List<Routine>> overrides;

  private final Memo<Same, Optional<ClassOutline>> owners;
  private final Memo<String, List<Write>> globalWrites;

  Links(ProjectIndex index, Summaries summaries) {
    this.index = index;
    this.functions = new Memo<>(index.reads());
    this.targets = new Memo<>(index.reads());
    this.overrides = new Memo<>(index.reads());
    this.owners = new Memo<>(index.reads());
    this.globalWrites = new Memo<>(index.reads());
    this.summaries = summaries;
    this.receivers = new Receivers(this, index);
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

  /** A file, and a name under which it may call a routine. */
  record Caller(Path file, String name) {}

  /** Where the routine may be called, or null if that is in more than so many files. */
  @Nullable List<Caller> callersOf(Routine routine, int most) {
    String name = Bytes.lower(routine.name());
    String className = routine.className();
    ClassOutline owner =
        className != null && name.equals("__construct")
            ? classes.find(className, routine.path())
            : null;
    Set<Caller> callers = new LinkedHashSet<>(List.of(new Caller(routine.path(), name)));
    List<String> names = new ArrayList<>(owner == null ? List.of(name) : List.of());
    if (owner != null) {
      List<ClassOutline> family = new ArrayList<>(List.of(owner));
      family.addAll(
          Objects.requireNonNullElse(classes.heirs(owner, Math.min(most, MOST_HEIRS)), List.of()));
      for (ClassOutline member : family) {
        names.add(Names.shortName(member.name()));
        callers.add(new Caller(member.path(), name));
        callers.add(new Caller(member.path(), Names.shortName(member.name())));
      }
    }
    for (String called : routine.isPrivate() ? List.<String>of() : names) {
      List<Path> files = index.using(NameUses.Use.CALLED, called);
      if (callers.size() + files.size() > most) {
        return null;
      }
      files.forEach(file -> callers.add(new Caller(file, called)));
    }
    return List.copyOf(callers);
  }

  List<Placed<Term.Call>> calls(Caller caller, Routine routine) {
    return summaries.of(caller.file).calls().getOrDefault(caller.name, List.of()).stream()
        .filter(call -> targets(call.routine(), call.term()).contains(routine))
        .toList();
  }

  /** Whether the routine's own file calls it. */
  boolean isCalledInside(Routine routine) {
    return !calls(new Caller(routine.path(), Bytes.lower(routine.name())), routine).isEmpty();
  }

  /** Whether the routine may also be called in a way that {@link #callersOf} does not list. */
  boolean mayBeCallback(Routine routine) {
    String name =
        routine.name().equalsIgnoreCase("__construct")
            ? Names.shortName(Objects.requireNonNullElse(routine.className(), ""))
            : routine.name();
    return name.startsWith("__") || !index.using(NameUses.Use.QUOTED, name).isEmpty();
  }

  private static List<Path> few(List<Path> files) {
    return files.size() > MOST_FILES ? List.of() : files;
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

  /** The files that may write a property of the class, or null if there are more than so many. */
  @Nullable List<Path> writersOf(ClassOutline owner, String name, int most) {
    List<Path> files = new ArrayList<>(index.using(NameUses.Use.WRITTEN, name));
    ClassOutline declarer = classes.declarer(owner, name);
    if (declarer != null && declarer.hidden().contains(name) && files.size() > 1) {
      List<ClassOutline> heirs = classes.heirs(owner, MOST_HEIRS);
      if (heirs == null) {
        return null;
      }
      files.retainAll(
          Stream.concat(classes.lineage(owner).stream(), heirs.stream())
              .map(ClassOutline::path)
              .collect(Collectors.toSet()));
    }
    return files.size() > most ? null : files;
  }

  /** The writes in a file that an object of the class may have had. */
  List<Write> writesTo(ClassOutline owner, String name, Path file) {
    return summaries.of(file).writes().getOrDefault(name, List.of()).stream()
        .filter(
            write -> {
              ClassOutline writer =
                  write.target() instanceof Term.Property target
                      ? owners
                          .get(
                              new Same(target),
                              unused ->
                                  Optional.ofNullable(
                                      ownerOf(
                                          write.routine(),
                                          target,
                                          classOf(write.routine(), target.receiver()))))
                          .orElse(null)
                      : null;
              return writer != null
                  && (classes.lineage(owner).contains(writer)
                      || classes.lineage(writer).contains(owner));
            })
        .toList();
  }

  /** The definition of a class constant, or none. */
  List<Write> definitionOf(ClassOutline owner, String constant) {
    return writesInside(owner, constant).stream().limit(1).toList();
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
      writes = owner == null ? List.of() : definitionOf(owner, constant.name());
    }
    return (writes.size() == 1 ? writes.get(0).value() : bare) instanceof Term.Made made
            && made.constant() != null
        ? Shape.keyOf(made.constant())
        : null;
  }
}
