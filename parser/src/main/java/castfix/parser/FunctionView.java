package castfix.parser;

import castfix.lexer.TokenKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function, method, property hook, closure or arrow function. */
public record FunctionView(Node node) {
  /** The name as written. Closures have the empty name. */
  public String name() {
    Node name = node.find(NodeKind.IDENTIFIER);
    return name == null ? "" : name.text();
  }

  public List<ParameterView> parameters() {
    List<ParameterView> views = new ArrayList<>();
    Node parameters = node.find(NodeKind.PARAMETERS);
    for (int i = 0; parameters != null && i < parameters.childCount(); i++) {
      views.add(new ParameterView(parameters.child(i)));
    }
    return views;
  }

  /** The VARIABLE and REFERENCE nodes of a closure's {@code use}. */
  public List<Node> captures() {
    Node captures = node.find(NodeKind.CAPTURES);
    return captures == null ? List.of() : captures.children();
  }

  public @Nullable Node returnType() {
    return node.find(NodeKind.TYPE);
  }

  /** A block, the expression after {@code =>}, or null for an abstract method. */
  public @Nullable Node body() {
    Node last = node.lastChild();
    return last.is(NodeKind.BLOCK) || last.kind().isExpression() ? last : null;
  }

  public boolean returnsByReference() {
    return node.hasToken(TokenKind.AMPERSAND);
  }

  /** Whether the body itself, and not a function inside it, holds a node of the given kind. */
  public boolean contains(NodeKind kind) {
    boolean[] found = {false};
    node.walk(
        inner -> {
          found[0] |= inner.is(kind);
          return !found[0] && (inner == node || !inner.kind().isFunction());
        });
    return found[0];
  }
}
