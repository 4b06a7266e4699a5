package castfix.recipes.deprecations;

import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.recipes.Context;
import castfix.recipes.Remedy;
import java.util.List;

/** What {@code array_sum} and {@code array_product} once passed over in silence. */
final class SumOfText extends Deprecation {
  SumOfText() {
    super(
        "sum-of-text",
        "php83",
        "text, an array or an object among the elements of array_sum() or array_product()",
        "PHP 8.3 warns of these. Before, text counted as the number that it starts with, and arrays and objects were left out. The fix does the same.",
        "$total = array_sum($_POST['prices']);",
        "$total = array_sum(Cast::numbers($_POST['prices']));",
        "an element that is not a number causes a warning since PHP 8.3");
  }

  @Override
  List<Node> operands(Node node, Context context) {
    return argumentsOf(node, context, "array_sum", "array_product");
  }

  @Override
  boolean convertsElements() {
    return true;
  }

  @Override
  Value valueOf(Node operand, Context context) {
    Value array = context.valueOf(operand);
    Value elements = array.shape().elements();
    return elements.origin().offset() < 0 ? elements.from(array.origin()) : elements;
  }

  @Override
  int affected(Node node, Node operand, Context context) {
    return Types.FUZZY_STRING | Types.ARRAY | Types.OBJECT | Types.RESOURCE;
  }

  @Override
  Remedy remedy(Node node, Node operand, Context context) {
    return wrap(operand, context, "numbers");
  }
}
