package castfix.parser;

import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A node of the syntax tree: a kind, a run of tokens, and the nodes inside that run. Tokens that no
 * child covers are the node's own. It never changes once its tree is built.
 */
public final class Node {
  private final NodeKind kind;
  private final Tokens tokens;
  private final int firstToken;
  private final int endToken;
  private final Node[] children;
  private @Nullable Node parent;

  Node(NodeKind kind, Tokens tokens, int firstToken, int endToken, Node[] children) {
    this.kind = kind;
    this.tokens = tokens;
    this.firstToken = firstToken;
    this.endToken = endToken;
    this.children = children;
    for (Node child : children) {
      child.parent = this;
    }
  }

  public NodeKind kind() {
    return kind;
  }

  public boolean is(NodeKind other) {
    return kind == other;
  }

  /** Whether this is the plain variable of that name, which has its dollar sign. */
  public boolean isVariable(String name) {
    return kind == NodeKind.VARIABLE && end() - start() == name.length() && text().equals(name);
  }

  /** The node around this one. The root is its own parent. */
  public Node parent() {
    return parent == null ? this : parent;
  }

  public int childCount() {
    return children.length;
  }

  public Node child(int index) {
    return children[index];
  }

  public Node lastChild() {
    return children[children.length - 1];
  }

  public List<Node> children() {
    return Collections.unmodifiableList(Arrays.asList(children));
  }

  public List<Node> children(NodeKind wanted) {
    List<Node> found = new ArrayList<>();
    for (Node child : children) {
      if (child.kind == wanted) {
        found.add(child);
      }
    }
    return found;
  }

  /** The first child of the given kind. */
  public @Nullable Node find(NodeKind wanted) {
    for (Node child : children) {
      if (child.kind == wanted) {
        return child;
      }
    }
    return null;
  }

  /** The first child of a kind that the grammar guarantees. */
  public Node get(NodeKind wanted) {
    Node found = find(wanted);
    if (found == null) {
      throw new IllegalStateException(kind + " has no " + wanted);
    }
    return found;
  }

  /**
   * Visits this node and those below it in source order, skipping the children of a node for which
   * the visitor returns false. It uses no recursion, so the tree's depth does not matter.
   */
  public void walk(Predicate<Node> visitor) {
    Node[] pending = new Node[32];
    pending[0] = this;
    for (int count = 1; count > 0; ) {
      Node node = pending[--count];
      if (visitor.test(node)) {
        Node[] below = node.children;
        if (count + below.length > pending.length) {
          pending = Arrays.copyOf(pending, 2 * (count + below.length));
        }
        for (int i = below.length - 1; i >= 0; i--) {
          pending[count++] = below[i];
        }
      }
    }
  }

  /** Whether this node, or one below it, passes the test. */
  public boolean holds(Predicate<Node> test) {
    boolean[] found = {false};
    walk(
        node -> {
          found[0] = found[0] || test.test(node);
          return !found[0];
        });
    return found[0];
  }

  /** The index of the last child that starts at or before the offset, or -1. */
  public int indexAt(int offset) {
    int low = -1;
    int high = children.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >> 1;
      if (children[middle].start() <= offset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The child that holds the byte at the offset. */
  public @Nullable Node childAt(int offset) {
    int index = indexAt(offset);
    return index >= 0 && offset < children[index].end() ? children[index] : null;
  }

  /** This expression without the parentheses that it is written in. */
  public Node unparenthesized() {
    Node inner = this;
    while (inner.kind == NodeKind.PARENTHESIZED) {
      inner = inner.children[0];
    }
    return inner;
  }

  public Tokens tokens() {
    return tokens;
  }

  public int firstToken() {
    return firstToken;
  }

  /** The index after the node's last token. */
  public int endToken() {
    return endToken;
  }

  public TokenKind firstKind() {
    return tokens.kind(firstToken);
  }

  public TokenKind lastKind() {
    return tokens.kind(endToken - 1);
  }

  /** The first token after the first child: the operator of an infix or postfix expression. */
  public TokenKind operator() {
    return tokens.kind(tokens.significantFrom(children[0].endToken));
  }

  /** Whether one of the node's own tokens has the given kind. */
  public boolean hasToken(TokenKind wanted) {
    int token = firstToken;
    for (int i = 0; i <= children.length; i++) {
      int limit = i < children.length ? Math.min(children[i].firstToken, endToken) : endToken;
      for (; token < limit; token++) {
        if (tokens.kind(token) == wanted) {
          return true;
        }
      }
      token = i < children.length ? Math.max(token, children[i].endToken) : token;
    }
    return false;
  }

  /** The offset of the node's first byte. */
  public int start() {
    return tokens.start(firstToken);
  }

  /** The offset after the node's last byte. */
  public int end() {
    return tokens.start(endToken);
  }

  /** The node's source as a {@linkplain Bytes byte string}. */
  public String text() {
    return Bytes.string(tokens.source(), start(), end());
  }

  /** The node's source without whitespace and comments. */
  public String compactText() {
    if (endToken == firstToken + 1) {
      return text();
    }
    StringBuilder text = new StringBuilder();
    for (int i = firstToken; i < endToken; i++) {
      if (!tokens.kind(i).isTrivia()) {
        text.append(tokens.text(i));
      }
    }
    return text.toString();
  }

  public boolean hasComment() {
    return tokens.hasComment(firstToken, endToken);
  }

  @Override
  public String toString() {
    return kind + "@" + start();
  }
}
