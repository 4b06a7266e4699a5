package castfix.analysis.program;

import castfix.analysis.flow.Interpreter;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Value;
import castfix.parser.CallView;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.ParameterView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** What calls pass for one parameter of a function, which is declared in the given file. */
record Passed(Interpreter interpreter, SourceFile home, Node function, int position) {

  Value by(SourceFile file, List<Node> calls) {
    ParameterView parameter = new FunctionView(function).parameters().get(position);
    List<Node> arguments = new ArrayList<>();
    boolean omitted = false;
    for (Node use : calls) {
      CallView call = new CallView(use);
      if (call.hasSpread() || call.isPartial()) {
        return Value.UNKNOWN;
      }
      Node argument = call.argument(position, parameter.variable().text().substring(1));
      omitted |= argument == null;
      if (argument != null) {
        arguments.add(argument);
      }
    }
    Node fallback = omitted ? parameter.defaultValue() : null;
    Value passed = fallback == null ? Value.NOTHING : interpreter.valueOf(home, fallback);
    for (List<Node> unit :
        arguments.stream()
            .collect(
                Collectors.groupingBy(
                    file.scopes()::outermost, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      if (!passed.isUnknown()) {
        passed =
            unit.stream().map(interpreter.facts(file, unit)::valueOf).reduce(passed, Value::join);
      }
    }
    return passed;
  }
}
