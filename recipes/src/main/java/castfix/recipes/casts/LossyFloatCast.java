package castfix.recipes.casts;

import castfix.analysis.value.Conversions;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.recipes.CastRecipe;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Reasons;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Evaluation;
import java.util.List;
import java.util.Set;

/** {@code (int)} of a float with a fractional part. */
public final class LossyFloatCast extends CastRecipe {
  private static final RecipeInfo INFO =
      new RecipeInfo(
          "lossy-float-cast",
          "lossy-float-cast",
          "(int) of a float with a fractional part",
          "The fuzzy-casts RFC's text says that only strings are affected, but its table lists a deprecation for (int) 12.5. This recipe follows the table. The helper rounds toward zero explicitly, so it casts only whole numbers.",
          List.of(Strategy.PRESERVE),
          "$a = (int) 12.5;\n$b = (int) (count($rows) / 2);",
          "$a = 12;\n$b = Cast::int(count($rows) / 2);");

  public LossyFloatCast() {
    super(INFO, Set.of(TokenKind.INT_CAST));
  }

  @Override
  public List<Finding> inspect(Node cast, Context context) {
    Node operand = cast.child(0);
    Value value = context.valueOf(operand).explaining(Types.FRACTION);
    // Whoever casts a float that is not proved whole expects a fraction.
    Level level =
        Level.of(
            value.isEvidently(Types.FLOAT) ? value.withEvident(Types.FLOAT) : value,
            Types.FRACTION);
    if (level == Level.SAFE) {
      return List.of(
          Finding.safe(
              cast,
              "this conversion to int drops no fraction",
              Reasons.of(operand, value, "is never a float with a fractional part", context)));
    }
    Object folded = Evaluation.isLiteral(operand) ? Conversions.toInt(value).constant() : null;
    Remedy remedy =
        folded != null
            ? Remedy.Fix.of(context.rewrites().toLiteral(cast, folded.toString()))
            : context.callHelper(cast, operand, "int");
    String clause =
        level == Level.CERTAIN
            ? "has a fractional part"
            : value.isUnknown() ? "may be anything" : "may be a float with a fractional part";
    return List.of(
        new Finding(
            cast,
            level,
            "converting a float to int silently drops its fraction",
            Reasons.of(operand, value, clause, context),
            remedy));
  }
}
