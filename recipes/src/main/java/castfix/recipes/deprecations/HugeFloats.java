package castfix.recipes.deprecations;

import castfix.analysis.coercion.ValueKind;
import castfix.analysis.source.Literals;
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
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A float that no int can stand for, in an explicit conversion to int. */
final class HugeFloats extends Deprecation {
  private static final Pattern CONVERSION =
      Pattern.compile("%(?:(\\d{1,3})\\$)?(?:'.|[-+ 0-9.])*l?(.)");

  HugeFloats() {
    super(
        "huge-float-to-int",
        "php85",
        "a float beyond the ints, INF or NAN in (int), intval() or a format such as %d",
        "PHP 8.5 warns of these. The fix wraps the number round as the conversion did.",
        "function hash32(float $sum) { return (int) $sum; }",
        "function hash32(float $sum) { return (int) Cast::wrap($sum); }",
        "a float that no int can stand for causes a warning since PHP 8.5");
  }

  @Override
  List<Node> operands(Node node, Context context) {
    if (node.is(NodeKind.CAST)) {
      return node.firstKind() == TokenKind.INT_CAST ? node.children() : List.of();
    }
    List<Node> arguments = argumentsOf(node, context, "intval", "sprintf", "printf", "fprintf");
    int first = CallView.namesFunction(node, "fprintf") ? 1 : 0;
    if (arguments.size() <= first || CallView.namesFunction(node, "intval")) {
      return arguments.stream().limit(1 - first).toList();
    }
    Map<Integer, Boolean> asInt = new TreeMap<>();
    int next = 1;
    for (Matcher each =
            CONVERSION.matcher(
                Objects.requireNonNullElse(Literals.string(arguments.get(first)), ""));
        each.find(); ) {
      if (each.group(2).equals("*")) {
        return List.of();
      } else if (!each.group(2).equals("%")) {
        asInt.merge(
            first + (each.group(1) == null ? next++ : Integer.parseInt(each.group(1))),
            "bcdouxX".contains(each.group(2)),
            Boolean::logicalAnd);
      }
    }
    return asInt.keySet().stream()
        .filter(at -> at < arguments.size() && asInt.getOrDefault(at, false))
        .map(arguments::get)
        .toList();
  }

  @Override
  int affected(Node node, Node operand, Context context) {
    return Types.WHOLE_FLOAT;
  }

  @Override
  @Nullable Finding judge(Node node, Node operand, Context context) {
    Value value = context.valueOf(operand);
    if (value.constant() != null
        ? !ValueKind.of(value).contains(ValueKind.HUGE_FLOAT)
        : !value.mayBe(Types.WHOLE_FLOAT)) {
      return null;
    }
    boolean known =
        value.constant() != null
            || operand.unparenthesized().compactText().matches("-?\\\\?(?:NAN|INF|PHP_FLOAT_MAX)");
    return finding(
        node,
        operand,
        known ? Level.CERTAIN : Level.POSSIBLE,
        known ? "is beyond the ints" : "is not proved to lie within the ints",
        context);
  }

  @Override
  Remedy remedy(Node node, Node operand, Context context) {
    return wrap(operand, context, "wrap");
  }

  @Override
  String traced(Node node, Node operand, Context context) {
    return "huge_float";
  }
}
