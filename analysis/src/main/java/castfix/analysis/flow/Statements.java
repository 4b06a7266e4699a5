package castfix.analysis.flow;

import castfix.analysis.source.Literals;
import castfix.analysis.value.Elements;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Interprets statements. Code that cannot be reached is interpreted too, but joins nothing. */
final class Statements {
  /** Where {@code break} and {@code continue} lead. */
  private static final class Target {
    final Env breaks;
    final Env continues;
    int jumps;

    Target(Env breaks, Env continues) {
      this.breaks = breaks;
      this.continues = continues;
    }
  }

  private final Scope scope;
  private final List<Target> targets = new ArrayList<>();

  /**
   * An inner loop starts from its last fixed point, or nested loops would take exponential time.
   */
  private final Map<Node, Env> loopHeads = new HashMap<>();

  Statements(Scope scope) {
    this.scope = scope;
  }

  /** Runs a function's or script's body. Without the rest of it, its result is not to be had. */
  void runBody(Node body, boolean whole) {
    for (int i = 0; i < body.childCount() && (whole || !scope.run.isPast(body.child(i))); i++) {
      runUnlessInert(body, i);
    }
  }

  private void runAll(Node block) {
    runBody(block, true);
  }

  /** A block's last statement may be a call that never returns. */
  private void runUnlessInert(Node block, int index) {
    Node statement = block.child(index);
    if (index == block.childCount() - 1
        || scope.env.isExposed()
        || statement.is(NodeKind.EXPRESSION_STATEMENT)
        || !scope.run.canSkip(statement)) {
      run(statement);
    }
  }

  private void run(Node statement) {
    scope.run.step();
    switch (statement.kind()) {
      case BLOCK -> runAll(statement);
      case NAMESPACE -> statement.children(NodeKind.BLOCK).forEach(this::runAll);
      case DECLARE -> run(statement.lastChild());
      case EXPRESSION_STATEMENT -> eval(statement.child(0));
      case ECHO -> statement.children().forEach(text -> scope.mayRunMagic(eval(text), text));
      case IF -> runIf(statement);
      case WHILE -> loop(statement, () -> test(statement.child(0)), statement.child(1), () -> {});
      case DO_WHILE -> runDoWhile(statement);
      case FOR -> runFor(statement);
      case FOREACH -> runForeach(statement);
      case SWITCH -> runSwitch(statement);
      case TRY -> runTry(statement);
      case BREAK, CONTINUE -> jump(statement);
      case RETURN -> scope.giveBack(statement.childCount() == 0 ? null : statement.child(0));
      case GLOBAL, STATIC -> statement.children().forEach(this::share);
      case UNSET -> statement.children().forEach(scope.assignments::unset);
      case GOTO -> scope.env.setDead(true);
      case LABEL -> {
        scope.env.setDead(false);
        scope.variables.forgetAll("a goto to the label", statement);
      }
      default -> {}
    }
  }

  private Value eval(Node expression) {
    return scope.expressions.eval(expression, false);
  }

  /** Goes on where the condition holds, and returns the state in which it does not. */
  private Env test(Node condition) {
    return scope.conditions.test(condition);
  }

  private void share(Node declared) {
    boolean isStatic = declared.is(NodeKind.DEFINITION);
    Node variable = isStatic ? declared.child(0) : declared;
    if (isStatic && declared.childCount() > 1) {
      scope.perhaps(() -> eval(declared.child(1)));
    }
    if (variable.is(NodeKind.VARIABLE)) {
      String phrase = isStatic ? "comes from the static variable " : "comes from the global ";
      scope.variables.bind(variable, Origin.at(phrase + variable.text(), variable.start()));
    } else {
      eval(variable);
      scope.variables.forgetAll("a variable variable", variable);
    }
  }

  private void runIf(Node statement) {
    Env after = scope.env.unreached();
    for (int i = 1; i < statement.childCount(); i++) {
      Node clause = i == 1 ? statement : statement.child(i);
      if (clause.is(NodeKind.ELSE)) {
        run(clause.child(0));
      } else {
        Env otherwise = test(clause.child(0));
        run(clause.child(1));
        after.join(scope.env);
        scope.env = otherwise;
      }
    }
    scope.env.join(after);
  }

  private void runDoWhile(Node statement) {
    Env leaves = scope.env.unreached();
    loop(
        statement,
        scope.env::unreached,
        statement.child(0),
        () -> leaves.join(test(statement.child(1))));
    scope.env.join(leaves);
  }

  private void runFor(Node statement) {
    statement.child(0).children().forEach(this::eval);
    Node conditions = statement.child(1);
    Supplier<Env> head =
        () -> {
          for (int i = 0; i < conditions.childCount() - 1; i++) {
            eval(conditions.child(i));
          }
          return conditions.childCount() == 0
              ? scope.env.unreached()
              : test(conditions.lastChild());
        };
    loop(
        statement,
        head,
        statement.child(3),
        () -> statement.child(2).children().forEach(this::eval));
  }

