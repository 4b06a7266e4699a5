package castfix.analysis.summary;

import castfix.analysis.source.Docblock;
import castfix.analysis.source.Literals;
import castfix.analysis.value.Types;
import castfix.parser.CallView;
import castfix.parser.Declarations;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the statements of one function, closure or script, each of them once. */
final class Body {
  /** Where the jumps out of a loop or a switch lead. */
  private record Exits(Locals breaks, Locals continues) {}

  final Summariser file;
  final Routine routine;
  final @Nullable Node owner;
  final Terms terms = new Terms(this);
  final Stores stores = new Stores(this);
  final Tests tests = new Tests(this);
  Locals locals = new Locals();
  boolean isScript;

  /** The closure that each variable was last given. */
  final Map<String, Node> closures = new HashMap<>(0);

  /** Each call of such a variable reads its closure again, so their number is bounded. */
  int closureCallsLeft = 8;

  private final List<Exits> loops = new ArrayList<>();
  private final List<Term> results = new ArrayList<>();
  private final Locals end = locals.unreached();

  /** Inside {@code try}: all that the variables have held since it began. */
  private @Nullable Locals attempt;

  private Term yielded = Term.Leaf.NOTHING;

  Body(Summariser file, Routine routine, @Nullable Node owner) {
    this.file = file;
    this.routine = routine;
    this.owner = owner;
  }

  void runScript(Node script) {
    isScript = !script.tokens().isView();
    script.children().forEach(this::run);
    finish();
  }

  void runFunction(FunctionView function) {
    Node node = function.node();
    String comment = Declarations.docComment(node);
    for (ParameterView parameter : function.parameters()) {
      String name = parameter.variable().text();
      Node fallback = parameter.defaultValue();
      Hint hint = file.hint(parameter.type(), Docblock.text(comment, "@param", name), node, owner);
      Term argument = new Term.Argument(routine.slots().size());
      locals.set(name, parameter.variadic() ? argument : hint.around(argument));
      routine
          .slots()
          .add(
              new Routine.Slot(
                  name.substring(1),
                  hint,
                  fallback == null ? Term.Leaf.NOTHING : terms.of(fallback),
                  parameter.byReference(),
                  parameter.variadic(),
                  file.line(parameter.variable())));
    }
    Term result = resultOf(function);
    routine.returns(
        file.hint(function.returnType(), Docblock.text(comment, "@return", ""), node, owner),
        result);
    for (int i = 0; i < routine.slots().size(); i++) {
      Routine.Slot slot = routine.slots().get(i);
      Term left = slot.byReference() ? end.get("$" + slot.name()) : null;
      if (left != null) {
        routine.leaves(i, left);
      }
    }
  }

  /** Reads a closure in the state in which it is made, and returns what it returns. */
  Term runClosure(FunctionView closure, List<Term> arguments) {
    Body inner = new Body(file, routine, owner);
    if (closure.node().is(NodeKind.ARROW_FUNCTION)) {
      inner.locals = locals.copy();
    }
    for (Node capture : closure.captures()) {
      Node variable = CallView.valueOf(capture);
      inner.locals.set(variable.text(), stores.read(variable));
    }
    List<ParameterView> parameters = closure.parameters();
    for (int i = 0; i < parameters.size(); i++) {
      Hint hint = file.hint(parameters.get(i).type(), "", closure.node(), owner);
      Term passed = i < arguments.size() ? arguments.get(i) : Term.Leaf.OPAQUE;
      inner.locals.set(parameters.get(i).variable().text(), hint.around(passed));
    }
    Term result = inner.resultOf(closure);
    for (Node capture : closure.captures()) {
      Term left = capture.is(NodeKind.REFERENCE) ? inner.end.get(capture.child(0).text()) : null;
      if (left != null) {
        locals.set(capture.child(0).text(), Term.either(stores.read(capture.child(0)), left));
      }
    }
    return result;
  }

  private Term resultOf(FunctionView function) {
    Node body = function.body();
    if (body == null) {
      return Term.Leaf.NOTHING;
    }
    if (body.is(NodeKind.BLOCK)) {
      run(body);
    } else {
      results.add(terms.of(body));
    }
    finish();
    if (yielded != Term.Leaf.NOTHING) {
      return yielded;
    }
    return results.size() == 1 ? results.get(0) : new Term.Either(results);
  }

  private void finish() {
    leave();
    stores.publish(end);
  }

  /** Ends the path, as {@code return} and {@code exit} do. */
  void leave() {
    end.join(locals);
    locals.dead = true;
  }

  void set(String variable, Term value) {
    locals.set(variable, value);
    if (attempt != null) {
      attempt.set(
          variable,
          Term.either(Objects.requireNonNullElse(attempt.get(variable), Term.Leaf.NOTHING), value));
    }
  }

  /** A generator is taken as the array of what it yields. */
  void yields(Term array) {
    yielded = Term.either(yielded, array);
  }

  /** The value, under the conditions that lead here. */
  Term conditional(Term value) {
    return locals.condition == null ? value : new Term.When(value, locals.condition);
  }

  /** Goes on in the given state, and returns the present one. */
  Locals swap(Locals next) {
    Locals present = locals;
    locals = next;
    return present;
  }

