package castfix.analysis.flow;

import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The analysis of one unit: a named function with the closures in it, a script, or a constant
 * expression. It works out the values of its roots, and looks up only what those depend on.
 */
final class Run {
  /** After so many passes, following dependencies one by one costs more than tracking them all. */
  private static final int MOST_PASSES = 6;

  private static final int STEPS_PER_TOKEN = 400;

  /** Thrown when loops nest so deeply that the fixed point would not be reached in linear time. */
  private static final class OutOfSteps extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutOfSteps() {
      super(null, null, false, false);
    }
  }

  final Interpreter interpreter;
  final SourceFile file;
  final Slice slice;
  final Facts facts = new Facts();

  private final Node unit;
  private final boolean skips;
  private final Set<Node> roots = new HashSet<>();
  private final NavigableSet<Integer> marks = new TreeSet<>();
  private final BitSet rootStarts = new BitSet();
  private @Nullable Watch watch;
  private long stepsLeft;

  Run(Interpreter interpreter, SourceFile file, Node unit) {
    this.interpreter = interpreter;
    this.file = file;
    this.unit = unit;

    this.slice = new Slice(unit);
    // A label can stand anywhere, and an alias can hide extract().
    this.skips =
        !unit.tokens().has(TokenKind.GOTO)
            && BuiltinCalls.VARIABLE_WRITERS.stream().noneMatch(file.names()::importsFunction);
  }

  /** Answers for the given expressions, wherever in the file they are. */
  static Facts facts(Interpreter interpreter, SourceFile file, Collection<Node> roots) {
    Map<Node, Run> runs = new LinkedHashMap<>();
    for (Node root : roots) {
      runs.computeIfAbsent(file.scopes().outermost(root), unit -> new Run(interpreter, file, unit))
          .ask(root);
    }
    Facts all = new Facts();
    for (Run run : runs.values()) {
      run.execute(false);
      all.addAll(run.facts);
    }
    return all;
  }

  Lookups lookups() {
    return interpreter.lookups().within(unit);
  }

  private void ask(Node root) {
    roots.add(root);
    rootStarts.set(root.firstToken() - unit.firstToken());
    marks.add(root.firstToken());
    Node base = root;
    while (base.is(NodeKind.INDEX)
        || base.is(NodeKind.PARENTHESIZED)
        || (base.is(NodeKind.PROPERTY) && !base.child(0).is(NodeKind.VARIABLE))) {
      base = base.child(0);
    }
    // This only saves a pass.
    if (base.is(NodeKind.VARIABLE) || base.is(NodeKind.PROPERTY)) {
      slice.request(base);
    }
  }

  /** Reports the writes to a property, which the given nodes name. */
  void watch(Watch watched, List<Node> mentions) {
    watch = watched;
    mentions.forEach(mention -> marks.add(mention.firstToken()));
  }

  /** Runs the unit, and returns what it returns if that is wanted. */
  Value execute(boolean wantsResult) {
    stepsLeft = (long) STEPS_PER_TOKEN * (unit.endToken() - unit.firstToken() + 100);
    slice.grow();
    try {
      for (int pass = 1; ; pass++) {
        Value result = pass(wantsResult);
        if (pass == MOST_PASSES) {
          slice.requestAll();
        }
        if (!slice.grow()) {
          return result;
        }
      }
    } catch (OutOfSteps e) {
      stepsLeft = Long.MAX_VALUE;
      slice.clear();
      return pass(wantsResult);
    }
  }

  private Value pass(boolean wantsResult) {
    if (watch != null) {
      watch.beginPass();
    }
    return new Scope(this, unit, null, wantsResult).run(Value.UNKNOWN);
  }

  void step() {
    stepsLeft -= 1 + slice.names().size() / 32;
    if (stepsLeft < 0) {
      throw new OutOfSteps();
    }
  }

  /** Whether interpreting the node, with no fact exposed, would change nothing that matters. */
  boolean canSkip(Node node) {
    return skips && slice.isInert(node) && !hasMark(node);
  }

  /** Whether no question is asked from this statement on. */
  boolean isPast(Node statement) {
    return skips && (marks.isEmpty() || marks.last() < statement.firstToken());
  }

  boolean isRoot(Node node) {
    return rootStarts.get(node.firstToken() - unit.firstToken()) && roots.contains(node);
  }

  /** Whether a root, or a mention of the watched property, lies in the node. */
  boolean hasMark(Node node) {
    return Slice.anyBetween(marks, node.firstToken(), node.endToken());
  }

  @Nullable Watch watch() {
    return watch;
  }
}
