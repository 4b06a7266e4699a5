package castfix.analysis.evidence;

import castfix.analysis.builtin.BuiltinGuards;
import castfix.analysis.index.Signature;
import castfix.analysis.source.Check;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Mentions;
import castfix.analysis.value.Origin;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a check with which the code may keep a value from a site, though the analysis cannot
 * follow it. Such a site is {@code possible}, and not {@code likely}.
 */
final class Precautions {

  private static final int MOST_MENTIONS = 100;
  private static final int MOST_NEIGHBOURS = 30;

  private final Node operand;
  private final Origin origin;
  private final Evidence evidence;
  private final List<Check> checks;

  /** The origin is that of the affected values. */
  Precautions(Node operand, Origin origin, Evidence evidence) {
    this.operand = operand.unparenthesized();
    this.origin = origin;
    this.evidence = evidence;
    this.checks = Check.before(operand);
  }

  /** The clause that names the check, or the empty string if there is none. */
  String doubt() {
    Node check = find(checks, this::testsValue);
    check = check != null ? check : find(checks, this::isForgotten);
    check = check != null ? check : complaint();
    check = check != null ? check : earlierRefusal();
    check = check != null ? check : checkOfSource();
    check = check != null ? check : checkOfFlag();
    return check == null
        ? ""
        : ", unless the check on line "
            + evidence.file().lines().line(check.start())
            + " rules that out";
  }

  private static @Nullable Node find(List<Check> checks, Predicate<Check> test) {
    return checks.stream().filter(test).map(Check::condition).findFirst().orElse(null);
  }

  /** The analysis forgets what a check showed of an element or property once other code runs. */
  private boolean isForgotten(Check check) {
    return !operand.is(NodeKind.VARIABLE)
        && check
            .condition()
            .holds(part -> Mentions.areSame(part, operand) && check.mayRefuseEmpty(part));
  }

  /**
   * {@code if (!is_error($result))}: a call is given the value, in the condition or on the way to
   * it. Or the condition asks PHP for its last error.
   */
  private boolean testsValue(Check check) {
    return check.condition().start() > origin.offset()
        && check.condition().holds(part -> testsValue(check, part));
  }

  /** The project's own function may answer either way, and a built-in gives something empty. */
  private boolean testsValue(Check check, Node part) {
    Predicate<Node> refusing =
        call ->
            isOpaqueCall(call)
                && isGiven(call, operand)
                && (evidence.builtin(call) == null || check.mayRefuseEmpty(part));
    return asksForError(part)
        || (isOffset(part) && check.mayRefuseEmpty(part))
        || resultsIn(part, refusing);
  }

  /** Whether the node is such a call, or a variable that is set from one. */
  private boolean resultsIn(Node node, Predicate<Node> call) {
    return node.is(NodeKind.VARIABLE)
        ? !Mentions.areSame(node, operand)
            && assignmentsTo(node).stream()
                .anyMatch(
                    write ->
                        write.start() > origin.offset()
                            && write.end() < node.start()
                            && call.test(write.child(1)))
        : call.test(node);
  }

  private static boolean isGiven(Node call, Node value) {
    return new CallView(call)
        .arguments().stream().anyMatch(argument -> Mentions.areSame(withoutFix(argument), value));
  }

  private boolean isOffset(Node node) {
    return node.is(NodeKind.INDEX) && Mentions.areSame(node.child(0), operand);
  }

  private boolean asksForError(Node node) {
    Signature builtin = evidence.builtin(node);
    return builtin != null
        && (builtin.name().contains("last_error") || builtin.name().endsWith("errno"));
  }

  private List<Node> assignmentsTo(Node variable) {
    return Mentions.assignments(mentionsOf(variable));
  }

  private List<Node> mentionsOf(Node node) {
    return Mentions.first(evidence.file(), node, MOST_MENTIONS);
  }

  /** {@code fopen($path, 'w')} throws for an empty path, so the code after it gets none. */
  private @Nullable Node earlierRefusal() {
    for (Node mention : mentionsOf(operand)) {
      Node argument = mention;
      while (withoutFix(argument.parent()) == mention) {
        argument = argument.parent();
      }
      Node call = argument.parent().parent();
      Signature builtin =
          call.end() > origin.offset() && call.end() <= operand.start()
              ? evidence.builtin(call)
              : null;
      if (builtin != null
          && argument.parent().child(0) == argument
          && BuiltinGuards.refusesEmpty(builtin.name())) {
        return call;
      }
    }
    return null;
  }

  /** {@code if (!$value) { $this->fail(); }}: the value is tested, and a call may not return. */
  private @Nullable Node complaint() {
    for (Node mention : mentionsOf(operand)) {
      Node test = mention.parent();
      boolean refuses =
          (test.is(NodeKind.UNARY) && test.firstKind() == TokenKind.NOT)
              || test.is(NodeKind.EMPTY)
              || (test.is(NodeKind.BINARY)
                  && test.operator() == TokenKind.IDENTICAL
                  && (Literals.keyword(test.child(0)) | Literals.keyword(test.child(1))) != 0);
      if (refuses && mention.start() > origin.offset() && leadsToCallBefore(test)) {
        return test;
      }
    }
    return null;
  }

