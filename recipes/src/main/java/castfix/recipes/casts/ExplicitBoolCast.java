package castfix.recipes.casts;

import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.CastRecipe;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Reasons;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Evaluation;
import castfix.recipes.edit.Form;
import castfix.recipes.edit.PhpLiterals;
import castfix.recipes.edit.Precedence;
import castfix.recipes.edit.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** {@code (bool)}, for which the RFC recommends an explicit comparison. */
public final class ExplicitBoolCast extends CastRecipe {
  private static final RecipeInfo INFO =
      new RecipeInfo(
          "explicit-bool-cast",
          "explicit-bool-cast",
          "(bool) of a value that an explicit comparison would test more clearly",
          "The fuzzy-casts RFC leaves (bool) alone, but points out that \"false\" counts as true. The comparison is written only where it gives the same result for every value of the operand's type. The filter strategy reads a string with FILTER_VALIDATE_BOOLEAN instead, which changes the result.",
          List.of(Strategy.PRESERVE, Strategy.FILTER),
          "function isOn(string $flag) { return (bool) $flag; }",
          "function isOn(string $flag) { return $flag !== '' && $flag !== '0'; }");

  private static final int NOT_BOOL = Types.ANY & ~Types.BOOL;

  public ExplicitBoolCast() {
    super(INFO, Set.of(TokenKind.BOOL_CAST));
  }

  @Override
  public List<Finding> inspect(Node cast, Context context) {
    Node operand = cast.child(0);
    Value value = context.valueOf(operand);
    Level level = Level.of(value, NOT_BOOL);
    if (level == Level.SAFE) {
      return List.of(
          Finding.safe(
              cast,
              "this conversion to bool changes nothing",
              Reasons.of(operand, value, Reasons.proof(value), context)));
    }
    Remedy remedy =
        context.strategy(this) == Strategy.FILTER && value.mayBe(Types.STRING)
            ? filtered(cast, value, context)
            : compared(cast, value, context);
    return List.of(
        new Finding(
            cast,
            level,
            "(bool) hides which values count as false",
            Reasons.of(operand, value, Reasons.mayBe(value, NOT_BOOL), context),
            remedy));
  }

  private static Remedy filtered(Node cast, Value value, Context context) {
    Remedy remedy =
        value.isOnly(Types.STRING) && !context.isConstantExpression(cast)
            ? Remedy.Fix.of(
                context
                    .rewrites()
                    .toCall(
                        cast,
                        cast.child(0),
                        context.function("filter_var", cast),
                        "FILTER_VALIDATE_BOOLEAN"))
            : context.callHelper(cast, cast.child(0), "filterBool");
    return remedy instanceof Remedy.Fix fix
        ? fix.changing(
            Strategy.FILTER,
            "a string is now true only if it is \"1\", \"true\", \"on\" or \"yes\"")
        : remedy;
  }

  private static Remedy compared(Node cast, Value value, Context context) {
    if (value.mayBe(Types.OBJECT)) {
      return new Remedy.None(
          "no comparison equals the cast for an object, since an empty SimpleXMLElement counts as false");
    }
    String literal =
        Evaluation.isLiteral(cast.child(0)) ? PhpLiterals.converted(value, Types.BOOL) : null;
    if (literal != null) {
      return Remedy.Fix.of(context.rewrites().toLiteral(cast, literal));
    }
    Style style = context.style();
    List<String> falsy = new ArrayList<>();
    int[] types = {
      Types.STRING, Types.STRING, Types.INT, Types.FLOAT, Types.ARRAY, Types.FALSE, Types.NULL
    };
    String[] literals = {"''", "'0'", "0", "0.0", style.array(), "false", "null"};
    for (int i = 0; i < types.length; i++) {
      if (value.mayBe(types[i])) {
        falsy.add(literals[i]);
      }
    }
    Node operand = cast.child(0);
    if (falsy.size() <= 1) {
      String other = falsy.isEmpty() ? "false" : falsy.get(0);
      return Remedy.Fix.of(
          context
              .rewrites()
              .reshape(
                  cast,
                  operand,
                  new Form("", " !== " + other, Precedence.SUM, Precedence.EQUALITY)));
    }
    Node inner = operand.unparenthesized();
    // A variable that is not set would warn each time that it is named.
    if (inner.is(NodeKind.VARIABLE)
        && (!value.mayBe(Types.NULL) || context.facts().isPlainAndSet(inner))) {
      String code =
          falsy.stream()
              .map(other -> inner.text() + " !== " + other)
              .collect(Collectors.joining(" && "));
      return Remedy.Fix.of(context.rewrites().replace(cast, code, Precedence.AND));
    }
    if (context.isConstantExpression(cast)) {
      return Remedy.noCallAllowed();
    }
    String prefix = style.not() + context.function("in_array", cast) + "(" + style.padding();
    String suffix =
        ", " + style.array(falsy.toArray(String[]::new)) + ", true" + style.padding() + ")";
    return Remedy.Fix.of(
        context
            .rewrites()
            .reshape(cast, operand, new Form(prefix, suffix, Precedence.ANY, Precedence.NOT)));
  }
}
