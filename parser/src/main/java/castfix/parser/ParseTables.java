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

  private final int terminalCount = Terminals.terminalNames.length;
  private final int[] terminals;
  private final int nonterminalCount;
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
    int highest = 0;
    for (int i = 0; i < productions.length; i++) {
      results[i] = productions[i][0];
      lengths[i] = productions[i][1];
      highest = Math.max(highest, results[i]);
    }
    nonterminalCount = highest + 1;
    actions = dense(grammar.action_table(), terminalCount);
    gotos = dense(grammar.reduce_table(), nonterminalCount);
    nodeKinds = readActions(grammar, productions.length);

    List<String> names = Arrays.asList(Terminals.terminalNames);
    TokenKind[] kinds = TokenKind.values();
    terminals = new int[kinds.length];
    for (int i = 0; i < kinds.length; i++) {
      terminals[i] =
          names.contains(kinds[i].name()) ? names.indexOf(kinds[i].name()) : Terminals.error;
    }
  }

  /** A CUP row holds pairs of symbol and entry, and ends with the entry for all other symbols. */
  private static short[] dense(short[][] rows, int width) {
    short[] table = new short[rows.length * width];
    for (int state = 0; state < rows.length; state++) {
      Arrays.fill(table, state * width, (state + 1) * width, rows[state][rows[state].length - 1]);
      for (int i = 0; rows[state][i] >= 0; i += 2) {
        table[state * width + rows[state][i]] = rows[state][i + 1];
      }
    }
    return table;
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
    return actions[state * terminalCount + terminal];
  }

  int length(int production) {
    return lengths[production];
  }

  /** The state after reducing by the production, where {@code state} is the one it uncovered. */
  int next(int state, int production) {
    return gotos[state * nonterminalCount + results[production]];
  }

  @Nullable NodeKind nodeKind(int production) {
    return nodeKinds[production];
  }
}
