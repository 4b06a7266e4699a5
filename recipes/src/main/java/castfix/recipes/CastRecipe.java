package castfix.recipes;

import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.List;
import java.util.Set;

/** A recipe whose sites are the casts with certain operators, and whose input is their operand. */
public abstract class CastRecipe implements Recipe {
  private final RecipeInfo info;
  private final Set<TokenKind> operators;

  protected CastRecipe(RecipeInfo info, Set<TokenKind> operators) {
    this.info = info;
    this.operators = operators;
  }

  @Override
  public RecipeInfo info() {
    return info;
  }

  @Override
  public boolean mayApply(Tokens tokens) {
    return operators.stream().anyMatch(tokens::has);
  }

  @Override
  public boolean matches(Node node, Context context) {
    return node.is(NodeKind.CAST) && operators.contains(node.firstKind());
  }

  @Override
  public List<Node> inputs(Node cast, Context context) {
    return cast.children();
  }
}
