package castfix.stored;

import castfix.analysis.source.SourceFile;
import castfix.lexer.Tokens;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.recipes.helper.Digests;

/**
 * Names a site within its file in a way that survives moved lines and changed layout. Baselines and
 * trace logs store it, so its method is fixed.
 *
 * @param hash of the recipe, the function around the site, and the site's code
 * @param ordinal which of the sites with that hash it is, from 1
 * @param twins how many sites have that hash
 */
public record Fingerprint(String hash, int ordinal, int twins) {
  private static final int MOST_TOKENS = 60;

  public static String hash(String recipe, Node site, SourceFile file) {
    StringBuilder text = new StringBuilder(recipe).append(' ');
    Node scope = file.scopes().outermost(site);
    text.append(scope.kind().isFunction() ? new FunctionView(scope).name() : "").append(' ');
    Tokens tokens = site.tokens();
    int token = site.firstToken();
    for (int count = 0; token < site.endToken() && count < MOST_TOKENS; count++) {
      text.append(tokens.text(token).replace("\r", "").replace("\n", ""));
      token = tokens.significantFrom(token + 1);
    }
    return Digests.brief(text.toString());
  }

  /** The same however many twins follow. */
  public String id() {
    return hash + "-" + ordinal;
  }

  /** Changes when a twin comes or goes, since nothing then tells which one was meant. */
  public String exactId() {
    return id() + "-" + twins;
  }
}
