package castfix.parser;

import castfix.lexer.PhpVersion;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * One run of the LR parser over a file's tokens. Its stacks are arrays, so depth costs no frames.
 */
final class Automaton {
  /** The most brackets that may be open at once. */
  static final int MOST_LEVELS = 10_000;

  /** Bounds the nesting that has no brackets. A level of any kind takes fewer than ten entries. */
  private static final int MOST_STATES = 10 * MOST_LEVELS;

  private static final Node[] NO_CHILDREN = {};

  private final ParseTables tables = ParseTables.PHP;
  private final Tokens tokens;
  private final boolean braceOffsets;

  // For each symbol on the stack: its state, its first token, and where its nodes start in "nodes".
  private int[] states = new int[64];
  private int[] firstTokens = new int[64];
  private int[] firstNodes = new int[64];
  private int top;

  /** The finished nodes that have no parent yet. */
  private Node[] nodes = new Node[64];

  private int nodeCount;
  private int lookahead;
  private int consumed;
  private int levels;

  Automaton(Tokens tokens, PhpVersion version) {
    this.tokens = tokens;
    this.braceOffsets = !version.atLeast(8, 4);
  }

  /** Returns the root, or null after a syntax error at {@link #lookahead()}. */
  @Nullable Node run() {
    return runUpTo(tokens.count());
  }

  /**
   * Whether the tokens are today's PHP. This loop builds no tree, and is several times faster than
   * {@link #run}. It leaves deep nesting to that, so false is no verdict.
   */
  static boolean surelyAccepts(Tokens tokens) {
    ParseTables tables = ParseTables.PHP;
    int[] states = new int[MOST_LEVELS / 10];
    // For each state, the group of comparisons that the token which led to it is in.
    int[] compared = new int[states.length];
    int top = 0;
    for (int token = tokens.significantFrom(0); ; token = tokens.significantFrom(token + 1)) {
      int terminal = tables.terminal(tokens.kind(token));
      int action = tables.action(states[top], terminal);
      int group = 0;
      while (action < 0 && top < states.length - 2) {
        int length = tables.length(-action - 1);
        group = length == 3 ? compared[top - 1] : 0;
        top -= length - 1;
        states[top] = tables.next(states[top - 1], -action - 1);
        compared[top] = 0;
        action = tables.action(states[top], terminal);
      }
      if (action <= 0
          || top >= states.length - 2
          || (group != 0 && group == comparisonGroup(terminal))) {
        return false;
      }
      if (terminal == Terminals.EOF) {
        return true;
      }
      states[++top] = action - 1;
      compared[top] = comparisonGroup(terminal);
    }
  }

  /** Stops on reaching the given token, before the reductions that it would cause. */
  @Nullable Node runUpTo(int limit) {
    int terminal = advance();
    while (lookahead < limit) {
      int action = tables.action(states[top], terminal);
      if (action < 0 && tables.length(-action - 1) == 1 && tables.nodeKind(-action - 1) == null) {
        // Most reductions only rename the symbol on top.
        states[top] = tables.next(states[top - 1], -action - 1);
      } else if (action < 0) {
        reduce(-action - 1);
      } else if (action == 0 || chainsComparisons(terminal)) {
        return null;
      } else if (terminal == Terminals.EOF) {
        // The root also owns the trivia before the first statement and after the last.
        Node[] statements = nodes[0].children().toArray(NO_CHILDREN);
        return new Node(NodeKind.SCRIPT, tokens, 0, tokens.count(), statements);
      } else {
        levels += nesting(terminal);
        if (isTooDeep()) {
          return null;
        }
        push(action - 1, lookahead, nodeCount);
        consumed = lookahead + 1;
        terminal = advance();
      }
    }
    return null;
  }

