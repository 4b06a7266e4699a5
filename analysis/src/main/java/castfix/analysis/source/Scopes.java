package castfix.analysis.source;

import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the function, class or constant expression around a node. It searches by offset, because
 * climbing from each operand of a long chain would take quadratic time.
 */
public final class Scopes {
  private record Scope(Node node, @Nullable Scope outer) {}

  private final Scope script;

  /** In source order, outer before inner. */
  private final List<Scope> scopes = new ArrayList<>();

  Scopes(Node root) {
    script = new Scope(root, null);
    scopes.add(script);
    root.walk(
        node -> {
          if (node.kind().isFunction() || node.is(NodeKind.MEMBERS) || isConstantRoot(node)) {
            scopes.add(new Scope(node, climb(scopes.get(scopes.size() - 1), node)));
          }
          return true;
        });
  }

  /** Whether the node is a whole constant expression, such as a default value. */
  private static boolean isConstantRoot(Node node) {
    Node parent = node.parent();
    return switch (parent.kind()) {
      case DEFINITION -> node != parent.child(0) && !parent.parent().is(NodeKind.STATIC);
      case PARAMETER -> node == new ParameterView(parent).defaultValue();
      case ENUM_CASE -> node.kind().isExpression();
      case ATTRIBUTE -> node.is(NodeKind.ARGUMENTS);
      default -> false;
    };
  }

  /**
   * Where the node is evaluated: a function, the root of a constant expression, or the script. A
   * closure is evaluated in the scope around it.
   */
  public Node of(Node node) {
    Scope scope = around(node);
    while (scope.outer != null
        && (scope.node.is(NodeKind.MEMBERS) || (scope.node == node && !isConstantRoot(node)))) {
      scope = scope.outer;
    }
    return scope.node;
  }

  /**
   * The same, but looking through closures: a named function, a constant expression or the script.
   */
  public Node outermost(Node node) {
    Node scope = of(node);
    // A closure that is a whole constant expression is its own scope.
    while (scope.kind().isExpression() && of(scope) != scope) {
      scope = of(scope);
    }
    return scope;
  }

  /** Whether PHP evaluates the node as part of a constant expression, where it allows no call. */
  public boolean isConstantExpression(Node node) {
    Node scope = of(node);
    return !scope.is(NodeKind.SCRIPT) && !scope.kind().isFunction();
  }

  /** The CLASS whose members hold the node. A named function inside a method has none. */
  public @Nullable Node classOf(Node node) {
    for (Scope scope = around(node); scope != null; scope = scope.outer) {
      if (scope.node.is(NodeKind.MEMBERS)) {
        return scope.node.parent();
      }
      if (scope.node.is(NodeKind.FUNCTION)) {
        return null;
      }
    }
    return null;
  }

  private Scope around(Node node) {
    return climb(scopes.get(lastStartingBy(node.start())), node);
  }

  private int lastStartingBy(int offset) {
    int low = 0;
    int high = scopes.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (scopes.get(middle).node.start() <= offset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private static Scope climb(Scope from, Node node) {
    Scope scope = from;
    while (scope.outer != null && scope.node.end() < node.end()) {
      scope = scope.outer;
    }
    return scope;
  }
}
