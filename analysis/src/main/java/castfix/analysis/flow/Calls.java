package castfix.analysis.flow;

import castfix.analysis.builtin.BuiltinCall;
import castfix.analysis.builtin.BuiltinResults;
import castfix.analysis.index.Callee;
import castfix.analysis.index.ClassKeys;
import castfix.analysis.index.DeclarationReader;
import castfix.analysis.index.Flag;
import castfix.analysis.index.Parameter;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.Role;
import castfix.analysis.index.Signature;
import castfix.analysis.index.TypeReader;
import castfix.analysis.source.Names;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.value.Conversions;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Interprets calls: what they do to their arguments, and what they return. */
final class Calls {
  private final Scope scope;

  /** Each closure met so far, by the key that its value carries. */
  private final Map<String, Node> closures = new HashMap<>();

  Calls(Scope scope) {
    this.scope = scope;
  }

  /** The call as a reader knows it: "ini_get()". */
  static String label(CallView call) {
    String method = call.methodName();
    if (method != null) {
      boolean named = call.target().is(NodeKind.NAME);
      return (named ? Names.shortName(call.target().compactText()) + "::" : "") + method + "()";
    }
    return CallView.isNamed(call.node())
        ? Names.shortName(call.target().compactText()) + "()"
        : "a call";
  }

  @Nullable Signature builtin(CallView call) {
    ProjectIndex index = scope.run.interpreter.index();
    if (call.node().is(NodeKind.STATIC_CALL)
        && "setType".equals(call.methodName())
        && Roles.isHelper(scope, call.target())) {
      return index.builtins().function("settype");
    }
    return CallView.isNamed(call.node()) ? index.builtin(scope.run.file, call.target()) : null;
  }

  boolean isListed(CallView call, Role role) {
    return scope.run.interpreter.roles().has(role, scope, call);
  }

  Value call(CallView call, boolean wanted) {
    Signature builtin = builtin(call);
    if (builtin != null) {
      scope.run.facts.putCallee(call.node(), new Callee(builtin, null, true));
      return fetched(call, new BuiltinCalls(scope, call, builtin).run(wanted), wanted);
    }
    TokenKind cast = scope.run.interpreter.roles().conversionOf(scope, call);
    if (cast != null && !call.isPartial()) {
      return converted(call, cast, wanted);
    }
    boolean resolves =
        wanted
            || hasTrackedArgument(call)
            || (mayEndBlock(call.node()) && !scope.run.slice.names().isEmpty());
    Node target = call.target();
    boolean receives = target.kind().isExpression();
    Value receiver = receives ? scope.expressions.eval(target, resolves) : Value.UNKNOWN;
    if (call.node().childCount() == 3 && call.methodName() == null) {
      scope.perhaps(() -> scope.expressions.eval(call.node().child(1), false));
    }
    Callee callee = resolves ? resolve(call, receiver) : null;
    if (resolves) {
      scope.run.facts.putCallee(call.node(), callee);
    }
    if (!receives
        || !scope.run.slice.mayShortCircuit(
            call.node(), call.node().child(call.node().childCount() == 3 ? 1 : 0))) {
      return invoke(call, callee, wanted);
    }
    Value result = scope.perhaps(() -> invoke(call, callee, wanted));
    return receiver.mayBe(Types.NULL) ? result.join(receiver.only(Types.NULL)) : result;
  }

  /** A call of castfix's helper stands for the cast that it replaced, so a fix changes no proof. */
  private Value converted(CallView call, TokenKind cast, boolean wanted) {
    Value operand = Value.UNKNOWN;
    boolean partial = Conversions.isPartial(Objects.requireNonNullElse(call.methodName(), ""));
    for (Node argument : call.arguments()) {
      Value value = scope.expressions.eval(CallView.valueOf(argument), wanted);
      operand =
          call.arguments().size() == 1 || (partial && argument == call.arguments().get(0))
              ? value
              : operand;
    }
    if (cast == TokenKind.STRING_CAST) {
      scope.mayRunMagic(operand, call.node());
    }
    return scope
        .run
        .interpreter
        .roles()
        .result(call, cast, operand)
        .from("comes from " + label(call), call.node().start());
  }

