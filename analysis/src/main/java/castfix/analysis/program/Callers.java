package castfix.analysis.program;

import castfix.analysis.flow.Facts;
import castfix.analysis.flow.Interpreter;
import castfix.analysis.index.Callee;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.ClassKeys;
import castfix.analysis.index.Location;
import castfix.analysis.index.NameUses;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.Declarations;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds all the calls of a function, or of a method that is not private, in a closed project. */
record Callers(Program program, Interpreter interpreter, SourceFile home, Node function) {
  /** So common a name is passed something unknown somewhere. */
  private static final int MOST_FILES = 40;

  /** What they pass, or an unknown value if the function may be reached in any other way. */
  Value parameter(int position) {
    String name = Bytes.lower(new FunctionView(function).name());
    boolean constructs = function.is(NodeKind.METHOD) && name.equals("__construct");
    if ((name.startsWith("__") && function.is(NodeKind.METHOD) && !constructs)
        || function.find(NodeKind.ATTRIBUTE_GROUP) != null
        || (!constructs && isSpelt(name))
        || namesItself()) {
      return Value.UNKNOWN;
    }
    Family family = function.is(NodeKind.METHOD) ? family() : null;
    if (function.is(NodeKind.METHOD)
        && (family == null
            || !family.isComplete()
            || (constructs
                ? program.openings().mayCreate(family)
                : isCalledFromOutside(family, name)
                    || program
                        .openings()
                        .mayCall(
                            family,
                            name,
                            Declarations.hasModifier(function, TokenKind.PROTECTED))))) {
      return Value.UNKNOWN;
    }
    Set<String> names =
        family != null && constructs
            ? family.heirs.stream()
                .map(heir -> Bytes.lower(Names.shortName(heir.name())))
                .collect(Collectors.toSet())
            : Set.of(name);
    Set<Path> files = new TreeSet<>(family != null && constructs ? family.files() : List.of());
    names.forEach(called -> files.addAll(program.index().using(NameUses.Use.CALLED, called)));
    if (files.size() > MOST_FILES
        || (constructs
            && names.stream().anyMatch(called -> called.contains("@") || isSpelt(called)))) {
      return Value.UNKNOWN;
    }
    Value passed = Value.NOTHING;
    for (Path path : files) {
      SourceFile file = path.equals(home.path()) ? home : program.index().tree(path);
      List<Node> calls =
          file == null
              ? null
              : family != null && constructs
                  ? creations(file, family, names)
                  : calls(file, name, family);
      passed =
          passed.join(
              file == null || calls == null
                  ? Value.UNKNOWN
                  : new Passed(interpreter, home, function, position).by(file, calls));
      if (passed.isUnknown()) {
        return Value.UNKNOWN;
      }
    }
    return passed.types() == 0 ? Value.UNKNOWN : passed;
  }

  /** Whether a callable could be put together from the project's strings. */
  private boolean isSpelt(String name) {
    ProjectIndex index = program.index();
    return !index.using(NameUses.Use.QUOTED, name).isEmpty()
        || IntStream.range(1, name.length())
            .anyMatch(
                at ->
                    !index.using(NameUses.Use.PREFIX, name.substring(0, at)).isEmpty()
                        || !index.using(NameUses.Use.SUFFIX, name.substring(at)).isEmpty()
                        || isPartSpelt(name, at));
  }

  /** Whether a string holds the words before an underscore, or some between two. */
  private boolean isPartSpelt(String name, int at) {
    Stream<String> parts =
        name.charAt(at) != '_'
            ? Stream.empty()
            : Stream.concat(
                Stream.of(name.substring(0, at), name.substring(0, at + 1)),
                IntStream.rangeClosed(at + 2, name.length())
                    .filter(end -> end == name.length() || name.charAt(end - 1) == '_')
                    .mapToObj(end -> name.substring(at, end)));
    return parts.anyMatch(part -> !program.index().using(NameUses.Use.QUOTED, part).isEmpty());
  }

  private boolean namesItself() {
    return (function.is(NodeKind.FUNCTION) || Declarations.hasModifier(function, TokenKind.STATIC))
        && function.holds(
            node -> node.is(NodeKind.MAGIC_CONSTANT) && node.text().equalsIgnoreCase("__METHOD__"));
  }

  private @Nullable Family family() {
    Node declaration = function.parent().parent();
    ClassInfo owner =
        declaration.hasToken(TokenKind.TRAIT)
            ? null
            : program.index().classInfo(home, ClassKeys.of(home, declaration));
    return owner == null ? null : new Family(program.index(), home, owner);
  }

  /** PHP or a library calls what it declares, or what its own class calls. */
  private boolean isCalledFromOutside(Family family, String name) {
    // A stream wrapper's methods belong to no interface.
    return name.startsWith("stream_")
        || family.members.stream()
            .anyMatch(
                member -> {
                  Location at = member.location();
                  return member.methods().containsKey(name)
                      && (at == null || !program.index().isProjectFile(at.path()));
                });
  }

  /** Every call of that name, but those that are sure to run a method of another family. */
  private List<Node> calls(SourceFile file, String name, @Nullable Family family) {
    List<Node> calls =
        FileUses.of(file).calls(name).stream()
            .filter(call -> call.is(NodeKind.CALL) == (family == null))
            .toList();
    if (family == null) {
      return calls;
    }
    Facts facts = program.declared().facts(file, calls);
    return calls.stream()
        .filter(
            call -> {
              Callee callee = facts.calleeOf(call);
              return callee == null || callee.owner() == null || family.has(callee.owner());
            })
        .toList();
  }

  /**
   * Every {@code new} and {@code parent::__construct()} that may run it, or null if one is
   * computed.
   */
  private @Nullable List<Node> creations(SourceFile file, Family family, Set<String> names) {
    boolean related = family.files().contains(file.path());
    List<Node> calls =
        new ArrayList<>(related ? FileUses.of(file).calls("__construct") : List.of());
    for (Node creation : FileUses.of(file).creations()) {
      Node target = creation.child(0);
      if (target.is(NodeKind.NAME)) {
        String written = Bytes.lower(Names.shortName(target.compactText()));
        if (names.contains(written) || (related && written.matches("self|static|parent"))) {
          calls.add(creation);
        }
      } else if (related && !target.is(NodeKind.CLASS)) {
        return null;
      }
    }
    return calls;
  }
}
