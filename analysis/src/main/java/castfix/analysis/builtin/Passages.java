package castfix.analysis.builtin;

import castfix.analysis.index.Signature;

/** How values pass through the built-ins, as far as evidence goes. */
public final class Passages {
  private Passages() {}

  /** The function's "passes" rule, or "input", or the empty string. */
  public static String of(String function) {
    String rule = Refinements.rule(Refinements.Aspect.PASSES, function);
    return rule != null
        ? rule
        : Refinements.rule(Refinements.Aspect.INPUT, function) != null ? "input" : "";
  }

  /** The types that the function usually returns, whatever its arguments. */
  public static int resultTypes(Signature function) {
    String rule = Refinements.rule(Refinements.Aspect.RESULT, function.name());
    return rule != null && rule.startsWith("is ")
        ? Refinements.types(rule.split(" ", -1)[1])
        : function.returnType().types();
  }

  /** The position of the argument that the function makes other text of, or -1. */
  public static int subjectOf(String function) {
    String rule = of(function);
    return rule.startsWith("from ") ? Integer.parseInt(rule.substring("from ".length())) : -1;
  }
}
