package castfix.project.loading;

import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.DeclaredNames;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Mentions;
import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.source.StartGuards;
import castfix.lexer.Bytes;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.project.Host;
import castfix.project.Unit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** Reads from a file's top-level code whether it can be started on its own. */
record TopLevel(SourceFile file, Unit unit, ProjectIndex index) {
  /** What a file does when it is requested directly. */
  enum Kind {
    /** Nothing: it only declares. */
    DECLARATIONS,
    /** It stops or fails, or it is a template or data. It is meant to be included. */
    FRAGMENT,
    /** It runs. */
    SCRIPT
  }

  private static final List<String> DECLARING_CALLS =
      List.of("class_alias", "class_exists", "interface_exists", "trigger_error");

  List<Node> statements() {
    return file.names().regions().stream().flatMap(region -> region.statements().stream()).toList();
  }

  Kind kind() {
    List<Node> statements = statements();
    if (unit.is("template", file.path()) && statements.stream().noneMatch(this::bootstraps)) {
      return Kind.FRAGMENT;
    }
    for (Node statement : statements) {
      if (isInert(statement)) {
        continue;
      }
      if (StartGuards.required(statement).stream().anyMatch(this::needsIncluder)
          || needsOtherCode(statement)
          || (statement.is(NodeKind.RETURN)
              && statement.childCount() == 1
              && statement.child(0).is(NodeKind.ARRAY))) {
        return Kind.FRAGMENT;
      }
      if (runs(statement, NodeKind.INCLUDE)
          || (mayEnd(statement) && !StartGuards.isGuard(file, statement))) {
        break;
      }
    }
    if (statements.stream()
        .anyMatch(statement -> runs(statement, node -> node.isVariable("$this")))) {
      return Kind.FRAGMENT;
    }
    return declaresOnly(statements) ? Kind.DECLARATIONS : Kind.SCRIPT;
  }

  /** A page that starts the application itself is a script, wherever it lies. */
  private boolean bootstraps(Node statement) {
    return statement.is(NodeKind.EXPRESSION_STATEMENT)
        && statement.child(0).is(NodeKind.INCLUDE)
        && statement.text().contains("../");
  }

  /** Whether the top-level code prints nothing and sends nothing. */
  boolean isQuiet() {
    return statements().stream()
        .filter(statement -> !isInert(statement) && !StartGuards.isGuard(file, statement))
        .noneMatch(
            statement ->
                runs(
                    statement,
                    node ->
                        node.is(NodeKind.ECHO)
                            || node.is(NodeKind.PRINT)
                            || node.is(NodeKind.EXIT)
                            || node.is(NodeKind.INLINE_HTML)
                            || (node.is(NodeKind.VARIABLE)
                                && node.text().matches("\\$(?:_[A-Z]+|argv)"))
                            || CallView.namesFunction(node, "header")));
  }

  private boolean declaresOnly(List<Node> statements) {
    boolean includes = statements.stream().anyMatch(statement -> runs(statement, NodeKind.INCLUDE));
    return (!includes || statements.stream().anyMatch(TopLevel::holdsDeclaration))
        && statements.stream().allMatch(statement -> declares(statement, !includes));
  }

  private static boolean holdsDeclaration(Node statement) {
    return statement.holds(node -> node.is(NodeKind.CLASS) || node.is(NodeKind.FUNCTION));
  }

  /** A file that defines a constant and then includes another may be passing that one's guard. */
  private boolean declares(Node statement, boolean mayDefine) {
    return switch (statement.kind()) {
      case CONST -> mayDefine;
      case BLOCK -> statement.children().stream().allMatch(inner -> declares(inner, mayDefine));
      case IF, ELSE_IF, ELSE ->
          StartGuards.isGuard(file, statement)
              || statement.children().stream()
                  .allMatch(
                      part ->
                          part.kind().isExpression() ? isPlain(part) : declares(part, mayDefine));
      case EXPRESSION_STATEMENT -> {
        Node call = statement.child(0);
        yield StartGuards.isGuard(file, statement)
            || (isPlain(call)
                && (call.is(NodeKind.INCLUDE)
                    || (mayDefine && CallView.namesFunction(call, "define"))
                    || DECLARING_CALLS.stream()
                        .anyMatch(name -> CallView.namesFunction(call, name))));
      }
      default -> isInert(statement);
    };
  }

  /** Whether the expression converts nothing, and calls only PHP's own functions. */
  private boolean isPlain(Node expression) {
    return !expression.holds(
        node ->
            node.is(NodeKind.CAST)
                || node.is(NodeKind.VARIABLE)
                || (CallView.isCall(node)
                    && !(CallView.isNamed(node)
                        && isBuiltin(Names.Kind.FUNCTION, Names.unrooted(node.child(0).text())))));
  }

