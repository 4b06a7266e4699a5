package castfix.analysis.builtin;

import castfix.analysis.index.Parameter;
import castfix.analysis.index.Signature;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Which arguments a built-in may call. It calls them with the rights of the code that called it.
 */
public final class Callbacks {
  private static final Pattern CALLING_OPTION = Pattern.compile("CALLBACK|FUNCTION|_FUNC\\b");

  private Callbacks() {}

  /** Whether some call of the function runs a callable. */
  public static boolean takesAny(Signature function) {
    return Refinements.rule(Refinements.Aspect.CALLS, function.name()) != null
        || function.parameters().stream().anyMatch(parameter -> parameter.type().isCallable());
  }

  /** The arguments of the call that are callables, or that hold some. */
  public static List<Node> of(CallView call, Signature function) {
    List<Node> arguments = call.arguments();
    List<Node> found = new ArrayList<>(byRule(call, function.name()));
    for (int i = 0; i < arguments.size(); i++) {
      Parameter parameter = function.parameterFor(arguments.get(i), i);
      if (arguments.get(i).is(NodeKind.SPREAD)
          ? takesAny(function)
          : parameter != null && parameter.type().isCallable()) {
        found.add(arguments.get(i));
      }
    }
    return found;
  }

  /** Those that {@code refinements.txt} gives for a function or method, named in lower case. */
  public static List<Node> byRule(CallView call, String name) {
    String rule = Refinements.rule(Refinements.Aspect.CALLS, name);
    List<Node> arguments = call.arguments();
    if (rule == null || !call.isPositional()) {
      return rule == null ? List.of() : arguments;
    }
    int number =
        Math.min(arguments.size(), Integer.parseInt(rule.substring(rule.indexOf(' ') + 1)));
    List<Node> rest = arguments.subList(number, arguments.size());
    if (rule.startsWith("option")) {
      boolean harmless =
          rest.isEmpty()
              || ((rest.get(0).is(NodeKind.CONSTANT) || rest.get(0).is(NodeKind.CLASS_CONSTANT))
                  && rest.get(0).text().matches("\\\\?(?:FILTER_|CURLOPT_|PDO::)\\w+")
                  && !CALLING_OPTION.matcher(rest.get(0).text()).find());
      return harmless ? List.of() : rest;
    }
    return rule.startsWith("last")
        ? arguments.subList(arguments.size() - number, arguments.size())
        : rest;
  }
}
