package castfix.parser;

import castfix.lexer.TokenKind;
import java.util.Arrays;
import java.util.List;
import java.util.Stack;
import java_cup.runtime.DefaultSymbolFactory;
import java_cup.runtime.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * CUP's tables for {@code php.cup}, unpacked for direct look-up. CUP's own driver searches a row
 * and allocates a symbol for each step, so {@link Automaton} runs these tables instead.
 */
final class ParseTables {
  static final ParseTables PHP = new ParseTables();

  /** A row has room for so many symbols, as a power of two. */
  private static final int ROW_BITS = 8;

  private final int[] terminals;
  private final short[] actions;
  private final short[] gotos;
  private final short[] lengths;
  private final short[] results;
  private final @Nullable NodeKind[] nodeKinds;

  // CUP deprecates the only factory that needs no positions, and its tables need no scanner.
  @SuppressWarnings({"deprecation", "NullAway"})
  private ParseTables() {
    Grammar grammar = new Grammar(null, new DefaultSymbolFactory());
    short[][] productions = grammar.production_table();
    lengths = new short[productions.length];
    results = new short[productions.length];
    for (int i = 0; i < productions.length; i++) {
      results[i] = productions[i][0];
      lengths[i] = productions[i][1];
    }
    nodeKinds = readActions(grammar, productions.length);
    actions = dense(grammar.action_table());
    gotos = dense(grammar.reduce_table());
    bypassRenaming(grammar.action_table(), grammar.reduce_table());

    List<String> names = Arrays.asList(Terminals.terminalNames);
    TokenKind[] kinds = TokenKind.values();
    terminals = new int[kinds.length];
    for (int i = 0; i < kinds.length; i++) {
      int terminal = names.indexOf(kinds[i].name());
      terminals[i] = terminal < 0 ? Terminals.error : terminal;
    }
  }

  /** A CUP row holds pairs of symbol and entry, and ends with the entry for all other symbols. */
  private static short[] dense(short[][] rows) {
    short[] table = new short[rows.length << ROW_BITS];
    for (int state = 0; state < rows.length; state++) {
      short[] row = rows[state];
      int start = state << ROW_BITS;
      if (row[row.length - 1] < -1) {
        Arrays.fill(table, start, start + Terminals.terminalNames.length, row[row.length - 1]);
      }
      for (int i = 0; row[i] >= 0; i += 2) {
        if (row[i] >> ROW_BITS != 0) {
          throw new IllegalStateException("php.cup has outgrown ROW_BITS");
        }
        table[start + row[i]] = row[i + 1];
      }
    }
    return table;
  }

  /** Leads past each state that does nothing but rename the symbol on top. */
  private void bypassRenaming(short[][] actionRows, short[][] gotoRows) {
    int[] renaming = new int[actionRows.length];
    for (int state = 0; state < renaming.length; state++) {
      int production = actionRows[state].length == 2 ? -actionRows[state][1] - 1 : -1;
      renaming[state] =
          production >= 0 && lengths[production] == 1 && nodeKinds[production] == null
              ? production
              : -1;
    }
    for (int state = 0; state < renaming.length; state++) {
      for (int i = 0; actionRows[state][i] >= 0; i += 2) {
        int target = actionRows[state][i + 1] - 1;
        if (target >= 0) {
          actions[(state << ROW_BITS) + actionRows[state][i]] =
              (short) (renamed(state, target, renaming) + 1);
        }
      }
      for (int i = 0; gotoRows[state][i] >= 0; i += 2) {
        gotos[(state << ROW_BITS) + gotoRows[state][i]] =
            (short) renamed(state, gotoRows[state][i + 1], renaming);
      }
    }
  }

  private int renamed(int below, int state, int[] renaming) {
    int top = state;
    while (renaming[top] >= 0) {
      top = next(below, renaming[top]);
    }
    return top;
  }

  /** Runs each production's action once, to learn the kind of node that it names. */
  @SuppressWarnings("JdkObsolete") // CUP's actions take a Stack.
  private static @Nullable NodeKind[] readActions(Grammar grammar, int count) {
    Stack<Symbol> stack = new Stack<>();
    stack.push(new Symbol(0));
    stack.push(new Symbol(0));
    grammar.init_actions();
    @Nullable NodeKind[] kinds = new NodeKind[count];
    for (int production = 0; production < count; production++) {
      try {
        kinds[production] = (NodeKind) grammar.do_action(production, grammar, stack, 1).value;
      } catch (Exception e) {
        throw new IllegalStateException("an action in php.cup does more than name a kind", e);
      }
    }
    return kinds;
  }

  /** The terminal for a token. For a token that is not PHP, one that no state accepts. */
  @SuppressWarnings(
      "EnumOrdinal") // The table is built from values(), and this is the hottest path.
  int terminal(TokenKind kind) {
    return terminals[kind.ordinal()];
  }

  /** Positive: shift to state {@code n - 1}. Negative: reduce by {@code -n - 1}. Zero: error. */
  int action(int state, int terminal) {
    return actions[(state << ROW_BITS) + terminal];
  }

  int length(int production) {
    return lengths[production];
  }

  /** The state after reducing by the production, where {@code state} is the one it uncovered. */
  int next(int state, int production) {
    return gotos[(state << ROW_BITS) + results[production]];
  }

  @Nullable NodeKind nodeKind(int production) {
    return nodeKinds[production];
  }
}
