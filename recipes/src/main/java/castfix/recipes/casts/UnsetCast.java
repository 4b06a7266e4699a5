package castfix.recipes.casts;

import castfix.analysis.source.Effects;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.CastRecipe;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Form;
import castfix.recipes.edit.Precedence;
import castfix.recipes.edit.Style;
import java.util.List;
import java.util.Set;

/** {@code (unset)}, which PHP 8.0 removed. */
public final class UnsetCast extends CastRecipe {
  private static final RecipeInfo INFO =
      new RecipeInfo(
          "unset-cast",
          "cast-names",
          "(unset), which was removed in PHP 8.0",
          "The cast evaluates its operand and gives null. It never unset anything. An operand that may have an effect is kept.",
          List.of(Strategy.PRESERVE),
          "$a = (unset) $row;\n$b = (unset) next($rows);",
          "$a = null;\n$b = [next($rows), null][1];");

  public UnsetCast() {
    super(INFO, Set.of(TokenKind.UNSET_CAST));
  }

  @Override
  public List<Finding> inspect(Node cast, Context context) {
    Style style = context.style();
    Node operand = cast.child(0);
    Form discarding =
        new Form(
            style.arrayOpening(),
            ", null" + style.arrayClosing() + "[1]",
            Precedence.ASSIGNMENT,
            Precedence.PRIMARY);
    if (cast.parent().is(NodeKind.EXPRESSION_STATEMENT)) {
      discarding = new Form("", "", Precedence.ANY, Precedence.ANY);
    }
    List<Edit> edits =
        Effects.isQuiet(operand)
            ? context.rewrites().replace(cast, "null", Precedence.PRIMARY)
            : context.rewrites().reshape(cast, operand, discarding);
    return List.of(
        new Finding(
            cast,
            Level.CERTAIN,
            "(unset) was removed in PHP 8.0",
            "it always gives null, and unsets nothing",
            Remedy.Fix.of(edits)));
  }
}