  private static int nesting(int terminal) {
    return switch (terminal) {
      case Terminals.LPAREN,
          Terminals.LBRACKET,
          Terminals.LBRACE,
          Terminals.OFFSET_BRACE,
          Terminals.INTERPOLATION_START,
          Terminals.DOLLAR_BRACE,
          Terminals.ATTRIBUTE_START ->
          1;
      case Terminals.RPAREN, Terminals.RBRACKET, Terminals.RBRACE -> -1;
      default -> 0;
    };
  }

  boolean isTooDeep() {
    return levels > MOST_LEVELS || top > MOST_STATES;
  }

  /** CUP's compact tables lose "nonassoc", so {@code $a == $b == $c} is refused here. */
  private boolean chainsComparisons(int terminal) {
    int group = comparisonGroup(terminal);
    if (group == 0) {
      return false;
    }
    Node left = nodes[nodeCount - 1];
    return left.is(NodeKind.BINARY) && comparisonGroup(tables.terminal(left.operator())) == group;
  }

  private static int comparisonGroup(int terminal) {
    return switch (terminal) {
      case Terminals.EQUAL,
          Terminals.NOT_EQUAL,
          Terminals.IDENTICAL,
          Terminals.NOT_IDENTICAL,
          Terminals.SPACESHIP ->
          1;
      case Terminals.LESS, Terminals.LESS_EQUAL, Terminals.GREATER, Terminals.GREATER_EQUAL -> 2;
      default -> 0;
    };
  }

  int lookahead() {
    return lookahead;
  }

  /** Whether a token of the given kind could come next. */
  boolean accepts(TokenKind kind) {
    return canShift(tables.terminal(kind));
  }

  private int advance() {
    lookahead = tokens.significantFrom(consumed);
    TokenKind kind = tokens.kind(lookahead);
    // $text{0} and property hooks cannot share a grammar, but no PHP version has both.
    // PHP 8.0 to 8.3 refuse it only when they compile, and then not everywhere.
    if (braceOffsets && kind == TokenKind.LBRACE && canShift(Terminals.OFFSET_BRACE)) {
      return Terminals.OFFSET_BRACE;
    }
    return tables.terminal(kind);
  }

  private void reduce(int production) {
    int length = tables.length(production);
    top -= length;
    int firstToken = length == 0 ? lookahead : firstTokens[top + 1];
    int firstNode = length == 0 ? nodeCount : firstNodes[top + 1];
    NodeKind kind = tables.nodeKind(production);
    if (kind != null) {
      Node[] children = firstNode == nodeCount ? NO_CHILDREN : new Node[nodeCount - firstNode];
      System.arraycopy(nodes, firstNode, children, 0, children.length);
      if (firstNode == nodes.length) {
        nodes = Arrays.copyOf(nodes, firstNode * 2);
      }
      nodes[firstNode] =
          new Node(kind, tokens, firstToken, Math.max(firstToken, consumed), children);
      nodeCount = firstNode + 1;
    }
    push(tables.next(states[top], production), firstToken, firstNode);
  }

  private void push(int state, int firstToken, int firstNode) {
    if (++top == states.length) {
      states = Arrays.copyOf(states, top * 2);
      firstTokens = Arrays.copyOf(firstTokens, top * 2);
      firstNodes = Arrays.copyOf(firstNodes, top * 2);
    }
    states[top] = state;
    firstTokens[top] = firstToken;
    firstNodes[top] = firstNode;
  }

  /** Plays the reductions that the terminal would cause, without touching the real stack. */
  private boolean canShift(int terminal) {
    Deque<Integer> pushed = new ArrayDeque<>();
    int depth = top;
    int action = tables.action(states[top], terminal);
    while (action < 0) {
      int production = -action - 1;
      for (int i = tables.length(production); i > 0; i--) {
        if (pushed.poll() == null) {
          depth--;
        }
      }
      int state = tables.next(pushed.isEmpty() ? states[depth] : pushed.element(), production);
      pushed.push(state);
      action = tables.action(state, terminal);
    }
    return action > 0;
  }
}