  private void run(Node statement) {
    switch (statement.kind()) {
      case BLOCK, NAMESPACE, DECLARE -> statement.children().forEach(this::run);
      case EXPRESSION_STATEMENT, ECHO, EXPRESSION_LIST -> statement.children().forEach(terms::of);
      case FUNCTION, CLASS -> file.declare(statement);
      case IF -> runIf(statement);
      case WHILE, DO_WHILE, FOR, FOREACH -> runLoop(statement);
      case SWITCH -> runSwitch(statement);
      case TRY -> runTry(statement);
      case RETURN -> {
        if (statement.childCount() > 0) {
          results.add(conditional(terms.of(statement.child(0))));
        }
        leave();
      }
      case BREAK, CONTINUE -> jump(statement);
      case GLOBAL, STATIC, CONST -> statement.children().forEach(stores::declare);
      case UNSET -> statement.children().forEach(place -> stores.write(place, Term.Leaf.NOTHING));
      case LABEL -> locals.dead = false;
      default -> {}
    }
  }

  private void runIf(Node statement) {
    Locals after = locals.unreached();
    for (int i = 1; i < statement.childCount(); i++) {
      Node clause = i == 1 ? statement : statement.child(i);
      if (clause.is(NodeKind.ELSE)) {
        run(clause.child(0));
      } else {
        Locals otherwise = tests.test(clause.child(0));
        run(clause.child(1));
        after.join(swap(otherwise));
      }
    }
    locals.join(after);
  }

  /** Each variable that the loop may set stands for a union, which gets its last option later. */
  private void runLoop(Node loop) {
    Term subject = loop.is(NodeKind.FOREACH) ? terms.of(loop.child(0)) : Term.Leaf.NOTHING;
    if (loop.is(NodeKind.FOR)) {
      run(loop.child(0));
    }
    Map<String, Term.Either> carried = stores.carriedBy(loop);
    Exits exits = new Exits(enter(loop, subject), locals.unreached());
    loops.add(exits);
    run(loop.is(NodeKind.DO_WHILE) ? loop.child(0) : loop.lastChild());
    loops.remove(loops.size() - 1);
    locals.join(exits.continues);
    if (loop.is(NodeKind.DO_WHILE)) {
      exits.breaks.join(tests.test(loop.child(1)));
    } else if (loop.is(NodeKind.FOR)) {
      run(loop.child(2));
    }
    carried.forEach(
        (name, union) -> {
          Term last = locals.dead ? null : locals.get(name);
          if (last != null && last != union) {
            union.options().add(last);
          }
        });
    locals = exits.breaks;
  }

  /** Starts a round, and returns the state in which there is none. */
  private Locals enter(Node loop, Term subject) {
    if (loop.is(NodeKind.WHILE)) {
      return tests.test(loop.child(0));
    }
    if (loop.is(NodeKind.FOR) && loop.child(1).childCount() > 0) {
      List<Node> conditions = loop.child(1).children();
      conditions.subList(0, conditions.size() - 1).forEach(terms::of);
      return tests.test(loop.child(1).lastChild());
    }
    if (!loop.is(NodeKind.FOREACH)) {
      return locals.unreached();
    }
    Locals done = locals.copy();
    Node binding = loop.child(1);
    Term key = new Term.Key(subject);
    if (binding.is(NodeKind.KEY_VALUE)) {
      stores.write(binding.child(0), key);
    }
    stores.write(
        binding.is(NodeKind.KEY_VALUE) ? binding.child(1) : binding,
        stores.documented(
            loop,
            binding.is(NodeKind.KEY_VALUE) ? binding.child(1) : binding,
            new Term.Element(subject, key)));
    return done;
  }

  private void runSwitch(Node statement) {
    Term subject = terms.of(statement.child(0));
    boolean onTrue = Literals.keyword(statement.child(0)) == Types.TRUE;
    List<Node> clauses = statement.children().subList(1, statement.childCount());
    Map<Node, Locals> entries = new HashMap<>();
    List<Node> labels = new ArrayList<>();
    for (Node clause : clauses) {
      if (clause.is(NodeKind.CASE)) {
        labels.add(clause.child(0));
      }
      if (clause.is(NodeKind.CASE) && clause.lastChild().childCount() > 0) {
        entries.put(clause, swap(tests.matches(onTrue ? null : subject, labels)));
        labels.clear();
      }
    }
    Locals unmatched = locals;
    Locals after = statement.find(NodeKind.DEFAULT_CASE) == null ? unmatched : locals.unreached();
    loops.add(new Exits(after, after));
    locals = unmatched.unreached();
    for (Node clause : clauses) {
      Locals entry = clause.is(NodeKind.CASE) ? entries.get(clause) : unmatched;
      if (entry != null) {
        locals.join(entry);
      }
      run(clause.lastChild());
    }
    loops.remove(loops.size() - 1);
    locals.join(after);
  }

  private void jump(Node statement) {
    boolean counted = statement.childCount() > 0 && statement.child(0).text().matches("[1-9]");
    int levels = counted ? Integer.parseInt(statement.child(0).text()) : 1;
    if (levels <= loops.size()) {
      Exits exits = loops.get(loops.size() - levels);
      (statement.is(NodeKind.BREAK) ? exits.breaks : exits.continues).join(locals);
    }
    locals.dead = true;
  }

  private void runTry(Node statement) {
    Locals thrown = locals.copy();
    Locals outer = attempt;
    attempt = thrown;
    run(statement.child(0));
    attempt = outer;
    if (outer != null) {
      outer.join(thrown);
    }
    Locals after = locals;
    for (Node clause : statement.children(NodeKind.CATCH)) {
      locals = thrown.copy();
      Node variable = clause.find(NodeKind.VARIABLE);
      if (variable != null) {
        stores.write(variable, terms.classOf(clause.child(0)));
      }
      run(clause.lastChild());
      after.join(locals);
    }
    locals = after;
    for (Node cleanup : statement.children(NodeKind.FINALLY)) {
      boolean dead = after.dead;
      after.join(thrown);
      run(cleanup.child(0));
      locals.dead |= dead;
    }
  }
}
