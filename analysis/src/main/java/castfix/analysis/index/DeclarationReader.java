package castfix.analysis.index;

import castfix.analysis.source.SourceFile;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.Declarations;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the nodes of functions and classes into what the index keeps of them. */
public final class DeclarationReader {
  private final SourceFile file;
  private final TypeReader types;

  public DeclarationReader(SourceFile file, @Nullable Node enclosingClass) {
    this.file = file;
    this.types = new TypeReader(file, enclosingClass);
  }

  public Signature signature(Node node) {
    FunctionView function = new FunctionView(node);
    List<Parameter> parameters = new ArrayList<>();
    for (ParameterView parameter : function.parameters()) {
      String name = parameter.variable().text().substring(1);
      parameters.add(
          new Parameter(
              name, types.read(parameter), parameter.byReference(), parameter.variadic()));
    }
    Set<Flag> flags = flags(node);
    if (function.body() == null) {
      flags.add(Flag.ABSTRACT);
    }
    if (alwaysExits(function)) {
      flags.add(Flag.ALWAYS_EXITS);
    }
    return new Signature(
        function.name(),
        List.copyOf(parameters),
        types.read(function.returnType()),
        types.documented(node, "@return", ""),
        flags,
        Location.of(file, node));
  }

  static boolean alwaysExits(FunctionView function) {
    Node body = function.body();
    if (body == null || !body.is(NodeKind.BLOCK) || body.childCount() == 0) {
      return false;
    }
    Node last = body.lastChild();
    return last.is(NodeKind.EXPRESSION_STATEMENT)
        && (last.child(0).is(NodeKind.THROW) || last.child(0).is(NodeKind.EXIT))
        && !function.contains(NodeKind.RETURN)
        && !function.contains(NodeKind.YIELD);
  }

  ClassInfo classInfo(Node declaration) {
    Node members = declaration.get(NodeKind.MEMBERS);
    Set<Flag> flags = flags(declaration);
    Node name = declaration.find(NodeKind.IDENTIFIER);
    if (name == null || declaration.hasToken(TokenKind.ENUM)) {
      flags.add(Flag.FINAL);
    }
    if (Declarations.docComment(declaration).contains(ClassInfo.HELPER_TAG)) {
      flags.add(Flag.HELPER);
      flags.remove(Flag.CONDITIONAL);
    }
    Map<String, Signature> methods = new HashMap<>();
    for (Node method : members.children(NodeKind.METHOD)) {
      Signature signature = signature(method);
      methods.put(Bytes.lower(signature.name()), signature);
    }
    List<String> traits = new ArrayList<>();
    for (Node use : members.children(NodeKind.TRAIT_USE)) {
      traits.addAll(keys(use));
      if (use.find(NodeKind.TRAIT_ADAPTATION) != null) {
        flags.add(Flag.ADAPTS_TRAITS);
      }
    }
    List<String> parents = keys(declaration.find(NodeKind.EXTENDS));
    boolean isInterface = declaration.hasToken(TokenKind.INTERFACE);
    return new ClassInfo(
        name == null ? "class@anonymous" : file.names().regionOf(name).qualify(name.text()),
        flags,
        isInterface || parents.isEmpty() ? null : parents.get(0),
        isInterface ? parents : keys(declaration.find(NodeKind.IMPLEMENTS)),
        traits,
        methods,
        properties(members, flags.contains(Flag.FINAL), methods.containsKey("__get")),
        constants(members),
        Location.of(file, declaration));
  }

  private List<String> keys(@Nullable Node list) {
    if (list == null) {
      return List.of();
    }
    return list.children(NodeKind.NAME).stream()
        .map(name -> Objects.requireNonNullElse(ClassKeys.of(file, name, null), name.text()))
        .toList();
  }

