package castfix.recipes;

import castfix.analysis.graph.Step;
import castfix.analysis.value.Trust;
import castfix.parser.Node;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a recipe says about a site.
 *
 * @param message what happens
 * @param reason why castfix thinks so, or its proof that the site is safe
 * @param way how an affected value gets here, from its origin on, if that is known
 * @param assumes what its proof takes on trust
 */
public record Finding(
    Node node,
    Level level,
    String message,
    String reason,
    Remedy remedy,
    List<Step> way,
    List<Trust> assumes) {

  public Finding(Node node, Level level, String message, String reason, Remedy remedy) {
    this(node, level, message, reason, remedy, List.of(), List.of());
  }

  public static Finding safe(Node node, String message, String proof) {
    return new Finding(node, Level.SAFE, message, proof, new Remedy.None("it is safe"));
  }

  public Finding raised(Level newLevel, String newReason) {
    return new Finding(node, newLevel, message, newReason, remedy, way, assumes);
  }

  public Finding with(Remedy other) {
    return new Finding(node, level, message, reason, other, way, assumes);
  }

  public Finding assuming(List<Trust> trusted) {
    String names = trusted.stream().map(Trust::toString).collect(Collectors.joining(" and "));
    return new Finding(
        node, level, message, reason + " (trusting " + names + ")", remedy, way, trusted);
  }
}
