package castfix.engine;

import castfix.parser.Node;
import castfix.recipes.Finding;
import castfix.recipes.Recipe;

/**
 * A finding in its file, while the file's tree is still at hand.
 *
 * @param site the node that the recipe inspected
 * @param ranClean whether a trace saw it run, and never with a fuzzy value
 */
public record Found(
    Recipe recipe, Node site, Finding finding, Fingerprint fingerprint, boolean ranClean) {
  public String recipeName() {
    return recipe.info().name();
  }

  public Found with(Finding other) {
    return new Found(recipe, site, other, fingerprint, ranClean);
  }
}
