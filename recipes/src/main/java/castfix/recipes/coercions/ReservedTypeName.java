package castfix.recipes.coercions;

import castfix.analysis.source.Names;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A class that is named like a scalar type. */
public final class ReservedTypeName implements Recipe {
  private static final Set<String> RESERVED = Set.of("int", "float", "bool", "string");

  private static final RecipeInfo INFO =
      new RecipeInfo(
          "reserved-type-name",
          "lossless-hints",
          "a class, interface, trait or alias named int, float, bool or string",
          "The 2014 scalar type hints RFC reserves these names, and so does every PHP since 7.0. A rename reaches into every file that uses the class, so there is no fix.",
          List.of(Strategy.PRESERVE),
          "class String {}",
          "class String {}");

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public boolean mayApply(Tokens tokens) {
    return true;
  }

  @Override
  public boolean matches(Node node, Context context) {
    Node owner = node.parent();
    boolean imported =
        owner.is(NodeKind.IMPORT)
            && owner.lastChild() == node
            && Stream.of(owner, owner.parent())
                .noneMatch(
                    part -> part.hasToken(TokenKind.FUNCTION) || part.hasToken(TokenKind.CONST));
    return (imported || (node.is(NodeKind.IDENTIFIER) && owner.is(NodeKind.CLASS)))
        && RESERVED.contains(Bytes.lower(Names.shortName(node.text())));
  }

  @Override
  public List<Finding> inspect(Node name, Context context) {
    String reason =
        Bytes.decode(Names.shortName(name.text())) + " is a reserved word since PHP 7.0";
    return List.of(
        new Finding(
            name,
            Level.CERTAIN,
            "a class cannot have the name of a scalar type",
            reason,
            new Remedy.None("a new name is for its author to choose")));
  }
}
