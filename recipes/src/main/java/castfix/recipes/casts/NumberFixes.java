package castfix.recipes.casts;

import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Evaluation;
import castfix.recipes.edit.PhpLiterals;
import castfix.recipes.edit.Style;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The strategies for a cast or call that converts one operand to int or float. */
record NumberFixes(Node site, Node operand, Target target, Context context) {
  static final List<Strategy> STRATEGIES =
      List.of(
          Strategy.PRESERVE,
          Strategy.VALIDATE,
          Strategy.FILTER,
          Strategy.SANITIZE,
          Strategy.CUSTOM,
          Strategy.TRACE);

  /** A comment that a tool applies to the very next statement. */
  private static final Pattern DIRECTIVE = Pattern.compile("(?i)@var|ignore|suppress");

  Remedy by(Strategy strategy) {
    Remedy remedy =
        switch (strategy) {
          case VALIDATE, FILTER -> rejecting(strategy);
          case SANITIZE ->
              folding(
                  strategy,
                  text -> text.replaceAll(target == Target.INT ? "[^0-9+-]" : "[^0-9+.-]", ""));
          case CUSTOM ->
              Replacements.apply(site, operand, target, context)
                  .orElseGet(() -> by(Strategy.PRESERVE));
          default -> folding(Strategy.PRESERVE, text -> text);
        };
    return labelled(remedy, strategy, target);
  }

  /** Says what the strategy changes. */
  static Remedy labelled(Remedy remedy, Strategy strategy, Target target) {
    String change =
        switch (strategy) {
          case VALIDATE -> "a string that is not numeric now throws ValueError";
          case FILTER -> "a string that " + filter(target) + " refuses now throws ValueError";
          case SANITIZE ->
              "a string that is not numeric now loses its other characters first, so \"12abc34\" gives 1234";
          default -> "";
        };
    return remedy instanceof Remedy.Fix fix && !change.isEmpty()
        ? fix.changing(strategy, change)
        : remedy;
  }

  private static String filter(Target target) {
    return "FILTER_VALIDATE_" + target.name();
  }

  private Remedy folding(Strategy strategy, UnaryOperator<String> clean) {
    String text = Evaluation.isLiteral(operand) ? context.valueOf(operand).constantString() : null;
    String literal =
        text == null
            ? null
            : PhpLiterals.converted(
                Value.ofString(clean.apply(text)), target == Target.INT ? Types.INT : Types.FLOAT);
    if (literal != null) {
      return Remedy.Fix.of(context.rewrites().toLiteral(site, literal));
    }
    return context.callHelper(site, operand, target.method(strategy));
  }

  private Remedy rejecting(Strategy strategy) {
    Value value = context.valueOf(operand);
    if (value.isAlways(Types.FUZZY_STRING)) {
      return new Remedy.None(
          "the "
              + strategy
              + " strategy would make it throw every time; correct the value instead");
    }
    Node variable = operand.unparenthesized();
    Node statement =
        variable.is(NodeKind.VARIABLE) && value.isOnly(Types.STRING)
            ? Evaluation.statementLeadingTo(site)
            : null;
    // PHP 7 has no ValueError, and its is_numeric() refuses trailing whitespace.
    if (statement == null || !canPrecede(statement) || context.settings().supportsBelow(8, 0)) {
      return context.callHelper(site, operand, target.method(strategy));
    }
    Style style = context.style();
    String name = variable.text();
    String condition =
        strategy == Strategy.VALIDATE
            ? style.not() + style.call(context.function("is_numeric", site), name)
            : style.call(context.function("filter_var", site), name, filter(target)) + " === false";
    String problem =
        strategy == Strategy.VALIDATE
            ? "numeric value"
            : target == Target.INT ? "integer" : "float";
    String error =
        style.call(
                "throw new " + context.className("ValueError", site),
                "\"Invalid " + problem + ": " + name + "\"")
            + ";";
    return Remedy.Fix.of(
        List.of(
            Edit.statements(
                statement.start(), style.ifBefore(statement.start(), condition, error))));
  }

  private boolean canPrecede(Node statement) {
    Tokens tokens = statement.tokens();
    int previous = Math.max(0, statement.firstToken() - 2);
    boolean directed =
        tokens.kind(previous).isComment() && DIRECTIVE.matcher(tokens.text(previous)).find();
    return !directed && context.style().hasRoomBeside(statement);
  }
}
