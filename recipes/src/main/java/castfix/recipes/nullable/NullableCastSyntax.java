package castfix.recipes.nullable;

import castfix.lexer.TokenKind;
import castfix.parser.CastView;
import castfix.parser.Node;
import castfix.recipes.CastRecipe;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Strategy;
import java.util.List;
import java.util.Set;

/** {@code (?T)} and {@code (!T)}, which no PHP runs. */
public final class NullableCastSyntax extends CastRecipe {
  private static final RecipeInfo INFO =
      new RecipeInfo(
          "nullable-cast-syntax",
          "nullable-casts-downgrade",
          "the proposed casts (?T) and (!T), rewritten to run on today's PHP",
          "The helper converts as a parameter does without strict_types, which is what the draft RFC specifies, also when the calling file is strict.",
          List.of(Strategy.PRESERVE),
          "$a = (!int) $id;\n$b = (?string) $name;",
          "$a = Cast::weakInt($id);\n$b = Cast::weakStringOrNull($name);");

  public NullableCastSyntax() {
    super(INFO, Set.of(TokenKind.NULLABLE_CAST));
  }

  @Override
  public List<Finding> inspect(Node node, Context context) {
    String name = new CastView(node).typeName();
    String type = name.substring(1).strip();
    String method =
        "weak"
            + Character.toUpperCase(type.charAt(0))
            + type.substring(1)
            + (name.startsWith("?") ? "OrNull" : "");
    return List.of(
        new Finding(
            node,
            Level.CERTAIN,
            "(" + name + ") is a syntax error in today's PHP",
            NullErasingCast.PROPOSED,
            context.callHelper(node, node.child(0), method)));
  }
}
