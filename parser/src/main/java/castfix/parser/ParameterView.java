package castfix.parser;

import castfix.lexer.TokenKind;
import org.jspecify.annotations.Nullable;

/** A parameter of a function. */
public record ParameterView(Node node) {
  public Node variable() {
    return node.get(NodeKind.VARIABLE);
  }

  public @Nullable Node type() {
    return node.find(NodeKind.TYPE);
  }

  public @Nullable Node defaultValue() {
    int last = node.childCount() - (node.lastChild().is(NodeKind.HOOKS) ? 2 : 1);
    return node.child(last) == variable() ? null : node.child(last);
  }

  public boolean byReference() {
    return node.hasToken(TokenKind.REFERENCE_AMPERSAND);
  }

  public boolean variadic() {
    return node.hasToken(TokenKind.ELLIPSIS);
  }

  /** Whether the parameter also declares a property. */
  public boolean promoted() {
    return node.find(NodeKind.MODIFIERS) != null || node.find(NodeKind.HOOKS) != null;
  }
}