  private Map<String, PropertyInfo> properties(Node members, boolean finalClass, boolean magic) {
    Map<String, PropertyInfo> properties = new HashMap<>();
    Node backing = members.parent().find(NodeKind.TYPE);
    if (backing != null) {
      properties.put(
          "value",
          new PropertyInfo(
              types.read(backing), types.read(backing), Value.UNKNOWN, Set.of(Flag.PLAIN)));
    }
    for (Node group : members.children(NodeKind.PROPERTIES)) {
      Value documented = types.documented(group, "@var", "");
      DeclaredType type = types.read(group.find(NodeKind.TYPE));
      for (Node definition : group.children(NodeKind.DEFINITION)) {
        Set<Flag> flags =
            propertyFlags(
                group, finalClass, magic, type.text().isEmpty() || definition.childCount() > 1);
        properties.put(
            definition.child(0).text().substring(1), property(group, type, documented, flags));
      }
    }
    for (Node method : members.children(NodeKind.METHOD)) {
      for (ParameterView parameter : new FunctionView(method).parameters()) {
        if (parameter.promoted()) {
          String variable = parameter.variable().text();
          Value documented = types.documented(method, "@param", variable);
          Set<Flag> flags =
              propertyFlags(
                  parameter.node(),
                  finalClass,
                  magic,
                  parameter.node().find(NodeKind.TYPE) == null);
          properties.put(
              variable.substring(1),
              property(parameter.node(), types.read(parameter), documented, flags));
        }
      }
    }
    return properties;
  }

  /** A set hook's parameter may be wider than its property. */
  private PropertyInfo property(
      Node declaration, DeclaredType type, Value documented, Set<Flag> flags) {
    Node hooks = declaration.find(NodeKind.HOOKS);
    DeclaredType written = type;
    for (Node hook : hooks == null ? List.<Node>of() : hooks.children()) {
      FunctionView function = new FunctionView(hook);
      if (function.name().equalsIgnoreCase("set")) {
        flags.add(Flag.SET_HOOK);
        written = function.parameters().isEmpty() ? type : types.read(function.parameters().get(0));
      }
    }
    return new PropertyInfo(type, written, documented, flags);
  }

  /** Since PHP 8.4 a subclass can put hooks on any property that it inherits and may override. */
  private static Set<Flag> propertyFlags(
      Node property, boolean finalClass, boolean magic, boolean initialised) {
    Set<Flag> flags = flags(property);
    if (initialised && !magic && property.find(NodeKind.HOOKS) == null) {
      flags.add(Flag.INITIALISED);
    }
    if (Declarations.hasModifier(property, TokenKind.STATIC)) {
      flags.add(Flag.STATIC);
    }
    boolean sealed =
        finalClass
            || flags.contains(Flag.PRIVATE)
            || flags.contains(Flag.FINAL)
            || Declarations.hasModifier(property, TokenKind.READONLY);
    if (flags.contains(Flag.STATIC)
        || (sealed && !magic && property.find(NodeKind.HOOKS) == null)) {
      flags.add(Flag.PLAIN);
    }
    return flags;
  }

  private Map<String, ConstantInfo> constants(Node members) {
    Map<String, ConstantInfo> constants = new LinkedHashMap<>();
    for (Node group : members.children(NodeKind.CLASS_CONST)) {
      DeclaredType type = types.read(group.find(NodeKind.TYPE));
      for (Node definition : group.children(NodeKind.DEFINITION)) {
        Location value = Location.of(file, definition.child(1));
        constants.put(definition.child(0).text(), new ConstantInfo(type, value, flags(group)));
      }
    }
    for (Node enumCase : members.children(NodeKind.ENUM_CASE)) {
      Node last = enumCase.lastChild();
      Location value = last.kind().isExpression() ? Location.of(file, last) : null;
      constants.put(
          enumCase.get(NodeKind.IDENTIFIER).text(),
          new ConstantInfo(DeclaredType.NONE, value, Set.of(Flag.ENUM_CASE)));
    }
    return constants;
  }

  private static Set<Flag> flags(Node declaration) {
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    if (Declarations.hasModifier(declaration, TokenKind.PRIVATE)) {
      flags.add(Flag.PRIVATE);
    }
    if (Declarations.hasModifier(declaration, TokenKind.PROTECTED)) {
      flags.add(Flag.PROTECTED);
    }
    if (Declarations.hasModifier(declaration, TokenKind.FINAL)) {
      flags.add(Flag.FINAL);
    }
    boolean statement = declaration.is(NodeKind.FUNCTION) || declaration.is(NodeKind.CLASS);
    if (statement && !Declarations.isTopLevel(declaration)) {
      flags.add(Flag.CONDITIONAL);
    }
    return flags;
  }
}