  private boolean leadsToCallBefore(Node test) {
    Node outer = test.parent();
    for (int level = 0;
        level < MOST_NEIGHBOURS && (outer.is(NodeKind.BINARY) || outer.is(NodeKind.PARENTHESIZED));
        level++) {
      outer = outer.parent();
    }
    Node last =
        outer.is(NodeKind.IF)
            ? outer.child(1)
            : outer.is(NodeKind.ARGUMENTS) ? outer.parent().parent() : outer;
    last = last.is(NodeKind.BLOCK) && last.childCount() > 0 ? last.lastChild() : last;
    return last.end() <= operand.start()
        && last.is(NodeKind.EXPRESSION_STATEMENT)
        && CallView.isCall(last.child(0))
        && evidence.builtin(last.child(0)) == null;
  }

  /** {@code if (is_readable($path)) { file_get_contents($path); }}: a call is asked first. */
  private @Nullable Node checkOfSource() {
    Node source = evidence.sourceOf(origin);
    if (source == null || !CallView.isCall(source)) {
      return null;
    }
    List<Node> arguments = new CallView(source).arguments();
    // A literal after the first argument is an option, and says nothing of the subject.
    List<Node> subjects = new ArrayList<>();
    for (Node argument : arguments) {
      if (argument.holds(part -> part.is(NodeKind.VARIABLE))
          || (argument == arguments.get(0) && argument.is(NodeKind.STRING))) {
        subjects.add(withoutFix(argument));
      }
    }
    Predicate<Node> asks =
        node ->
            isOpaqueCall(node)
                && (Mentions.areSame(node, source)
                    || subjects.stream().anyMatch(subject -> isGiven(node, subject)));
    return find(Check.before(source), check -> check.condition().holds(asks));
  }

  /** An argument without what a fix puts around it, so that a second run sees the same. */
  private static Node withoutFix(Node argument) {
    Node inner = argument.unparenthesized();
    return switch (inner.kind()) {
      case CAST, TERNARY -> withoutFix(inner.lastChild());
      case STATIC_CALL ->
          inner.lastChild().childCount() == 1 ? withoutFix(inner.lastChild().child(0)) : inner;
      case BINARY -> inner.operator() == TokenKind.COALESCE ? withoutFix(inner.child(0)) : inner;
      default -> inner;
    };
  }

  /** {@code if ($found) { use($row); }}, where {@code $found} goes with an assignment to $row. */
  private @Nullable Node checkOfFlag() {
    if (!operand.is(NodeKind.VARIABLE) || checks.isEmpty()) {
      return null;
    }
    Set<String> flags = new HashSet<>();
    for (Node assignment : assignmentsTo(operand)) {
      List<Check> own = Check.before(assignment);
      own.removeAll(checks);
      if (!own.isEmpty() && assignment.start() < operand.start()) {
        own.forEach(
            check ->
                check.condition().walk(node -> !(isSubject(node) && flags.add(subjectOf(node)))));
        neighboursOf(assignment).forEach(variable -> flags.add(variable.text()));
      }
    }
    flags.remove(operand.text());
    return find(
        checks,
        check ->
            check.condition().holds(node -> isSubject(node) && flags.contains(subjectOf(node))));
  }

  private static boolean isSubject(Node node) {
    return node.is(NodeKind.VARIABLE)
        || (node.is(NodeKind.CONSTANT) && Literals.keyword(node) == 0);
  }

  /** Each member of {@code $this} counts by itself. */
  private static String subjectOf(Node subject) {
    Node member = subject.parent();
    boolean own =
        subject.isVariable("$this")
            && (member.is(NodeKind.PROPERTY) || member.is(NodeKind.METHOD_CALL));
    return own ? "$this->" + member.child(1).compactText() : subject.text();
  }

  /** The variables that are set to a constant in the assignment's block. */
  private static List<Node> neighboursOf(Node assignment) {
    return assignment.parent().parent().children().stream()
        .limit(MOST_NEIGHBOURS)
        .filter(statement -> statement.is(NodeKind.EXPRESSION_STATEMENT))
        .map(statement -> statement.child(0))
        .filter(
            other ->
                other.is(NodeKind.ASSIGN)
                    && other.child(0).is(NodeKind.VARIABLE)
                    && other.child(1).is(NodeKind.CONSTANT))
        .map(other -> other.child(0))
        .toList();
  }

  /** The analysis follows a test of a value's type, so that leaves no doubt. */
  private boolean isOpaqueCall(Node node) {
    Signature builtin = evidence.builtin(node);
    return CallView.isCall(node) && (builtin == null || !BuiltinGuards.testsType(builtin.name()));
  }
}
