package castfix.analysis.builtin;

import castfix.analysis.index.Signature;
import castfix.analysis.source.Names;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.List;

/** A call of a built-in, with the values of its arguments. */
public record BuiltinCall(Signature function, List<Node> nodes, List<Value> values) {
  /** Whether each argument's position names its parameter. */
  boolean isPositional() {
    return nodes.stream().allMatch(node -> node.kind().isExpression());
  }

  int count() {
    return values.size();
  }

  /** The argument's value, or no value at all if it is not passed. */
  Value argument(int position) {
    return position < values.size() ? values.get(position) : Value.NOTHING;
  }

  /** The global constant that is the argument, by name, or the empty string. */
  String constantName(int position) {
    boolean constant = position < nodes.size() && nodes.get(position).is(NodeKind.CONSTANT);
    String text = constant ? nodes.get(position).compactText() : "";
    return Names.unrooted(text);
  }

  Value declared() {
    return function.returnType().value();
  }
}
