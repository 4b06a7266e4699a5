package castfix.recipes.nullable;

import castfix.analysis.coercion.Coercion;
import castfix.analysis.coercion.Place;
import castfix.analysis.coercion.ValueKind;
import castfix.analysis.value.Conversions;
import castfix.analysis.value.DeclaredType;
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
import castfix.recipes.edit.Edit;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A cast that turns null into a default. */
public final class NullErasingCast extends CastRecipe {
  static final String PROPOSED = "this syntax is only proposed, and no PHP runs it yet";

  static final Set<TokenKind> CASTS =
      EnumSet.of(
          TokenKind.INT_CAST,
          TokenKind.FLOAT_CAST,
          TokenKind.STRING_CAST,
          TokenKind.BOOL_CAST,
          TokenKind.ARRAY_CAST,
          TokenKind.OBJECT_CAST);

  private static final RecipeInfo INFO =
      new RecipeInfo(
          "null-erasing-cast",
          "nullable-casts",
          "a cast that turns null into 0, \"\", false or an empty array or object",
          "A draft RFC proposes (!T), which converts as a parameter of type T does, and so throws for null and for other bad values. No PHP has this syntax; nullable-casts-downgrade makes it run today.",
          List.of(Strategy.PRESERVE),
          "function label(?int $id) { return (string) $id; }",
          "function label(?int $id) { return (!string) $id; }");

  public NullErasingCast() {
    super(INFO, CASTS);
  }

  @Override
  public boolean matches(Node node, Context context) {
    return super.matches(node, context) && !NullCheckIdiom.isInside(node, context);
  }

  @Override
  public List<Finding> inspect(Node cast, Context context) {
    Node operand = cast.child(0);
    Value value = context.valueOf(operand).explaining(Types.NULL);
    Level level = Level.of(value, Types.NULL);
    if (level == Level.SAFE) {
      return List.of(
          Finding.safe(
              cast,
              "this cast never gets null",
              Reasons.of(operand, value, "is never null", context)));
    }
    String type = typeOf(cast);
    List<Edit> edits =
        List.of(
            Edit.replace(cast.start(), cast.tokens().end(cast.firstToken()), "(!" + type + ")"));
    Remedy remedy =
        fix(
            cast,
            value,
            edits,
            "null, and any value that a parameter of the type refuses, now throws TypeError",
            context);
    String doubt = level == Level.LIKELY ? context.evidence().doubt(operand, value.origin()) : "";
    return List.of(
        new Finding(
            cast,
            doubt.isEmpty() ? level : Level.POSSIBLE,
            "(" + type + ") silently turns null into a default",
            Reasons.of(operand, value, Reasons.mayBe(value, Types.NULL) + doubt, context),
            remedy));
  }

  static String typeOf(Node cast) {
    return Conversions.typeOf(cast.firstKind());
  }

  /** The fix, unless the new cast would refuse every value that the old one converts. */
  static Remedy fix(Node cast, Value value, List<Edit> edits, String change, Context context) {
    Coercion coercion =
        new Coercion(Place.DECLARED, DeclaredType.of("", List.of(typeOf(cast))).types());
    if (ValueKind.of(value).stream()
        .allMatch(kind -> coercion.outcome(kind) == Coercion.TYPE_ERROR)) {
      return new Remedy.None("the proposed cast would throw every time");
    }
    TokenKind before =
        cast.tokens().kind(Math.max(0, cast.tokens().significantBefore(cast.firstToken())));
    if (context.isConstantExpression(cast)
        || (cast.parent().is(NodeKind.EXPRESSION_STATEMENT)
            && (before == TokenKind.RPAREN || before == TokenKind.RBRACE))) {
      return new Remedy.None("the proposed cast cannot stand here");
    }
    return Remedy.Fix.of(edits).changing(Strategy.PRESERVE, change + "; " + PROPOSED);
  }
}
