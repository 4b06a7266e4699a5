package castfix.project;

import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.recipes.helper.HelperSource;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a glance at a file's tokens shows of its part in the project.
 *
 * @param className the first class that it declares, qualified, or the empty string
 * @param packageTag the name that its header gives the project, or the empty string
 * @param loads whether it may include a file or register an autoloader; a phar loads only its own
 * @param generated whether it is a helper or a tracing class
 */
public record Skim(
    String className,
    String packageTag,
    boolean hasFunctions,
    boolean loads,
    boolean generated,
    boolean mayNameHost) {
  static final Skim UNREADABLE = new Skim("", "", false, false, false, false);

  private static final Pattern PACKAGE =
      Pattern.compile("(?:@package|is part of(?: the)?)[ \\t]+([A-Za-z]\\w*)");
  private static final int HEADER_TOKENS = 6;

  static Skim of(Tokens tokens) {
    return new Skim(
        className(tokens),
        packageTag(tokens),
        tokens.has(TokenKind.FUNCTION),
        !tokens.has(TokenKind.HALT_COMPILER)
            && (tokens.has(TokenKind.REQUIRE)
                || tokens.has(TokenKind.REQUIRE_ONCE)
                || tokens.has(TokenKind.INCLUDE)
                || tokens.has(TokenKind.INCLUDE_ONCE)
                || Bytes.contains(tokens.source(), "spl_autoload_register")),
        HelperSource.isHelper(tokens),
        Host.hasClue(tokens.source()));
  }

  private static String className(Tokens tokens) {
    boolean declares =
        tokens.has(TokenKind.CLASS)
            || tokens.has(TokenKind.INTERFACE)
            || tokens.has(TokenKind.TRAIT)
            || tokens.has(TokenKind.ENUM);
    String namespace = "";
    for (int i = 0; declares && i < tokens.count() - 1; i++) {
      switch (tokens.kind(i)) {
        case NAMESPACE -> {
          int name = tokens.significantFrom(i + 1);
          namespace = tokens.kind(name) == TokenKind.LBRACE ? "" : tokens.text(name) + "\\";
        }
        case CLASS, INTERFACE, TRAIT, ENUM -> {
          int name = tokens.significantFrom(i + 1);
          if (tokens.kind(name) == TokenKind.IDENTIFIER) {
            return namespace + tokens.text(name);
          }
        }
        default -> {}
      }
    }
    return "";
  }

  private static String packageTag(Tokens tokens) {
    for (int i = 0; i < Math.min(tokens.count(), HEADER_TOKENS); i++) {
      String text = tokens.kind(i).isComment() ? tokens.text(i) : "";
      int at = text.contains("is part of") ? text.indexOf("is part of") : text.indexOf("@package");
      Matcher tag = at < 0 ? null : PACKAGE.matcher(text).region(at, text.length());
      if (tag != null && tag.lookingAt()) {
        return tag.group(1);
      }
    }
    return "";
  }

  public boolean declaresClass() {
    return !className.isEmpty();
  }
}
