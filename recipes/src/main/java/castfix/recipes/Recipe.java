package castfix.recipes;

import castfix.lexer.Tokens;
import castfix.parser.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds one kind of site. The engine first collects a file's sites and their inputs, then has the
 * analysis answer for all the inputs at once, and then has each site inspected.
 */
public interface Recipe {
  RecipeInfo info();

  /** Whether the file can hold a site at all. A file that no recipe needs gets no tree. */
  boolean mayApply(Tokens tokens);

  /** Whether the node may be a site, by its syntax and its names. */
  boolean matches(Node node, Context context);

  /** The expressions whose values {@link #inspect} needs. */
  default List<Node> inputs(Node site, Context context) {
    return List.of();
  }

  /** Where a trace can watch the site, for a recipe that offers that strategy. */
  default @Nullable Probe probe(Node site, Context context) {
    return null;
  }

  /** The same for a recipe that has a finding for each of several operands of a site. */
  default @Nullable Probe probe(Node site, Node operand, Context context) {
    return probe(site, context);
  }

  /** What there is to say about a site: usually one finding, which may be a safe one. */
  List<Finding> inspect(Node site, Context context);
}