  private static boolean isInert(Node statement) {
    return switch (statement.kind()) {
      case USE, FUNCTION, CLASS, EMPTY_STATEMENT, HALT_COMPILER -> true;
      case DECLARE -> statement.lastChild().is(NodeKind.EMPTY_STATEMENT);
      case INLINE_HTML ->
          statement.text().isBlank()
              || statement.end() == Bytes.bomLength(statement.tokens().source());
      default -> false;
    };
  }

  private static boolean mayEnd(Node statement) {
    return runs(statement, NodeKind.EXIT) || runs(statement, NodeKind.RETURN);
  }

  static boolean runs(Node statement, NodeKind kind) {
    return runs(statement, node -> node.is(kind));
  }

  /** Whether a node outside the statement's functions and classes passes the test. */
  static boolean runs(Node statement, Predicate<Node> test) {
    boolean[] found = {false};
    statement.walk(
        node -> {
          found[0] = found[0] || test.test(node);
          return !found[0] && !node.kind().isFunction() && !node.is(NodeKind.MEMBERS);
        });
    return found[0];
  }

  /** Whether a guard's test fails unless another file has run. */
  private boolean needsIncluder(Node test) {
    if (test.is(NodeKind.ISSET)) {
      Node variable = test.child(0);
      return variable.is(NodeKind.VARIABLE)
          && !variable.text().matches("\\$(?:_[A-Z]+|arg[cv])")
          && Mentions.first(file, variable, 1).contains(variable);
    }
    if (!test.is(NodeKind.CALL)) {
      return true;
    }
    List<Node> arguments = new CallView(test).arguments();
    String literal = arguments.isEmpty() ? null : Literals.string(arguments.get(0));
    if (literal == null) {
      return false;
    }
    String name = Names.unrooted(literal);
    if (CallView.namesFunction(test, "defined")) {
      return !isBuiltin(Names.Kind.CONSTANT, name) && !defines(name);
    }
    return isElsewhere(
        CallView.namesFunction(test, "class_exists") ? Names.Kind.CLASS : Names.Kind.FUNCTION,
        name);
  }

  /** Whether the statement is sure to use a name that only another file declares. */
  private boolean needsOtherCode(Node statement) {
    boolean found = false;
    Deque<Node> pending = new ArrayDeque<>(List.of(statement));
    while (!pending.isEmpty() && !found) {
      Node node = pending.pop();
      Names.Kind kind =
          switch (node.kind()) {
            case CALL -> Names.Kind.FUNCTION;
            case CONSTANT -> Names.Kind.CONSTANT;
            case NEW, STATIC_CALL, STATIC_PROPERTY, EXTENDS -> Names.Kind.CLASS;
            default -> null;
          };
      if (kind != null && node.child(0).is(NodeKind.NAME)) {
        found = isElsewhere(kind, file.names().lastCandidate(kind, node.child(0)));
      }
      pending.addAll(surelyRun(node));
    }
    return found;
  }

  /** The children that run whenever the node does. */
  private static List<Node> surelyRun(Node node) {
    return switch (node.kind()) {
      case IF, FOREACH, WHILE, SWITCH, TERNARY, SHORT_TERNARY, MATCH -> List.of(node.child(0));
      case BINARY ->
          switch (node.operator()) {
            case AND, OR, BOOLEAN_AND, BOOLEAN_OR, COALESCE -> List.of(node.child(0));
            default -> node.children();
          };
      case CLASS -> node.children(NodeKind.EXTENDS);
      case EXPRESSION_STATEMENT, ECHO, RETURN, ARGUMENTS, KEY_VALUE -> node.children();
      default ->
          node.kind().isExpression() && !node.kind().isFunction() ? node.children() : List.of();
    };
  }

  /** An unknown name may be that of an extension of PHP's, so it shows nothing. */
  private boolean isElsewhere(Names.Kind kind, String name) {
    if (isBuiltin(kind, name)
        || (kind == Names.Kind.CONSTANT ? defines(name) : DeclaredNames.of(file).contains(name))) {
      return false;
    }
    Host host = unit.host();
    return (kind == Names.Kind.CLASS && name.contains("\\") && unit.composer() != null)
        || (host != null && host.convention().matches("declares", name))
        || index.mayDeclare(kind, name);
  }

  private boolean isBuiltin(Names.Kind kind, String name) {
    return switch (kind) {
      case FUNCTION -> index.builtins().function(name) != null;
      case CLASS -> index.builtins().classNamed(name) != null;
      case CONSTANT ->
          index.builtins().constant(name) != null || name.matches("(?i)true|false|null");
    };
  }

  private boolean defines(String constant) {
    return statements().stream()
        .anyMatch(
            statement ->
                runs(
                    statement,
                    node ->
                        (node.is(NodeKind.DEFINITION) && node.child(0).text().equals(constant))
                            || (CallView.namesFunction(node, "define")
                                && new CallView(node)
                                    .arguments().stream()
                                        .limit(1)
                                        .map(Literals::string)
                                        .anyMatch(constant::equals))));
  }
}
