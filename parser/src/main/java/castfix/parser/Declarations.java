package castfix.parser;

import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;

/** What all kinds of declaration may carry in front of them. */
public final class Declarations {
  private Declarations() {}

  public static boolean hasModifier(Node declaration, TokenKind modifier) {
    Node modifiers = declaration.find(NodeKind.MODIFIERS);
    return modifiers != null && modifiers.hasToken(modifier);
  }

  /** The doc comment right before the node, or the empty string. */
  public static String docComment(Node declaration) {
    Tokens tokens = declaration.tokens();
    for (int i = declaration.firstToken() - 1; i >= 0 && tokens.kind(i).isTrivia(); i--) {
      if (tokens.kind(i) == TokenKind.DOC_COMMENT) {
        return tokens.text(i);
      }
    }
    return "";
  }

  /** Whether the statement stands outside every function, condition and loop. */
  public static boolean isTopLevel(Node statement) {
    Node parent = statement.parent();
    return parent.is(NodeKind.SCRIPT) || parent.parent().is(NodeKind.NAMESPACE);
  }
}
