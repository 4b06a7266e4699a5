package castfix.engine;

import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.recipes.Context;
import castfix.recipes.edit.Edit;

/** Places the comment that ignores one site. */
public final class IgnoreComment {
  private IgnoreComment() {}

  /**
   * On a line of its own above, or beside the site where its line starts inside HTML or a string.
   */
  public static Edit at(InspectedFile file, Site found, String reason) {
    Node site = found.finding().node();
    String directive = Suppressions.directive(found.recipeName(), reason);
    Context context = file.context();
    Tokens tokens = site.tokens();
    int lineStart = context.lines().start(context.lines().line(site.start()));
    if (tokens.isView() && !isInPhpBlock(site)) {
      return Edit.statements(viewCommentPlace(site), "{{-- " + directive + " --}}");
    }
    int first = site.firstToken();
    while (first > 0
        && tokens.start(first - 1) >= lineStart
        && (tokens.kind(first - 1) != TokenKind.WHITESPACE
            || tokens.start(first - 1) > lineStart)) {
      first--;
    }
    boolean inCode =
        first > 0
            && (tokens.kind(first - 1) == TokenKind.WHITESPACE
                || tokens.kind(first - 1) == TokenKind.OPEN_TAG);
    String margin = inCode ? context.style().indentOf(tokens.start(first)) : null;
    if (margin == null) {
      return Edit.statements(site.start(), "/* " + directive + " */ ");
    }
    return Edit.statements(
        tokens.start(first), "// " + directive + context.style().newline(site.start()) + margin);
  }

  private static boolean isInPhpBlock(Node site) {
    Tokens tokens = site.tokens();
    int token = site.firstToken();
    while (token > 0
        && tokens.kind(token) != TokenKind.OPEN_TAG
        && tokens.kind(token) != TokenKind.INLINE_HTML
        && tokens.kind(token) != TokenKind.CLOSE_TAG) {
      token--;
    }
    return tokens.kind(token) == TokenKind.OPEN_TAG;
  }

  /** Blade drops its comments wherever they stand, so one may go at the end of the site's line. */
  private static int viewCommentPlace(Node site) {
    Tokens tokens = site.tokens();
    for (int token = site.firstToken(); token < tokens.count(); token++) {
      String text = tokens.text(token);
      int lineEnd = text.replace('\r', '\n').indexOf('\n');
      if (lineEnd >= 0 || tokens.kind(token) == TokenKind.EOF) {
        boolean inText = tokens.kind(token) == TokenKind.INLINE_HTML && !text.contains("@verbatim");
        return inText || lineEnd < 0 ? tokens.start(token) + Math.max(0, lineEnd) : site.start();
      }
    }
    return site.start();
  }
}
