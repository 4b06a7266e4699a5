package castfix.parser;

import castfix.lexer.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of a function, a method or a constructor. */
public record CallView(Node node) {
  public static boolean isCall(Node node) {
    return switch (node.kind()) {
      case CALL, METHOD_CALL, STATIC_CALL, NEW -> true;
      default -> false;
    };
  }

  /** Whether the node calls a function by its name. */
  public static boolean isNamed(Node node) {
    return node.is(NodeKind.CALL) && node.child(0).is(NodeKind.NAME);
  }

  /** Whether the node calls a function whose name, in any namespace, is the lower-case word. */
  public static boolean namesFunction(Node node, String word) {
    if (!isNamed(node)) {
      return false;
    }
    Node name = node.child(0);
    int start = name.end() - word.length();
    byte[] source = node.tokens().source();
    return start >= name.start()
        && (start == name.start() || source[start - 1] == '\\')
        && Bytes.hasWord(source, start, word);
  }

  /** The function's NAME or expression, the receiver, or the class. */
  public Node target() {
    return node.child(0);
  }

  /** The name of the method, where it is written out. */
  public @Nullable String methodName() {
    boolean named = node.childCount() == 3 && node.child(1).is(NodeKind.IDENTIFIER);
    return named ? node.child(1).text() : null;
  }

  /** The arguments as written. */
  public List<Node> arguments() {
    Node arguments = (target().is(NodeKind.CLASS) ? target() : node).find(NodeKind.ARGUMENTS);
    return arguments == null ? List.of() : arguments.children();
  }

  /** Whether each argument is a plain expression, so that its position names its parameter. */
  public boolean isPositional() {
    for (Node argument : arguments()) {
      if (!argument.kind().isExpression()) {
        return false;
      }
    }
    return true;
  }

  /** Whether this makes a closure instead of calling, as {@code f(...)} and {@code f(?, 1)} do. */
  public boolean isPartial() {
    for (Node argument : arguments()) {
      Node value = valueOf(argument);
      if (value.is(NodeKind.PLACEHOLDER) || value.is(NodeKind.REST_PLACEHOLDER)) {
        return true;
      }
    }
    return false;
  }

  /** The argument for a parameter, by position or by name. Spread arguments are not searched. */
  public @Nullable Node argument(int position, String name) {
    List<Node> arguments = arguments();
    for (int i = 0; i < arguments.size() && !arguments.get(i).is(NodeKind.SPREAD); i++) {
      Node argument = arguments.get(i);
      boolean named = argument.is(NodeKind.NAMED_ARGUMENT);
      if (named ? argument.child(0).text().equals(name) : i == position) {
        return valueOf(argument);
      }
    }
    return null;
  }

  public boolean hasSpread() {
    return arguments().stream().anyMatch(argument -> argument.is(NodeKind.SPREAD));
  }

  /** An argument without its name, {@code ...} or {@code &}. */
  public static Node valueOf(Node argument) {
    return switch (argument.kind()) {
      case NAMED_ARGUMENT, SPREAD, REFERENCE -> argument.lastChild();
      default -> argument;
    };
  }

  /** The call that the expression is an argument of. */
  public static @Nullable CallView taking(Node expression) {
    Node argument = expression;
    if (!argument.parent().is(NodeKind.ARGUMENTS) && valueOf(argument.parent()) == argument) {
      argument = argument.parent();
    }
    if (!argument.parent().is(NodeKind.ARGUMENTS)) {
      return null;
    }
    Node owner = argument.parent().parent();
    Node call = owner.is(NodeKind.CLASS) ? owner.parent() : owner;
    return isCall(call) ? new CallView(call) : null;
  }
}
