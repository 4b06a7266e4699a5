package castfix.recipes.casts;

import castfix.parser.Node;
import castfix.recipes.CastRecipe;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Probe;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Remedy;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** {@code (int)} and {@code (float)} of a string that is not numeric. */
public final class FuzzyNumberCast extends CastRecipe {
  public static final Recipe INT =
      new FuzzyNumberCast(
          Target.INT,
          "$a = (int) \"123abc\";\n$b = (int) $_GET['size'];",
          "$a = 123;\n$b = Cast::int($_GET['size']);");
  public static final Recipe FLOAT =
      new FuzzyNumberCast(
          Target.FLOAT,
          "$a = (float) \"1.5em\";\n$b = (float) $_POST['price'];",
          "$a = 1.5;\n$b = Cast::float($_POST['price']);");

  private final Target target;

  private FuzzyNumberCast(Target target, String before, String after) {
    super(
        new RecipeInfo(
            "fuzzy-" + target.type + "-cast",
            "fuzzy-casts",
            "(" + target.type + ") of a string that is not numeric",
            "The cast keeps the number that the string starts with, or gives 0, and says nothing. The fuzzy-casts RFC proposes to deprecate that in PHP 8.6 and to throw in 9.0. A numeric string, such as \"12.5\", \"1e3\" or \" 42 \", is not affected.",
            NumberFixes.STRATEGIES,
            before,
            after),
        Set.of(target.cast));
    this.target = target;
  }

  @Override
  public List<Finding> inspect(Node cast, Context context) {
    Node operand = cast.child(0);
    Supplier<Remedy> remedy =
        () -> new NumberFixes(cast, operand, target, context).by(context.strategy(this));
    return List.of(target.finding(cast, operand, false, remedy, context));
  }

  @Override
  public Probe probe(Node cast, Context context) {
    return new Probe(cast.child(0), target.type, "");
  }
}
