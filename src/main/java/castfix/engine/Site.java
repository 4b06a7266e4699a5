package castfix.engine;

import castfix.lexer.Bytes;
import castfix.parser.Node;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Reasons;
import castfix.recipes.Recipe;
import castfix.stored.Fingerprint;
import castfix.stored.TraceLog;
import org.jspecify.annotations.Nullable;

/**
 * A place in a parsed file, with what a recipe found there.
 *
 * @param node the one that the recipe inspected
 * @param ranClean whether a trace saw it run, and never with a fuzzy value
 */
public record Site(
    Recipe recipe, Node node, Finding finding, Fingerprint fingerprint, boolean ranClean) {
  public String recipeName() {
    return recipe.info().name();
  }

  /** Whether this is the recipe's site at the finding's node. */
  boolean is(Recipe other, Finding found) {
    return recipe.equals(other) && finding.node() == found.node();
  }

  public Site with(Finding other) {
    return new Site(recipe, node, other, fingerprint, ranClean);
  }

  /** The site in the light of a trace. One that has been made safe since stays so. */
  Site seen(TraceLog.@Nullable Seen seen) {
    if (seen == null || finding.level() == Level.SAFE) {
      return this;
    }
    if (!seen.fuzzy()) {
      String reason =
          finding.reason() + "; it ran clean in the trace, which proves nothing of other runs";
      return new Site(recipe, node, finding.raised(finding.level(), reason), fingerprint, true);
    }
    String value = seen.value() == null ? "" : ": " + Reasons.quote(Bytes.encode(seen.value()));
    return with(
        finding.raised(
            Level.CERTAIN,
            "it was seen at run time with a fuzzy value ("
                + seen.shape()
                + value
                + "), in the trace "
                + seen.log()));
  }
}
