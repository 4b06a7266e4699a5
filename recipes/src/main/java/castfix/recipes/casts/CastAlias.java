package castfix.recipes.casts;

import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.CastView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Edit;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The other spellings of the casts, which PHP has deprecated or removed. */
public final class CastAlias implements Recipe {
  private static final Map<String, String> CANONICAL =
      Map.of(
          "integer", "int", "boolean", "bool", "double", "float", "binary", "string", "real",
          "float");

  private static final RecipeInfo INFO =
      new RecipeInfo(
          "cast-alias",
          "cast-names",
          "(integer), (boolean), (double), (binary) and (real)",
          "The first four are deprecated since PHP 8.5, and (real) was removed in 8.0. The usual name does the same in every version.",
          List.of(Strategy.PRESERVE),
          "$a = (boolean) $flag;\n$b = (double) count($rows);",
          "$a = (bool) $flag;\n$b = (float) count($rows);");

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public boolean mayApply(Tokens tokens) {
    if (tokens.has(TokenKind.INT_CAST) || tokens.has(TokenKind.FLOAT_CAST)) {
      return true;
    }
    for (int i = 0;
        (tokens.has(TokenKind.BOOL_CAST) || tokens.has(TokenKind.STRING_CAST))
            && i < tokens.count();
        i++) {
      if ((tokens.kind(i) == TokenKind.BOOL_CAST || tokens.kind(i) == TokenKind.STRING_CAST)
          && !tokens.text(i).equals(tokens.kind(i).label())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean matches(Node node, Context context) {
    return node.is(NodeKind.CAST) && CANONICAL.containsKey(new CastView(node).typeName());
  }

  @Override
  public List<Finding> inspect(Node node, Context context) {
    CastView cast = new CastView(node);
    String canonical = Objects.requireNonNull(CANONICAL.get(cast.typeName()));
    String status =
        cast.typeName().equals("real") ? " was removed in PHP 8.0" : " is deprecated since PHP 8.5";
    Remedy fix = Remedy.Fix.of(List.of(Edit.replace(cast.nameStart(), cast.nameEnd(), canonical)));
    return List.of(
        new Finding(
            node,
            Level.CERTAIN,
            "(" + cast.typeName() + ")" + status,
            "it is another name for (" + canonical + ")",
            fix));
  }
}