  private boolean hasTrackedArgument(CallView call) {
    for (Node argument : call.arguments()) {
      if (PlaceSyntax.isPlace(CallView.valueOf(argument).unparenthesized())
          && scope.places.isTracked(CallView.valueOf(argument).unparenthesized())) {
        return true;
      }
    }
    return false;
  }

  /** Whether it matters if the call never returns: it ends a branch, as a {@code throw} would. */
  static boolean mayEndBlock(Node call) {
    if (!CallView.isCall(call) || call.is(NodeKind.NEW)) {
      return false;
    }
    Node target = call.child(0);
    Node statement = call.parent();
    Node block = statement.parent();
    boolean ends =
        statement.is(NodeKind.BINARY)
            ? statement.child(1) == call && block.is(NodeKind.EXPRESSION_STATEMENT)
            : statement.is(NodeKind.EXPRESSION_STATEMENT)
                && !block.is(NodeKind.SCRIPT)
                && (!block.is(NodeKind.BLOCK)
                    || (block.lastChild() == statement && !block.parent().kind().isFunction()));
    return ends && (target.is(NodeKind.NAME) || target.isVariable("$this"));
  }

  private @Nullable Callee resolve(CallView call, Value receiver) {
    Node target = call.target();
    String method = call.methodName();
    return switch (call.node().kind()) {
      case CALL -> function(target, receiver);
      case METHOD_CALL -> method == null ? null : scope.members.method(receiver.instance(), method);
      case STATIC_CALL ->
          method == null
              ? null
              : scope.members.staticMethod(scope.members.classBefore(target, receiver), method);
      default -> {
        // A subclass's constructor need not resemble its parent's.
        Callee constructor = scope.members.method(created(target), "__construct");
        yield constructor != null && constructor.sole() ? constructor : null;
      }
    };
  }

  private @Nullable Instance created(Node target) {
    if (target.is(NodeKind.CLASS)) {
      return new Instance(ClassKeys.of(scope.run.file, target), true);
    }
    return target.is(NodeKind.NAME) ? scope.members.named(target) : null;
  }

  private @Nullable Callee function(Node target, Value value) {
    Run run = scope.run;
    if (target.is(NodeKind.NAME)) {
      Signature function = run.interpreter.index().function(run.file, target);
      return function == null ? null : new Callee(function, null, !function.has(Flag.CONDITIONAL));
    }
    Instance instance = value.isOnly(Types.OBJECT | Types.NULL) ? value.instance() : null;
    Node closure = instance == null ? null : closures.get(instance.className());
    return closure == null
        ? null
        : new Callee(new DeclarationReader(run.file, null).signature(closure), null, false);
  }

  private Value invoke(CallView call, @Nullable Callee callee, boolean wanted) {
    Signature signature = callee == null ? null : callee.signature();
    boolean refined =
        wanted
            && ((signature != null && signature.isBuiltin())
                || isListed(call, Role.CLEANER)
                || (scope.run.lookups().knowsSchema()
                    && call.node().is(NodeKind.CALL)
                    && callee == null));
    List<Value> values = new ArrayList<>();
    List<Places.Place> shared = new ArrayList<>();
    List<Node> arguments = call.arguments();
    for (int i = 0; i < arguments.size(); i++) {
      Node argument = arguments.get(i);
      Node value = CallView.valueOf(argument);
      if (PlaceSyntax.isPlace(value.unparenthesized()) && mayBeReference(callee, argument, i)) {
        Places.Place place =
            scope.places.prepare(value.unparenthesized(), refined || scope.run.isRoot(value));
        values.add(scope.expressions.record(value, scope.places.read(place), place.wanted()));
        shared.add(place);
      } else {
        values.add(
            value.kind().isExpression() ? scope.expressions.eval(value, refined) : Value.UNKNOWN);
      }
    }
    scope.otherCodeRuns(call.node());
    for (Places.Place place : shared) {
      // With no fact left to lose, an untracked place has nothing to learn from this.
      if (scope.places.isTracked(place.node())) {
        String phrase =
            (callee == null ? "may be" : "is") + " passed by reference to " + label(call);
        scope.places.alias(place, Origin.at(phrase, call.node().start()));
      }
    }
    if (BuiltinCalls.mayReachVariables(call)) {
      scope.variables.forgetAll(label(call), call.node());
    }
    if (call.isPartial()) {
      return Value.ofTypes(Types.OBJECT);
    }
    if (hasTrackedArgument(call) && isListed(call, Role.ASSERTION)) {
      scope.guards.assumeNumeric(call);
    }
    if (callee != null && neverReturns(callee)) {
      scope.env.setDead(true);
      return Value.NOTHING;
    }
    return wanted ? fetched(call, result(call, callee, values), true) : Value.UNKNOWN;
  }

