package castfix.recipes.deprecations;

import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.value.Operators;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Remedy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** NAN as text, as a condition, or in a cast to an array or an object. */
final class NanConversion extends Deprecation {
  private static final String TEXT = "'NAN'";

  NanConversion() {
    super(
        "nan-conversion",
        "php85",
        "NAN converted to a string, a bool, an array or an object",
        "PHP 8.5 warns of these. The fix passes what NAN was converted to. Only a value that is evidently a float is a site, unless a log shows another.",
        "function show(float $mean) { return 'Mean: ' . $mean; }",
        "function show(float $mean) { return 'Mean: ' . Cast::unlessNan($mean, 'NAN'); }",
        "converting NAN to another type causes a warning since PHP 8.5");
  }

  /** The code of what NAN becomes in the node, or the empty string. */
  private static String converted(Node node) {
    return switch (node.kind()) {
      case CAST ->
          switch (node.firstKind()) {
            case STRING_CAST -> TEXT;
            case BOOL_CAST -> "true";
            case ARRAY_CAST -> "[NAN]";
            case OBJECT_CAST -> "['scalar' => NAN]";
            default -> "";
          };
      case ECHO, PRINT -> TEXT;
      case BINARY ->
          node.operator() == TokenKind.DOT
              ? TEXT
              : Operators.isLogical(node.operator()) ? "true" : "";
      case COMPOUND_ASSIGN -> node.operator() == TokenKind.DOT_ASSIGN ? TEXT : "";
      case IF, ELSE_IF, WHILE, TERNARY -> "true";
      case UNARY -> node.firstKind() == TokenKind.NOT ? "true" : "";
      default -> "";
    };
  }

  @Override
  List<Node> operands(Node node, Context context) {
    if (converted(node).isEmpty()) {
      return List.of();
    }
    List<Node> all =
        node.is(NodeKind.BINARY) || node.is(NodeKind.ECHO)
            ? node.children()
            : List.of(node.child(node.is(NodeKind.COMPOUND_ASSIGN) ? 1 : 0));
    return all.stream().filter(NanConversion::mayBeFloat).toList();
  }

  private static boolean mayBeFloat(Node operand) {
    Node node = operand.unparenthesized();
    return node.is(NodeKind.BINARY)
        ? node.operator().label().matches("[-+*/]|\\*\\*|\\?\\?")
        : PlaceSyntax.isPlace(node) || CallView.isCall(node) || node.is(NodeKind.CONSTANT);
  }

  @Override
  int affected(Node node, Node operand, Context context) {
    return Types.WHOLE_FLOAT;
  }

  @Override
  @Nullable Finding judge(Node node, Node operand, Context context) {
    Value value = context.valueOf(operand);
    boolean known = operand.unparenthesized().compactText().matches("\\\\?NAN");
    return known
            || (value.constant() == null
                && value.isEvidently(Types.WHOLE_FLOAT)
                && value.isEvidently(Types.FRACTION))
        ? finding(
            node,
            operand,
            known ? Level.CERTAIN : Level.POSSIBLE,
            known ? "is NAN" : "is not proved never to be NAN",
            context)
        : null;
  }

  @Override
  Remedy remedy(Node node, Node operand, Context context) {
    if (operand.compactText().matches("\\\\?NAN")) {
      return Remedy.Fix.of(
          context
              .rewrites()
              .toLiteral(
                  node.firstKind() == TokenKind.STRING_CAST
                          || node.firstKind() == TokenKind.BOOL_CAST
                      ? node.is(NodeKind.CAST) ? node : operand
                      : operand,
                  converted(node)));
    }
    return wrap(operand, context, "unlessNan", converted(node));
  }

  @Override
  String traced(Node node, Node operand, Context context) {
    return "nan";
  }
}
