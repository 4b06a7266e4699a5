package castfix.analysis.index;

import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.DeclaredType;
import castfix.parser.CallView;
import castfix.parser.Declarations;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that one file declares. It holds no node, so it outlives the file's tree. */
final class FileDeclarations {
  private final Map<String, List<Signature>> functions = new HashMap<>();
  private final Map<String, List<ClassInfo>> classes = new HashMap<>();
  private final Map<String, List<ConstantInfo>> constants = new HashMap<>();
  private final List<ComputedName> computedNames = new ArrayList<>();
  private final Map<String, ClassInfo> classesByPlace = new LinkedHashMap<>();

  final Path path;
  final long digest;

  FileDeclarations(SourceFile file, long digest) {
    this.path = file.path();
    this.digest = digest;
    file.root()
        .walk(
            node -> {
              switch (node.kind()) {
                case FUNCTION -> addFunction(file, node);
                case CLASS -> addClass(file, node);
                case CONST -> addConstants(file, node);
                case CALL -> addDefined(file, new CallView(node));
                case STRING -> {
                  // It may be a callable.
                  if (node.end() - node.start() <= 10
                      && node.text().matches("(?i).\\\\*define.")
                      && !node.parent().is(NodeKind.ARRAY)
                      && !node.parent().is(NodeKind.KEY_VALUE)) {
                    computedNames.add(ComputedName.ANY);
                  }
                }
                default -> {}
              }
              return true;
            });
  }

  List<Signature> functions(String name) {
    return functions.getOrDefault(Names.Kind.FUNCTION.key(name), List.of());
  }

  List<ClassInfo> classes(String name) {
    return classes.getOrDefault(Names.Kind.CLASS.key(name), List.of());
  }

  List<ConstantInfo> constants(String name) {
    return constants.getOrDefault(Names.Kind.CONSTANT.key(name), List.of());
  }

  /** Whether the file may define the constant under a name that it computes at run time. */
  boolean mayDefine(String name) {
    return computedNames.stream().anyMatch(computed -> computed.mayBe(name));
  }

  Collection<ClassInfo> allClasses() {
    return classesByPlace.values();
  }

  @Nullable ClassInfo classAt(String placeKey) {
    return classesByPlace.get(placeKey);
  }

  private void addFunction(SourceFile file, Node function) {
    String name = file.names().regionOf(function).qualify(function.get(NodeKind.IDENTIFIER).text());
    add(
        functions,
        Names.Kind.FUNCTION.key(name),
        new DeclarationReader(file, null).signature(function));
  }

  private void addClass(SourceFile file, Node declaration) {
    ClassInfo info = new DeclarationReader(file, declaration).classInfo(declaration);
    add(classes, Names.Kind.CLASS.key(info.name()), info);
    classesByPlace.put(ClassKeys.of(file, declaration), info);
  }

  private void addConstants(SourceFile file, Node statement) {
    for (Node definition : statement.children(NodeKind.DEFINITION)) {
      String name = file.names().regionOf(statement).qualify(definition.child(0).text());
      addConstant(name, Location.of(file, definition.child(1)), true);
    }
  }

  private void addDefined(SourceFile file, CallView call) {
    boolean define =
        CallView.namesFunction(call.node(), "define")
            || (file.names().importsFunction("define")
                && CallView.isNamed(call.node())
                && file.names()
                    .candidates(Names.Kind.FUNCTION, call.target())
                    .get(0)
                    .equalsIgnoreCase("define"));
    if (!define) {
      return;
    }
    Node name = call.argument(0, "constant_name");
    Node value = call.argument(1, "value");
    ComputedName computed =
        name == null || value == null || call.isPartial()
            ? ComputedName.ANY
            : ComputedName.of(file, name);
    if (value == null || !computed.whole()) {
      computedNames.add(computed);
    } else {
      Node statement = call.node().parent();
      boolean always =
          statement.is(NodeKind.EXPRESSION_STATEMENT) && Declarations.isTopLevel(statement);
      addConstant(computed.start(), Location.of(file, value), always);
    }
  }

  private void addConstant(String name, Location value, boolean always) {
    Set<Flag> flags = always ? Set.of() : Set.of(Flag.CONDITIONAL);
    add(
        constants,
        Names.Kind.CONSTANT.key(name),
        new ConstantInfo(DeclaredType.NONE, value, flags));
  }

  private static <T> void add(Map<String, List<T>> to, String key, T declaration) {
    to.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(declaration);
  }
}
