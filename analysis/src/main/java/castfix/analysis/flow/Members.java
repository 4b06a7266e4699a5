package castfix.analysis.flow;

import castfix.analysis.index.Callee;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.ClassKeys;
import castfix.analysis.index.ConstantInfo;
import castfix.analysis.index.Flag;
import castfix.analysis.index.Hierarchy;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.PropertyInfo;
import castfix.analysis.index.Signature;
import castfix.analysis.source.Literals;
import castfix.analysis.source.PropertyNames;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Rows;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves the classes, methods, properties and constants that a scope's code names. */
final class Members {
  /**
   * What a property read gives.
   *
   * @param plain whether the read runs no code
   */
  record Property(Value value, boolean plain) {}

  private final Scope scope;
  private final Map<String, Optional<ClassInfo>> classes = new HashMap<>();

  Members(Scope scope) {
    this.scope = scope;
  }

  private ProjectIndex index() {
    return scope.run.interpreter.index();
  }

  private Hierarchy hierarchy() {
    return new Hierarchy(index(), scope.run.file);
  }

  @Nullable Node enclosingClass() {
    return scope.isBound() ? scope.run.file.scopes().classOf(scope.node) : null;
  }

  private @Nullable ClassInfo enclosingInfo() {
    Node enclosing = enclosingClass();
    return enclosing == null
        ? null
        : info(new Instance(ClassKeys.of(scope.run.file, enclosing), true));
  }

  Value self() {
    Node enclosing = enclosingClass();
    if (enclosing == null || enclosing.hasToken(TokenKind.TRAIT)) {
      return Value.ofTypes(Types.OBJECT);
    }
    return Value.ofObject(new Instance(ClassKeys.of(scope.run.file, enclosing), false));
  }

  /** An object of the named class or of a subclass. */
  Value instanceOf(Node name) {
    Instance named = named(name);
    return named == null
        ? Value.ofTypes(Types.OBJECT)
        : Value.ofObject(new Instance(named.className(), false));
  }

  /** The class that a NAME stands for. */
  @Nullable Instance named(Node name) {
    String key = ClassKeys.of(scope.run.file, name, enclosingClass());
    return key == null ? null : new Instance(key, name.firstKind() != TokenKind.STATIC);
  }

  /** The class before {@code ::}, which is a name, an object, or a string that holds a name. */
  @Nullable Instance classBefore(Node target, Value value) {
    return target.is(NodeKind.NAME)
        ? named(target)
        : value.isOnly(Types.OBJECT) ? value.instance() : null;
  }

  @Nullable ClassInfo info(@Nullable Instance instance) {
    return instance == null
        ? null
        : classes
            .computeIfAbsent(
                instance.className(),
                key -> Optional.ofNullable(index().classInfo(scope.run.file, key)))
            .orElse(null);
  }

  List<String> lineage(@Nullable Instance instance) {
    return instance == null ? List.of() : hierarchy().lineage(instance.className());
  }

  @Nullable Callee method(@Nullable Instance receiver, String name) {
    ClassInfo info = info(receiver);
    Hierarchy.Member<Signature> found = info == null ? null : hierarchy().method(info, name);
    if (receiver == null || info == null || found == null) {
      return null;
    }
    Signature method = found.declaration();
    ClassInfo here = enclosingInfo();
    Signature own = here == null ? null : here.methods().get(Bytes.lower(name));
    if (!isVisible(method.flags(), found.owner(), own == null ? Set.of() : own.flags())) {
      return null;
    }
    boolean sole =
        receiver.exact()
            || info.has(Flag.FINAL)
            || method.has(Flag.FINAL)
            || method.has(Flag.PRIVATE);
    return new Callee(method, found.owner(), sole);
  }

  /** After {@code ::}, a subclass's method wins even over a private one. */
  @Nullable Callee staticMethod(@Nullable Instance receiver, String name) {
    Callee callee = method(receiver, name);
    ClassInfo info = info(receiver);
    boolean late = receiver != null && !receiver.exact() && info != null && !info.has(Flag.FINAL);
    return callee != null && late && callee.signature().has(Flag.PRIVATE) ? null : callee;
  }

  /** An invisible member leads to a magic method, and the scope's own private one hides others. */
  private boolean isVisible(Set<Flag> member, ClassInfo owner, Set<Flag> ownNamesake) {
    ClassInfo here = enclosingInfo();
    if (owner.isSame(here)) {
      return true;
    }
    if (member.contains(Flag.PRIVATE) || ownNamesake.contains(Flag.PRIVATE)) {
      return false;
    }
    return !member.contains(Flag.PROTECTED) || lineage(self().instance()).contains(owner.name());
  }

