package castfix.analysis.flow;

import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.CallView;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One activation of a function, script or constant expression, and the parts that interpret it. */
final class Scope {
  final Run run;
  final Node node;
  final Variables variables = new Variables(this);
  final Expressions expressions = new Expressions(this);
  final Conditions conditions = new Conditions(this);
  final Guards guards = new Guards(this);
  final Places places = new Places(this);
  final Assignments assignments = new Assignments(this);
  final Calls calls = new Calls(this);
  final Members members = new Members(this);

  /** The state at the point being interpreted. */
  Env env;

  private final @Nullable Scope outer;
  private final boolean wantsResult;
  private Value returned = Value.NOTHING;

  Scope(Run run, Node node, @Nullable Scope outer, boolean wantsResult) {
    this.run = run;
    this.node = node;
    this.outer = outer;
    this.wantsResult = wantsResult;
    Value[] values = new Value[run.slice.names().size()];
    Arrays.fill(values, Value.MISSING);
    this.env = new Env(values, isGlobal());
  }

  /** A view's variables are those of the function that renders it. */
  boolean isGlobal() {
    return node.is(NodeKind.SCRIPT) && !node.tokens().isView();
  }

  /**
   * Interprets the body, and returns what it returns.
   *
   * @param firstArgument what the one possible caller of a closure passes first
   */
  Value run(Value firstArgument) {
    if (node.is(NodeKind.SCRIPT)) {
      variables.enterScript();
      new Statements(this).runBody(node, false);
      return Value.UNKNOWN;
    }
    if (node.is(NodeKind.ARGUMENTS)) {
      node.children().forEach(argument -> expressions.eval(CallView.valueOf(argument), false));
      return Value.UNKNOWN;
    }
    if (!node.kind().isFunction() || (outer == null && node.kind().isExpression())) {
      return expressions.eval(node, wantsResult);
    }
    FunctionView function = new FunctionView(node);
    Node body = function.body();
    new FunctionEntry(this, function).enter(outer, firstArgument);
    if (body != null && body.is(NodeKind.BLOCK)) {
      new Statements(this).runBody(body, wantsResult);
      returned = env.isDead() ? returned : returned.join(Value.MISSING);
    } else if (body != null) {
      giveBack(body);
    }
    boolean generator = wantsResult && function.contains(NodeKind.YIELD);
    return generator ? Value.ofTypes(Types.OBJECT) : returned;
  }

  /** Interprets {@code return}. */
  void giveBack(@Nullable Node result) {
    Value value = result == null ? Value.ofTypes(Types.NULL) : handOut(result, wantsResult);
    returned = env.isDead() ? returned : returned.join(value);
    env.setDead(true);
  }

  /** Evaluates what is returned or yielded, to which the caller may get a reference. */
  Value handOut(Node result, boolean wanted) {
    if (node.kind().isFunction()
        && PlaceSyntax.isPlace(result.unparenthesized())
        && new FunctionView(node).returnsByReference()) {
      places.alias(
          places.prepare(result.unparenthesized(), false),
          Origin.at("is handed out by reference", result.start()));
      return Value.UNKNOWN;
    }
    return expressions.eval(result, wanted);
  }

  /** Whether {@code $this} and {@code self} are sure. Whoever holds a closure can rebind them. */
  boolean isBound() {
    if (outer == null) {
      return true;
    }
    CallView call = CallView.taking(node);
    return call != null && calls.builtin(call) != null && outer.isBound();
  }

  /** Notes that code which the analysis cannot see may run here. */
  void otherCodeRuns(Node at) {
    if (env.isExposed()) {
      env.forgetExposed(Origin.at("may be changed by the code that runs", at.start()));
    }
  }

  /** The same where PHP calls a magic method if the value is an object. */
  void mayRunMagic(Value value, Node at) {
    if (value.mayBe(Types.OBJECT)) {
      otherCodeRuns(at);
    }
  }

  /** Interprets code that may be skipped. */
  <T> T perhaps(Supplier<T> code) {
    Env skipped = env.copy();
    T result = code.get();
    env.join(skipped);
    return result;
  }
}
