package castfix.analysis.program;

import castfix.analysis.flow.Facts;
import castfix.analysis.flow.Interpreter;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Hierarchy;
import castfix.analysis.index.Once;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.Names;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.parser.CallView;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The code that can write all of an object's properties without naming one: {@code array_walk},
 * {@code ArrayObject} and its kin from anywhere, and a {@code foreach} by reference or a {@code
 * clone} with properties inside the object's class.
 */
final class ObjectWalks {
  /** What a file's walks are given. */
  private record Subjects(List<Value> values) {}

  /** It knows only declared types, so that the answers here depend on no inference. */
  private final Interpreter interpreter;

  private final Once<List<Value>> evidentInProject;

  ObjectWalks(Interpreter interpreter) {
    this.interpreter = interpreter;
    this.evidentInProject = new Once<>(interpreter.index().reads(), this::findEvident);
  }

  /** Whether an object of the class may be written so. */
  boolean mayWrite(SourceFile file, Node declaration, ClassInfo owner) {
    List<Node> own = new ArrayList<>();
    declaration
        .get(NodeKind.MEMBERS)
        .walk(
            node -> {
              if (node.is(NodeKind.FOREACH) && PlaceSyntax.takesReference(node.child(1))) {
                own.add(node.child(0));
              }
              return true;
            });
    return IndirectCalls.of(file, interpreter.index(), declaration).mayWriteProperties()
        || declaration.holds(node -> clonesWithProperties(file, node))
        || Stream.of(valuesOf(file, own), subjectsIn(file), evidentInProject.get())
            .flatMap(List::stream)
            .anyMatch(subject -> mayBeOf(subject, file, owner));
  }

  static boolean clonesWithProperties(SourceFile file, Node node) {
    if (node.is(NodeKind.CLONE)) {
      return node.child(0).is(NodeKind.ARGUMENTS);
    }
    return functionName(file, node).equals("clone");
  }

  private static String functionName(SourceFile file, Node node) {
    return CallView.isNamed(node)
        ? Bytes.lower(file.names().lastCandidate(Names.Kind.FUNCTION, node.child(0)))
        : "";
  }

  private boolean mayBeOf(Value subject, SourceFile file, ClassInfo owner) {
    Instance instance = subject.instance();
    if (instance == null) {
      return subject.mayBe(Types.OBJECT);
    }
    ClassInfo info = interpreter.index().classInfo(file, instance.className());
    Hierarchy hierarchy = new Hierarchy(interpreter.index(), file);
    return info == null
        || hierarchy.lineage(instance.className()).contains(owner.name())
        || (!instance.exact()
            && hierarchy.descendants(info).stream()
                .anyMatch(
                    heir ->
                        heir.isSame(owner)
                            || hierarchy.lineage(heir.name()).contains(owner.name())));
  }

  /** In other files, what is walked counts only if the code shows it to be an object. */
  private List<Value> findEvident() {
    ProjectIndex index = interpreter.index();
    return index.mayWalkObjects().stream()
        .map(index::tree)
        .filter(Objects::nonNull)
        .flatMap(file -> subjectsIn(file).stream())
        .filter(
            subject ->
                subject.isEvidently(Types.OBJECT)
                    && (subject.instance() != null || !subject.mayBe(Types.ARRAY)))
        .toList();
  }

  private List<Value> subjectsIn(SourceFile file) {
    return interpreter
        .index()
        .reads()
        .table(
            file,
            file.root(),
            Subjects.class,
            root -> {
              List<Node> subjects = new ArrayList<>();
              root.walk(
                  node -> {
                    if (CallView.isCall(node) && walks(file, new CallView(node))) {
                      new CallView(node).arguments().stream().limit(1).forEach(subjects::add);
                    }
                    return true;
                  });
              return new Subjects(valuesOf(file, subjects));
            })
        .values;
  }

  private boolean walks(SourceFile file, CallView call) {
    if (call.node().is(NodeKind.NEW) || "__construct".equalsIgnoreCase(call.methodName())) {
      return !call.arguments().isEmpty() && makesArrayObject(file, call);
    }
    if (!functionName(file, call.node()).startsWith("array_walk")) {
      return "exchangeArray".equalsIgnoreCase(call.methodName());
    }
    Node callback = call.argument(1, "callback");
    return callback == null
        || !callback.kind().isFunction()
        || new FunctionView(callback).parameters().stream().anyMatch(ParameterView::byReference);
  }

  /** Looking a class up may parse its file, which is worth it only if it is given {@code $this}. */
  private boolean makesArrayObject(SourceFile file, CallView call) {
    Node target = call.target();
    if (!call.node().is(NodeKind.NEW) || !target.is(NodeKind.NAME)) {
      return Bytes.contains(target.tokens().source(), "ArrayObject")
          || Bytes.contains(target.tokens().source(), "ArrayIterator");
    }
    String name = file.names().className(target);
    boolean looksUp =
        call.arguments().get(0).isVariable("$this") || file.names().ownClass(name) != null;
    return (looksUp ? new Hierarchy(interpreter.index(), file).lineage(name) : List.of(name))
        .stream().anyMatch(known -> known.matches("(?i)ArrayObject|(?:Recursive)?ArrayIterator"));
  }

  private List<Value> valuesOf(SourceFile file, List<Node> subjects) {
    Facts facts =
        interpreter.facts(
            file, subjects.stream().filter(node -> node.kind().isExpression()).toList());
    return subjects.stream().map(facts::valueOf).toList();
  }
}