  Property property(Node access, Value receiver) {
    String name = PropertyNames.of(access);
    boolean isStatic = access.is(NodeKind.STATIC_PROPERTY);
    if (isStatic && name != null) {
      scope.run.slice.request("$" + name);
    }
    Instance instance = isStatic ? classBefore(access.child(0), receiver) : receiver.instance();
    ClassInfo info = name == null ? null : info(instance);
    Hierarchy.Member<PropertyInfo> found =
        info == null || name == null ? null : hierarchy().property(info, name);
    ClassInfo here = found == null ? null : enclosingInfo();
    PropertyInfo own = here == null ? null : here.properties().get(name);
    scope.run.facts.putType(access, DeclaredType.NONE);
    scope.run.facts.putPlainAndSet(access, false);
    if (name == null
        || found == null
        || found.declaration().has(Flag.STATIC) != isStatic
        || !isVisible(
            found.declaration().flags(), found.owner(), own == null ? Set.of() : own.flags())) {
      String phrase =
          name == null ? "comes from a computed property" : "comes from the property $" + name;
      Value unknown =
          receiver.origin().input()
              ? receiver.unknownPart()
              : Value.UNKNOWN.from(phrase, access.start());
      Rows rows = isStatic ? null : receiver.rows();
      return new Property(
          name == null
              ? unknown
              : rows != null
                  ? scope.run.lookups().field(scope.run.file, rows, name, unknown)
                  : mapped(receiver, name, unknown),
          false);
    }
    PropertyInfo property = found.declaration();
    scope.run.facts.putProperty(access, found);
    scope.run.facts.putType(
        access, isInOwnHook(access, name) ? property.type() : property.written());
    scope.run.facts.putPlainAndSet(
        access,
        property.has(Flag.INITIALISED) && receiver.isOnly(isStatic ? Types.ANY : Types.OBJECT));
    Value value = mapped(receiver, name, declared(access, found, name));
    if (!isStatic && !receiver.isOnly(Types.OBJECT)) {
      boolean nullsafe =
          receiver.isEvidently(Types.NULL) && scope.run.slice.mayShortCircuit(access, access);
      value = value.join(nullsafe ? Value.ofTypes(Types.NULL) : Value.MISSING);
    }
    return new Property(value, property.has(Flag.PLAIN));
  }

  private Value mapped(Value receiver, String name, Value value) {
    Instance owner = receiver.instance();
    return owner == null ? value : scope.run.lookups().column(scope.run.file, owner, name, value);
  }

  /** There, {@code $this->name} is the stored value itself. */
  private boolean isInOwnHook(Node access, String name) {
    Node declaration = scope.node.parent().parent();
    return scope.node.is(NodeKind.HOOK)
        && access.child(0).isVariable("$this")
        && Stream.concat(Stream.of(declaration), declaration.children(NodeKind.DEFINITION).stream())
            .anyMatch(
                holder ->
                    holder.children(NodeKind.VARIABLE).stream()
                        .anyMatch(variable -> variable.isVariable("$" + name)));
  }

  private Value declared(Node access, Hierarchy.Member<PropertyInfo> found, String name) {
    Run run = scope.run;
    PropertyInfo property = found.declaration();
    DeclaredType type = property.type();
    String phrase =
        "comes from the "
            + (type.text().isEmpty() ? "untyped property $" : "property " + type.text() + " $")
            + name;
    Value value = type.value();
    Value claim = property.documented();
    Watch watch = run.watch();
    // static::$name may be a subclass's own property.
    boolean late =
        access.is(NodeKind.STATIC_PROPERTY)
            && (!access.child(0).is(NodeKind.NAME) || access.firstKind() == TokenKind.STATIC);
    if (late && property.has(Flag.PRIVATE)) {
      value = Value.UNKNOWN;
    } else if (watch != null && watch.is(found.owner(), name)) {
      value = watch.assumed();
    } else if (Interpreter.canRefine(type)) {
      Value written = run.lookups().property(run.file, found, name);
      if (!written.isUnknown() && run.lookups().hasUnnamedWrites(run.file, found.owner())) {
        // That ends the proof, but the named writes are still better evidence than a docblock.
        claim = claim.withEvident(claim.evident() & written.types());
        written = Value.UNKNOWN.join(written);
      }
      phrase += written.isUnknown() ? "" : ", with all that is written to it,";
      value = type.admit(written);
    }
    Value result = run.interpreter.documented(run.file, value, claim, phrase, access.start());
    // Without a type, null and false are mostly placeholders that are replaced before any use.
    return type.text().isEmpty() && !result.isOnly(Types.BOOL | Types.NULL)
        ? result.doubting(Types.NULL | Types.FALSE)
        : result;
  }

  Value constant(Node name) {
    String text = name.compactText();
    int keyword = Literals.keyword(name.parent());
    if (keyword != 0) {
      return Value.ofTypes(keyword);
    }
    List<ConstantInfo> definitions = index().constants(scope.run.file, name);
    Value value = definitions.isEmpty() ? Value.UNKNOWN : Value.NOTHING;
    for (ConstantInfo definition : definitions) {
      Value defined = scope.run.lookups().constant(scope.run.file, definition);
      // A constant that is defined only if it is missing is meant to be set from outside.
      value = value.join(definition.has(Flag.CONDITIONAL) ? Value.UNKNOWN : defined);
    }
    return value.arrivingFrom("comes from the constant " + text, name.start());
  }

  Value classConstant(Node node, boolean wanted) {
    Node target = node.child(0);
    Value object =
        target.is(NodeKind.NAME) ? Value.UNKNOWN : scope.expressions.eval(target, wanted);
    Node name = node.child(1);
    if (!name.is(NodeKind.IDENTIFIER)) {
      scope.expressions.eval(name, false);
      return Value.UNKNOWN;
    }
    if (name.firstKind() == TokenKind.CLASS) {
      return Value.ofTypes(Types.WORDS | Types.SIGNS);
    }
    Instance instance = wanted ? classBefore(target, object) : null;
    ClassInfo info = info(instance);
    Hierarchy.Member<ConstantInfo> found =
        info == null ? null : hierarchy().constant(info, name.text());
    Value value = Value.UNKNOWN;
    if (instance != null && info != null && found != null) {
      ConstantInfo constant = found.declaration();
      if (constant.has(Flag.ENUM_CASE)) {
        value = Value.ofObject(instance);
      } else if (instance.exact() || info.has(Flag.FINAL) || constant.has(Flag.FINAL)) {
        value = scope.run.lookups().constant(scope.run.file, constant);
      } else if (!constant.has(Flag.PRIVATE)) {
        value = constant.type().value();
      }
    }
    return wanted
        ? value.arrivingFrom("comes from the constant " + name.text(), node.start())
        : value;
  }
}
