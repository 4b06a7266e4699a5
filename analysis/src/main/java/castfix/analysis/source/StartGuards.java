package castfix.analysis.source;

import castfix.analysis.value.Types;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statements at the top of a file that end a request which should not have reached it. */
public final class StartGuards {
  private static final Set<String> ABOUT_THE_REQUEST =
      Set.of(
          "defined",
          "function_exists",
          "class_exists",
          "php_sapi_name",
          "php_sapi",
          "phpversion",
          "php_version",
          "php_version_id",
          "__file__",
          "$_server");

  /** A statement that stops the file if the condition has the given value. */
  private record Stop(Node condition, boolean when, boolean returns) {}

  private StartGuards() {}

  /**
   * Whether the statement is a guard that runs none of the file's own code. One that only returns
   * leaves the file's functions declared, so it counts only if it asks for a constant.
   */
  public static boolean isGuard(SourceFile file, Node statement) {
    Stop stop = stopIn(statement);
    if (stop == null || statement.holds(node -> runsOwnCode(file, node))) {
      return false;
    }
    List<Node> required = required(statement);
    return stop.returns
        ? required.stream().anyMatch(test -> CallView.namesFunction(test, "defined"))
        : !required.isEmpty()
            || stop.condition.holds(
                node ->
                    node.childCount() == 0
                        && ABOUT_THE_REQUEST.contains(Bytes.lower(Names.unrooted(node.text()))));
  }

  /**
   * The tests that must hold for the file to go on: calls such as {@code defined('ABSPATH')}, an
   * {@code isset}, and a comparison that tells the file from the requested script.
   */
  public static List<Node> required(Node statement) {
    Stop stop = stopIn(statement);
    List<Node> tests = new ArrayList<>();
    if (stop != null && stop.condition.endToken() - stop.condition.firstToken() < 200) {
      collect(stop.condition, !stop.when, tests);
    }
    return tests;
  }

  private static void collect(Node expression, boolean holds, List<Node> tests) {
    Node test = expression.unparenthesized();
    TokenKind operator = test.is(NodeKind.BINARY) ? test.operator() : TokenKind.EOF;
    if (test.is(NodeKind.UNARY) && test.firstKind() == TokenKind.NOT) {
      collect(test.child(0), !holds, tests);
    } else if (holds ? isAnd(operator) : isOr(operator)) {
      test.children().forEach(side -> collect(side, holds, tests));
    } else if (operator == TokenKind.EQUAL || operator == TokenKind.IDENTICAL) {
      for (int side = 0; side < 2; side++) {
        if (Literals.keyword(test.child(side)) == Types.FALSE) {
          collect(test.child(1 - side), !holds, tests);
        }
      }
      if (!holds && test.text().contains("__FILE__") && test.text().contains("$_SERVER")) {
        tests.add(test);
      }
    } else if (holds
        && (test.is(NodeKind.ISSET)
            || Stream.of("defined", "function_exists", "class_exists")
                .anyMatch(name -> CallView.namesFunction(test, name)))) {
      tests.add(test);
    }
  }

  private static @Nullable Stop stopIn(Node statement) {
    if (statement.is(NodeKind.IF) && statement.childCount() == 2) {
      Node last = statement.child(1);
      while (last.is(NodeKind.BLOCK) && last.childCount() > 0) {
        last = last.lastChild();
      }
      boolean returns = last.is(NodeKind.RETURN);
      return returns || (last.is(NodeKind.EXPRESSION_STATEMENT) && ends(last.child(0)))
          ? new Stop(statement.child(0), true, returns)
          : null;
    }
    Node test =
        statement.is(NodeKind.EXPRESSION_STATEMENT) ? statement.child(0).unparenthesized() : null;
    return test != null
            && test.is(NodeKind.BINARY)
            && (isAnd(test.operator()) || isOr(test.operator()))
            && ends(test.child(1).unparenthesized())
        ? new Stop(test.child(0), isAnd(test.operator()), false)
        : null;
  }

  private static boolean ends(Node expression) {
    return expression.is(NodeKind.EXIT)
        || expression.is(NodeKind.THROW)
        || CallView.namesFunction(expression, "wp_die")
        || (CallView.namesFunction(expression, "trigger_error")
            && expression.text().contains("E_USER_ERROR"));
  }

  private static boolean isAnd(TokenKind operator) {
    return operator == TokenKind.BOOLEAN_AND || operator == TokenKind.AND;
  }

  private static boolean isOr(TokenKind operator) {
    return operator == TokenKind.BOOLEAN_OR || operator == TokenKind.OR;
  }

  private static boolean runsOwnCode(SourceFile file, Node node) {
    return node.is(NodeKind.INCLUDE)
        || node.kind().isFunction()
        || (node.is(NodeKind.NAME) && DeclaredNames.of(file).contains(node.text()));
  }
}
