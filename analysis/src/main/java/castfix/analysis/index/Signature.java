package castfix.analysis.index;

import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A function or method, as its callers see it.
 *
 * @param name in lower case for a built-in function, as written for any other
 * @param documented the return type that its docblock claims
 * @param location null for a built-in
 */
public record Signature(
    String name,
    List<Parameter> parameters,
    DeclaredType returnType,
    Value documented,
    Set<Flag> flags,
    @Nullable Location location) {

  public boolean isBuiltin() {
    return location == null;
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  public boolean takesReference() {
    return parameters.stream().anyMatch(Parameter::byReference);
  }

  /** The parameter that receives an argument, which stands at the given position. */
  public @Nullable Parameter parameterFor(Node argument, int position) {
    if (argument.is(NodeKind.NAMED_ARGUMENT)) {
      for (Parameter parameter : parameters) {
        if (parameter.name().equals(argument.child(0).text())) {
          return parameter;
        }
      }
    } else if (position < parameters.size()) {
      return parameters.get(position);
    }
    Parameter last = parameters.isEmpty() ? null : parameters.get(parameters.size() - 1);
    return last != null && last.variadic() ? last : null;
  }
}