  private Value fetched(CallView call, Value result, boolean wanted) {
    if (!wanted
        || !scope.run.lookups().knowsSchema()
        || call.isPartial()
        || call.node().is(NodeKind.NEW)) {
      return result;
    }
    Node target = call.target();
    Instance named =
        call.node().is(NodeKind.STATIC_CALL) && target.is(NodeKind.NAME)
            ? scope.members.named(target)
            : null;
    Node subject =
        call.node().is(NodeKind.CALL) && !call.arguments().isEmpty()
            ? call.arguments().get(0)
            : target;
    return scope
        .run
        .lookups()
        .fetched(
            scope.run.file,
            call,
            named != null ? Value.ofObject(named) : scope.run.facts.valueOf(subject),
            result);
  }

  /** An override must take by value what its parent does, but may add parameters of its own. */
  private static boolean mayBeReference(@Nullable Callee callee, Node argument, int position) {
    if (callee == null || argument.is(NodeKind.REFERENCE)) {
      return true;
    }
    boolean open = !callee.sole() && callee.owner() != null;
    if (argument.is(NodeKind.SPREAD) || (open && argument.is(NodeKind.NAMED_ARGUMENT))) {
      return open || callee.signature().takesReference();
    }
    Parameter parameter = callee.signature().parameterFor(argument, position);
    return parameter == null ? open : parameter.byReference();
  }

  private static boolean neverReturns(Callee callee) {
    return callee.signature().returnType().types() == 0
        || (callee.sole() && callee.signature().has(Flag.ALWAYS_EXITS));
  }

  private Value result(CallView call, @Nullable Callee callee, List<Value> arguments) {
    Run run = scope.run;
    int at = call.node().start();
    if (call.node().is(NodeKind.NEW)) {
      Instance instance = created(call.target());
      return (instance == null ? Value.ofTypes(Types.OBJECT) : Value.ofObject(instance))
          .from("comes from new", at);
    }
    String phrase = "comes from " + label(call);
    Value value = Value.UNKNOWN.from(phrase, at);
    if (callee != null) {
      Signature signature = callee.signature();
      value = signature.returnType().value();
      if (signature.isBuiltin() && callee.owner() != null && call.isPositional()) {
        value =
            BuiltinResults.ofMethod(
                callee.owner().name(), new BuiltinCall(signature, call.arguments(), arguments));
      } else if (Interpreter.canRefine(signature.returnType())) {
        value = signature.returnType().admit(run.lookups().result(run.file, callee));
      }
      value = signature.has(Flag.TENTATIVE) && !callee.sole() ? Value.UNKNOWN.join(value) : value;
      value = run.interpreter.documented(run.file, value, signature.documented(), phrase, at);
    }
    return run.interpreter.roles().withInput(scope, call, value);
  }

  /**
   * Creates a closure, and interprets its body if that holds a root or its result is wanted.
   * Returns that result, or else the closure.
   */
  Value closure(Node node, Value firstArgument, boolean wantsResult) {
    FunctionView function = new FunctionView(node);
    for (Node capture : function.captures()) {
      if (capture.is(NodeKind.REFERENCE)) {
        scope.variables.alias(
            capture.child(0), Origin.at("is captured by reference", capture.start()));
      }
    }
    if (wantsResult || scope.run.hasMark(node)) {
      Value result = new Scope(scope.run, node, scope, wantsResult).run(firstArgument);
      if (wantsResult) {
        return new TypeReader(scope.run.file, null).read(function.returnType()).admit(result);
      }
    }
    String key = ClassKeys.of(scope.run.file, node);
    closures.put(key, node);
    return Value.ofObject(new Instance(key, true)).from("is a closure", node.start());
  }
}
