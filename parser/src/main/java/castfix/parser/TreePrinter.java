package castfix.parser;

import castfix.lexer.Bytes;
import castfix.lexer.Tokens;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;

/** Prints a tree, as source or as an outline. Each node prints only its own tokens. */
public final class TreePrinter {
  /** Deeper levels are not indented further, so an outline's size stays linear. */
  private static final int DEEPEST_INDENT = 100;

  private interface Listener {
    void node(Node node, int depth);

    void token(int token, int depth);
  }

  private static final class Position {
    final Node node;
    int child;
    int token;

    Position(Node node) {
      this.node = node;
      this.token = node.firstToken();
    }
  }

  private TreePrinter() {}

  /** The bytes that the tree was parsed from. */
  public static byte[] source(Node root) {
    Tokens tokens = root.tokens();
    ByteArrayOutputStream out = new ByteArrayOutputStream(tokens.source().length);
    traverse(
        root,
        new Listener() {
          @Override
          public void node(Node node, int depth) {}

          @Override
          public void token(int token, int depth) {
            out.write(
                tokens.source(), tokens.start(token), tokens.end(token) - tokens.start(token));
          }
        });
    return out.toByteArray();
  }

  /** A line for each node and each token, indented by depth. */
  public static String outline(Node root) {
    Tokens tokens = root.tokens();
    StringBuilder out = new StringBuilder();
    traverse(
        root,
        new Listener() {
          @Override
          public void node(Node node, int depth) {
            line(depth, node.kind().name());
          }

          @Override
          public void token(int token, int depth) {
            line(depth, Bytes.lower(tokens.kind(token).name()) + " " + quote(tokens.text(token)));
          }

          private void line(int depth, String text) {
            out.append("  ".repeat(Math.min(depth, DEEPEST_INDENT))).append(text).append('\n');
          }
        });
    return out.toString();
  }

  private static String quote(String byteString) {
    StringBuilder out = new StringBuilder("\"");
    Bytes.decode(byteString)
        .codePoints()
        .forEach(
            c -> {
              int named = "\n\r\t\"\\".indexOf(c);
              if (named >= 0) {
                out.append('\\').append("nrt\"\\".charAt(named));
              } else if (Character.isISOControl(c)) {
                out.append(String.format("\\x%02x", c));
              } else {
                out.appendCodePoint(c);
              }
            });
    return out.append('"').toString();
  }

  private static void traverse(Node root, Listener listener) {
    Deque<Position> path = new ArrayDeque<>();
    listener.node(root, 0);
    path.push(new Position(root));
    while (!path.isEmpty()) {
      Position at = path.element();
      Node child = at.child < at.node.childCount() ? at.node.child(at.child++) : null;
      for (int limit = child == null ? at.node.endToken() : child.firstToken();
          at.token < limit; ) {
        listener.token(at.token++, path.size());
      }
      if (child == null) {
        path.pop();
      } else {
        listener.node(child, path.size());
        at.token = child.endToken();
        path.push(new Position(child));
      }
    }
  }
}