  private void runForeach(Node statement) {
    Node binding = statement.child(1);
    Node target = binding.is(NodeKind.KEY_VALUE) ? binding.child(1) : binding;
    Value subject = scope.assignments.source(statement.child(0), binding);
    Supplier<Env> head =
        () -> {
          scope.mayRunMagic(subject, statement);
          Env done = scope.env.copy();
          Value objects = subject.mayBe(Types.OBJECT) ? subject.unknownPart() : Value.NOTHING;
          scope.assignments.assign(
              target,
              subject.rows() != null
                  ? Elements.read(subject, Value.UNKNOWN)
                  : subject.shape().elements().join(objects));
          if (target != binding) {
            Value keys = subject.shape().keys().join(objects);
            scope.assignments.assign(binding.child(0), keys.from(subject.origin()));
          }
          return done;
        };
    loop(statement, head, statement.child(2), () -> {});
  }

  /** Runs head, body and tail to a fixed point. The head returns the state that leaves the loop. */
  private void loop(Node statement, Supplier<Env> head, Node body, Runnable tail) {
    Env start = loopHeads.computeIfAbsent(statement, unused -> scope.env.copy());
    start.join(scope.env);
    Env after;
    do {
      scope.env = start.copy();
      after = head.get();
      Target target = new Target(after, scope.env.unreached());
      targets.add(target);
      run(body);
      targets.remove(targets.size() - 1);
      scope.env.join(target.continues);
      tail.run();
    } while (start.join(scope.env));
    scope.env = after;
  }

  private void runSwitch(Node statement) {
    boolean onTrue = Literals.keyword(statement.child(0)) == Types.TRUE;
    Value subject = eval(statement.child(0));
    List<Node> cases = statement.children().subList(1, statement.childCount());
    Map<Node, Env> entries = new HashMap<>();
    for (Node clause : cases) {
      if (clause.is(NodeKind.CASE) && onTrue) {
        Env otherwise = test(clause.child(0));
        entries.put(clause, scope.env);
        scope.env = otherwise;
      } else if (clause.is(NodeKind.CASE)) {
        scope.mayRunMagic(subject.join(eval(clause.child(0))), clause);
        entries.put(clause, scope.env.copy());
      }
    }
    Env unmatched = scope.env;
    Env after = statement.find(NodeKind.DEFAULT_CASE) == null ? unmatched : unmatched.unreached();
    targets.add(new Target(after, after));
    scope.env = unmatched.unreached();
    for (Node clause : cases) {
      scope.env.join(entries.getOrDefault(clause, unmatched));
      run(clause.lastChild());
    }
    targets.remove(targets.size() - 1);
    scope.env.join(after);
  }

  private void jump(Node statement) {
    Object levels =
        statement.childCount() == 0
            ? (Object) 1L
            : scope.expressions.eval(statement.child(0), true).constant();
    // PHP 5 could compute the number of levels, and took 0 for 1.
    long most = levels instanceof Long count ? Math.max(1, count) : targets.size();
    for (long level = levels instanceof Long ? most : 1;
        level <= Math.min(most, targets.size());
        level++) {
      Target target = targets.get(targets.size() - (int) level);
      target.jumps++;
      (statement.is(NodeKind.BREAK) ? target.breaks : target.continues).join(scope.env);
    }
    scope.env.setDead(true);
  }

  private void runTry(Node statement) {
    Node cleanup = statement.find(NodeKind.FINALLY);
    if (cleanup == null) {
      runCatching(statement);
      return;
    }
    int[] jumpsBefore = targets.stream().mapToInt(target -> target.jumps).toArray();
    Env thrown = scope.variables.thrownBy(statement, () -> runCatching(statement));
    boolean goesOn = !scope.env.isDead();
    scope.env.join(thrown);
    run(cleanup.child(0));
    // A jump out of the block passes through "finally" on its way.
    for (int i = 0; i < jumpsBefore.length; i++) {
      if (targets.get(i).jumps != jumpsBefore[i]) {
        targets.get(i).breaks.join(scope.env);
        targets.get(i).continues.join(scope.env);
      }
    }
    scope.env.setDead(scope.env.isDead() || !goesOn);
  }

  private void runCatching(Node statement) {
    Env thrown = scope.variables.thrownBy(statement, () -> run(statement.child(0)));
    Env after = scope.env;
    for (Node clause : statement.children(NodeKind.CATCH)) {
      scope.env = thrown.copy();
      Node variable = clause.find(NodeKind.VARIABLE);
      if (variable != null) {
        boolean known =
            scope.variables.isTracked(variable) && clause.children(NodeKind.NAME).size() == 1;
        Value exception =
            known ? scope.members.instanceOf(clause.child(0)) : Value.ofTypes(Types.OBJECT);
        scope.variables.write(variable, exception.from("is caught", variable.start()));
      }
      run(clause.lastChild());
      after.join(scope.env);
    }
    scope.env = after;
  }
}
