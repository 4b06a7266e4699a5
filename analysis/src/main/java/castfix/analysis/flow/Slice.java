package castfix.analysis.flow;

import castfix.analysis.source.Names;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The variables that matter to the questions asked of one function. It starts with those in the
 * questions, and grows with each pass until no tracked value depends on an untracked variable.
 */
final class Slice {
  /** Each branch copies every tracked variable, so their number is bounded. */
  private static final int MOST_VARIABLES = 400;

  /** The tokens of code that matters even where it names no tracked variable. */
  private static final Set<TokenKind> FAR_REACHING =
      EnumSet.of(
          TokenKind.RETURN,
          TokenKind.BREAK,
          TokenKind.CONTINUE,
          TokenKind.GOTO,
          TokenKind.THROW,
          TokenKind.EXIT,
          TokenKind.EVAL,
          TokenKind.INCLUDE,
          TokenKind.INCLUDE_ONCE,
          TokenKind.REQUIRE,
          TokenKind.REQUIRE_ONCE,
          TokenKind.OPEN_DIRECTIVE,
          TokenKind.DOLLAR,
          TokenKind.DOLLAR_BRACE);

  private final Tokens tokens;
  private final Map<String, List<Integer>> occurrences = new LinkedHashMap<>();
  private final NavigableSet<Integer> nullsafeArrows = new TreeSet<>();
  private final int[] farReaching;
  private int[] mentions = {};
  private final Map<String, Integer> slots = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final Set<String> requested = new LinkedHashSet<>();

  Slice(Node unit) {
    tokens = unit.tokens();
    IntStream.Builder reaching = IntStream.builder();
    int token = unit.firstToken();
    for (Node inner : ownScopes(unit)) {
      scan(token, inner.firstToken(), reaching);
      token = inner.endToken();
    }
    scan(token, unit.endToken(), reaching);
    farReaching = reaching.build().toArray();
  }

  /** Most of a script is its declarations, which have variables of their own. */
  private static List<Node> ownScopes(Node unit) {
    return unit.children().stream()
        .filter(child -> child.is(NodeKind.FUNCTION) || child.is(NodeKind.CLASS))
        .toList();
  }

  private void scan(int from, int to, IntStream.Builder reaching) {
    for (int token = from; token < to; token++) {
      TokenKind kind = tokens.kind(token);
      if (kind == TokenKind.VARIABLE || kind == TokenKind.VARIABLE_NAME) {
        String name = trackedNameAt(token);
        occurrences.computeIfAbsent(name, unused -> new ArrayList<>()).add(token);
        if (name.equals("$GLOBALS")) {
          reaching.add(token);
        }
      } else if (kind == TokenKind.NULLSAFE_ARROW) {
        nullsafeArrows.add(token);
      } else if (kind != TokenKind.WHITESPACE
          && (FAR_REACHING.contains(kind) || mayNameVariableWriter(token, kind))) {
        reaching.add(token);
      }
    }
  }

  /** Goes by the last letters of extract, parse_str and assert. */
  private boolean mayNameVariableWriter(int token, TokenKind kind) {
    int last = kind.isName() ? tokens.source()[tokens.end(token) - 1] | 0x20 : 0;
    return (last == 't' || last == 'r')
        && BuiltinCalls.VARIABLE_WRITERS.contains(Bytes.lower(Names.shortName(tokens.text(token))));
  }

  /** Whether the node can neither touch a tracked variable nor leave the normal flow. */
  boolean isInert(Node node) {
    return !anyIn(farReaching, node) && !isMentionedIn(node);
  }

  private String nameAt(int token) {
    return tokens.kind(token) == TokenKind.VARIABLE ? tokens.text(token) : "$" + tokens.text(token);
  }

  /** Each property of {@code $this} is tracked by itself, or one would bring in all the others. */
  private String trackedNameAt(int token) {
    String name = nameAt(token);
    int arrow = name.equals("$this") ? tokens.significantFrom(token + 1) : -1;
    return arrow >= 0 && tokens.kind(arrow) == TokenKind.ARROW
        ? "$this->" + tokens.text(tokens.significantFrom(arrow + 1))
        : name;
  }

  void request(Node variable) {
    request(trackedNameAt(variable.firstToken()));
  }

  /** The name of a VARIABLE, with its dollar sign. */
  String nameOf(Node variable) {
    return nameAt(variable.firstToken());
  }

  /** The tracked names, by slot. */
  List<String> names() {
    return names;
  }

  /** The variable's place in an {@link Env}, or -1 if it is not tracked. */
  int slot(String name) {
    return slots.getOrDefault(name, -1);
  }

  /** Has the variable tracked from the next pass on. */
  void request(String name) {
    if (!slots.containsKey(name)) {
      requested.add(name);
    }
  }

  void requestAll() {
    occurrences.keySet().forEach(this::request);
  }

  /** Tracks the requested variables, and says whether there were any. */
  boolean grow() {
    int before = names.size();
    for (String name : requested) {
      if (names.size() < MOST_VARIABLES) {
        slots.put(name, names.size());
        names.add(name);
      }
    }
    requested.clear();
    if (names.size() > before) {
      mentions =
          names.stream()
              .flatMap(name -> occurrences.getOrDefault(name, List.of()).stream())
              .mapToInt(Integer::intValue)
              .sorted()
              .toArray();
    }
    return names.size() > before;
  }

  void clear() {
    slots.clear();
    names.clear();
    mentions = new int[0];
  }

  /** Whether a tracked variable occurs in the node. */
  boolean isMentionedIn(Node node) {
    return anyIn(mentions, node);
  }

  private static boolean anyIn(int[] sortedTokens, Node node) {
    int found = Arrays.binarySearch(sortedTokens, node.firstToken());
    return found >= 0
        || (-found - 1 < sortedTokens.length && sortedTokens[-found - 1] < node.endToken());
  }

  boolean occursIn(String name, Node node) {
    List<Integer> at = occurrences.getOrDefault(name, List.of());
    int found = Collections.binarySearch(at, node.firstToken());
    return found >= 0 || (-found - 1 < at.size() && at.get(-found - 1) < node.endToken());
  }

  /** Whether a {@code ?->} may cut the chain short before the given part of it. */
  boolean mayShortCircuit(Node chain, Node part) {
    return anyBetween(nullsafeArrows, chain.firstToken(), part.endToken());
  }

  static boolean anyBetween(NavigableSet<Integer> tokens, int from, int to) {
    Integer next = tokens.isEmpty() ? null : tokens.ceiling(from);
    return next != null && next < to;
  }
}
