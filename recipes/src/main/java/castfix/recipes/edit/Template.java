package castfix.recipes.edit;

import castfix.analysis.source.Names;
import castfix.analysis.value.Conversions;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A project's own replacement for a cast, such as {@code App\to_int({})}.
 *
 * @param callee the function or static method, where the template is a call of one
 */
public record Template(Form form, @Nullable String callee) {
  private static final String HOLE = "$castfix_operand";
  private static final String OPENING = "<?php ";

  /**
   * Parses and checks a template. Its names are taken as fully qualified.
   *
   * @throws IllegalArgumentException with the reason why it cannot be used
   */
  public static Template parse(String text) {
    int hole = text.indexOf("{}");
    if (hole < 0 || hole != text.lastIndexOf("{}")) {
      throw new IllegalArgumentException(
          "it needs exactly one {}, so that the operand is evaluated once");
    }
    Node expression = expression(Bytes.encode(text.strip()).replace("{}", HOLE));
    List<Node> holes = new ArrayList<>();
    List<Edit> qualifiers = new ArrayList<>();
    expression.walk(node -> visit(node, holes, qualifiers));
    if (holes.size() != 1) {
      throw new IllegalArgumentException("its {} must stand where an expression can");
    }
    Node operand = holes.get(0);
    requireEvaluated(operand, expression);
    String code =
        Splicer.apply(
            expression.tokens().source(), expression.start(), expression.end(), qualifiers);
    Precedence slot =
        Precedence.ASSIGNMENT.fits(operand) ? Precedence.ASSIGNMENT : Precedence.PRIMARY;
    int at = code.indexOf(HOLE);
    return new Template(
        new Form(
            code.substring(0, at),
            code.substring(at + HOLE.length()),
            slot,
            Precedence.of(expression)),
        calleeOf(expression));
  }

  private static Node expression(String code) {
    try {
      Node script = new Parser(false).parse(Bytes.of(OPENING + code + ";"));
      if (script.childCount() != 1
          || !script.child(0).is(NodeKind.EXPRESSION_STATEMENT)
          || script.hasComment()) {
        throw new IllegalArgumentException("it must be one PHP expression, with no comment");
      }
      return script.child(0).child(0);
    } catch (SyntaxError e) {
      throw new IllegalArgumentException("it is not a PHP expression: " + e.getMessage(), e);
    }
  }

  private static boolean visit(Node node, List<Node> holes, List<Edit> qualifiers) {
    if (node.isVariable(HOLE)) {
      holes.add(node);
    } else if (node.is(NodeKind.CAST)
        && Set.of(TokenKind.INT_CAST, TokenKind.FLOAT_CAST, TokenKind.OBJECT_CAST)
            .contains(node.firstKind())) {
      throw new IllegalArgumentException("it holds a cast, which the next run would replace again");
    } else if (node.is(NodeKind.NAME)) {
      String name = Bytes.lower(Names.unrooted(node.text()));
      if (Conversions.FUNCTIONS.contains(name)) {
        throw new IllegalArgumentException(name + "() converts as the cast does");
      }
      if (!node.text().startsWith("\\")
          && !Set.of("true", "false", "null", "self", "static", "parent").contains(name)) {
        qualifiers.add(Edit.opening(node.start(), "\\", node.end()));
      }
    }
    return true;
  }

  private static void requireEvaluated(Node operand, Node whole) {
    for (Node node = operand; node != whole; node = node.parent()) {
      if (!Evaluation.isUnconditional(node)) {
        throw new IllegalArgumentException("its {} must be evaluated every time, as a value");
      }
    }
  }

  private static @Nullable String calleeOf(Node expression) {
    if (!CallView.isCall(expression)
        || expression.is(NodeKind.NEW)
        || !expression.child(0).is(NodeKind.NAME)) {
      return null;
    }
    String method = new CallView(expression).methodName();
    return expression.child(0).text() + (method == null ? "" : "::" + method);
  }
}
