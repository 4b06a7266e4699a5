package castfix.analysis.flow;

import castfix.analysis.builtin.BuiltinCall;
import castfix.analysis.builtin.BuiltinGuards;
import castfix.analysis.builtin.BuiltinOutputs;
import castfix.analysis.builtin.BuiltinResults;
import castfix.analysis.index.Parameter;
import castfix.analysis.index.Signature;
import castfix.analysis.source.Names;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.value.Conversions;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Interprets one call of a built-in function. */
record BuiltinCalls(Scope scope, CallView call, Signature function) {
  /** The functions that can write their caller's variables. */
  static final Set<String> VARIABLE_WRITERS =
      Set.of("extract", "parse_str", "mb_parse_str", "assert");

  /** Whether the call has the name of a function that writes its caller's variables. */
  static boolean mayReachVariables(CallView call) {
    if (!CallView.isNamed(call.node())) {
      return false;
    }
    return mayReachVariables(
        Bytes.lower(Names.shortName(call.target().compactText())), call.arguments());
  }

  private static boolean mayReachVariables(String name, List<Node> arguments) {
    return switch (name) {
      case "extract" -> true;
      case "parse_str", "mb_parse_str" -> arguments.size() == 1;
      // PHP 7 evaluates a string as code.
      case "assert" ->
          !arguments.isEmpty()
              && (arguments.get(0).is(NodeKind.STRING)
                  || arguments.get(0).is(NodeKind.INTERPOLATED_STRING));
      default -> false;
    };
  }

  Value run(boolean wanted) {
    // An assertion may be compiled out.
    return function.name().equals("assert") ? scope.perhaps(() -> invoke(wanted)) : invoke(wanted);
  }

  private Value invoke(boolean asked) {
    List<Node> arguments = call.arguments();
    boolean matters = scope.run.slice.isMentionedIn(call.node()) || scope.run.hasMark(call.node());
    boolean wanted = asked || (matters && (function.takesReference() || isMatchCallback(1)));
    List<Value> values = new ArrayList<>();
    Map<Integer, Places.Place> outputs = new LinkedHashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      Node value = CallView.valueOf(arguments.get(i));
      if (PlaceSyntax.isPlace(value.unparenthesized()) && isOutput(arguments.get(i), i)) {
        Places.Place place = scope.places.prepare(value.unparenthesized(), wanted);
        outputs.put(i, place);
        values.add(scope.expressions.record(value, scope.places.read(place), place.wanted()));
      } else {
        values.add(argument(value, i, values, wanted));
      }
    }
    // PHP reads what it takes by reference only when it runs the function.
    outputs.forEach((i, place) -> values.set(i, values.get(i).join(scope.places.read(place))));
    BuiltinCall evaluated = new BuiltinCall(function, arguments, values);
    if (BuiltinResults.mayRunCode(evaluated)) {
      scope.otherCodeRuns(call.node());
    }
    outputs.forEach((position, place) -> output(evaluated, position, place));
    if (mayReachVariables(function.name(), arguments)) {
      scope.variables.forgetAll(function.name() + "()", call.node());
    }
    if (call.isPartial()) {
      return Value.ofTypes(Types.OBJECT);
    }
    return asked
        ? BuiltinResults.of(evaluated, call.node().start())
        : function.returnType().value();
  }

  private boolean isOutput(Node argument, int position) {
    Parameter parameter = function.parameterFor(argument, position);
    return argument.is(NodeKind.REFERENCE)
        || (argument.is(NodeKind.SPREAD)
            ? function.takesReference()
            : parameter != null && parameter.byReference());
  }

  private boolean isMatchCallback(int position) {
    int count = call.arguments().size();
    return position == 1
        && function.name().equals("preg_replace_callback")
        && count > 1
        && count < 6
        && call.arguments().get(1).kind().isFunction()
        && call.isPositional();
  }

  /** For the callback of {@code array_map}, the value is what the callback returns. */
  private Value argument(Node value, int position, List<Value> earlier, boolean wanted) {
    if (isMatchCallback(position)) {
      Value groups = BuiltinGuards.groups(earlier.get(0));
      return scope.calls.closure(
          value,
          groups.arrivingFrom("is matched by preg_replace_callback()", call.node().start()),
          false);
    }
    if (wanted && position == 0 && function.name().equals("array_map") && call.isPositional()) {
      return value.kind().isFunction()
          ? scope.calls.closure(value, Value.UNKNOWN, true)
          : resultOfCallable(value);
    }
    return value.kind().isExpression() ? scope.expressions.eval(value, wanted) : Value.UNKNOWN;
  }

  private Value resultOfCallable(Node callable) {
    Interpreter interpreter = scope.run.interpreter;
    String name = scope.expressions.eval(callable, true).constantString();
    Signature named =
        name == null ? null : interpreter.index().builtins().function(Names.unrooted(name));
    if (callable.is(NodeKind.CALL) && new CallView(callable).isPartial()) {
      named = scope.calls.builtin(new CallView(callable));
    }
    TokenKind cast = interpreter.roles().conversionOfCallable(scope, callable);
    return cast != null
        ? Conversions.cast(cast, Value.UNKNOWN)
        : named == null ? Value.UNKNOWN : named.returnType().value();
  }

  private void output(BuiltinCall evaluated, int position, Places.Place place) {
    int at = call.node().start();
    if (call.isPartial() || !call.isPositional() || BuiltinOutputs.keepsReference(function)) {
      scope.places.alias(
          place, Origin.at("is passed by reference to " + function.name() + "()", at));
    } else {
      scope.places.write(place, BuiltinOutputs.of(evaluated, position, at));
    }
  }
}
