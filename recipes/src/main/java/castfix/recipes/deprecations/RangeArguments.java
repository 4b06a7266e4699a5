package castfix.recipes.deprecations;

import castfix.analysis.value.Types;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Remedy;
import castfix.recipes.edit.Edit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ends of a {@code range} that are neither both numbers nor both single bytes. */
final class RangeArguments extends Deprecation {
  RangeArguments() {
    super(
        "range-arguments",
        "php83",
        "null or text as an end of range(), other than two single characters",
        "PHP 8.3 complains of these, and gives another range for some. The fix gives the range of PHP 8.2.",
        "$pages = range(1, $_GET['last']);",
        "$pages = Cast::range(1, $_GET['last']);",
        "range() complains of such an end since PHP 8.3");
  }

  @Override
  List<Node> operands(Node node, Context context) {
    List<Node> arguments = argumentsOf(node, context, "range");
    return arguments.size() < 2 ? List.of() : arguments.subList(0, 2);
  }

  @Override
  public List<Node> inputs(Node site, Context context) {
    return new CallView(site).arguments();
  }

  @Override
  int affected(Node node, Node operand, Context context) {
    List<Node> arguments = new CallView(node).arguments();
    boolean letters =
        arguments.subList(0, 2).stream()
            .map(end -> context.valueOf(end).constantString())
            .allMatch(end -> end != null && end.length() == 1);
    return letters && (arguments.size() == 2 || context.valueOf(arguments.get(2)).isOnly(Types.INT))
        ? 0
        : Types.FUZZY_STRING | Types.NULL;
  }

  /** One letter is fine if the other end is one too. */
  @Override
  @Nullable Finding judge(Node node, Node operand, Context context) {
    Finding finding = super.judge(node, operand, context);
    String text = context.valueOf(operand).constantString();
    boolean mayBeLetters =
        (text == null || text.length() == 1)
            && operands(node, context).stream()
                .allMatch(end -> context.valueOf(end).mayBe(Types.FUZZY_STRING));
    return finding != null && finding.level() == Level.CERTAIN && mayBeLetters
        ? finding.raised(Level.POSSIBLE, finding.reason())
        : finding;
  }

  @Override
  Remedy remedy(Node node, Node operand, Context context) {
    return Remedy.Fix.of(
        List.of(Edit.replace(node.child(0), context.helper().reference(node) + "::range")),
        "range");
  }

  @Override
  String traced(Node node, Node operand, Context context) {
    return "null"
        + (operands(node, context).stream()
                .allMatch(end -> context.valueOf(end).mayBe(Types.FUZZY_STRING))
            ? " not_alphanumeric"
            : " text");
  }
}
