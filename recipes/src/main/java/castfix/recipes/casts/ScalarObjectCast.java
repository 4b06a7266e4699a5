package castfix.recipes.casts;

import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.recipes.CastRecipe;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Probe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Strategy;
import java.util.List;
import java.util.Set;

/** {@code (object)} of an int, a float, a string or a bool. */
public final class ScalarObjectCast extends CastRecipe {
  private static final RecipeInfo INFO =
      new RecipeInfo(
          "scalar-object-cast",
          "fuzzy-casts",
          "(object) of an int, a float, a string or a bool",
          "The cast makes a stdClass with one property, named \"scalar\". The fuzzy-casts RFC proposes to deprecate that in PHP 8.6 and to throw in 9.0. Null, arrays and objects are not affected.",
          List.of(
              Strategy.PRESERVE,
              Strategy.ARRAY,
              Strategy.STDCLASS,
              Strategy.WRAPPER,
              Strategy.CUSTOM,
              Strategy.TRACE),
          "$a = (object) 42;\n$b = (object) $_GET['tag'];",
          "$a = (object) ['scalar' => 42];\n$b = Cast::object($_GET['tag']);");

  public ScalarObjectCast() {
    super(INFO, Set.of(TokenKind.OBJECT_CAST));
  }

  @Override
  public List<Finding> inspect(Node cast, Context context) {
    Node operand = cast.child(0);
    Value value = context.valueOf(operand);
    WrappedUses uses =
        value.mayBe(Types.SCALAR) ? WrappedUses.of(cast, context) : WrappedUses.UNKNOWN;
    Finding finding =
        Target.OBJECT.finding(
            cast,
            operand,
            false,
            () -> new ObjectFixes(cast, uses, context).by(context.strategy(this)),
            context);
    boolean needless = value.isAlways(Types.SCALAR) && uses.isOnlyUnwrapped();
    return List.of(
        needless
            ? finding.raised(
                finding.level(),
                finding.reason()
                    + "; the object is only ever unwrapped, so the value could be used directly")
            : finding);
  }

  @Override
  public Probe probe(Node cast, Context context) {
    return new Probe(cast.child(0), Target.OBJECT.type, "");
  }
}
