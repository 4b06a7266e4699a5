package castfix.recipes;

import castfix.parser.Node;

/**
 * What a recipe says about a site.
 *
 * @param message what happens
 * @param reason why castfix thinks so, or its proof that the site is safe
 */
public record Finding(Node node, Level level, String message, String reason, Remedy remedy) {
  public static Finding safe(Node node, String message, String proof) {
    return new Finding(node, Level.SAFE, message, proof, new Remedy.None("it is safe"));
  }

  public Finding raised(Level newLevel, String newReason) {
    return new Finding(node, newLevel, message, newReason, remedy);
  }

  public Finding with(Remedy other) {
    return new Finding(node, level, message, reason, other);
  }
}
