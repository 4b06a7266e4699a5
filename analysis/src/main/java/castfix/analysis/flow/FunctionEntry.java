package castfix.analysis.flow;

import castfix.analysis.index.TypeReader;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Shape;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.CallView;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a function's parameters and captured variables their first values. */
record FunctionEntry(Scope scope, FunctionView function) {
  void enter(@Nullable Scope outer, Value firstArgument) {
    Slice slice = scope.run.slice;
    if (outer != null && function.node().is(NodeKind.ARROW_FUNCTION)) {
      for (int slot = 0; slot < slice.names().size(); slot++) {
        scope.env.set(slot, outer.env.get(slot));
        scope.env.setDefined(slot, outer.env.isDefined(slot));
      }
    }
    for (Node capture : function.captures()) {
      int slot = slice.slot(slice.nameOf(CallView.valueOf(capture)));
      if (slot >= 0 && outer != null) {
        scope.env.set(slot, outer.env.get(slot));
        scope.env.setDefined(slot, true);
        scope.env.setAliased(slot, capture.is(NodeKind.REFERENCE));
      }
    }
    List<ParameterView> parameters = function.parameters();
    for (int i = 0; i < parameters.size(); i++) {
      int slot = slice.slot(parameters.get(i).variable().text());
      if (slot >= 0) {
        scope.env.set(
            slot, parameter(parameters.get(i), i, i == 0 ? firstArgument : Value.UNKNOWN));
        scope.env.setDefined(slot, true);
        scope.env.setAliased(slot, parameters.get(i).byReference());
      }
    }
    int implicit = slice.slot("$value");
    if (implicit >= 0 && function.node().is(NodeKind.HOOK) && parameters.isEmpty()) {
      scope.env.set(
          implicit, Value.UNKNOWN.from("is the value being set", function.node().start()));
    }
    // A generator's body starts only when it is first resumed.
    if (scope.env.isExposed() && function.contains(NodeKind.YIELD)) {
      scope.otherCodeRuns(function.node());
    }
  }

  private Value parameter(ParameterView parameter, int position, Value passed) {
    Run run = scope.run;
    Node node = function.node();
    DeclaredType type = new TypeReader(run.file, scope.members.enclosingClass()).read(parameter);
    String name = parameter.variable().text();
    int at = parameter.node().start();
    String phrase =
        type.text().isEmpty()
            ? "comes from the untyped parameter " + name
            : "comes from the parameter " + type.text() + " " + name;
    if (parameter.variadic()) {
      Value element = parameter.byReference() ? Value.UNKNOWN : type.value();
      return Value.ofArray(Shape.of(Value.ofTypes(Types.INT | Types.STRING, Types.INT), element))
          .arrivingFrom(phrase, at);
    }
    if (!passed.isUnknown()) {
      return type.admit(passed);
    }
    Value value = type.value();
    if (!parameter.byReference() && Interpreter.canRefine(type)) {
      Value fromCallers = run.lookups().parameter(run.file, node, position);
      phrase += fromCallers.isUnknown() ? "" : ", with what all its callers pass,";
      value = type.admit(fromCallers);
    }
    Value documented =
        new TypeReader(run.file, scope.members.enclosingClass()).documented(node, "@param", name);
    return run.interpreter.documented(run.file, value, documented, phrase, at);
  }
}
