package castfix.recipes;

import castfix.parser.Node;
import castfix.recipes.edit.PhpLiterals;

/**
 * Where a trace can watch a site.
 *
 * @param wrapped the expression that is passed through the tracing class
 * @param method "int", "float" or "object" for one value, "ints" or "floats" for an array's
 *     elements, "type" for the second argument of settype(), or "implicit"
 * @param argument the code of the method's second argument, or the empty string if it has none
 */
public record Probe(Node wrapped, String method, String argument) {

  /** Takes the affected kinds of value, with spaces between. */
  public static Probe implicit(Node operand, String kinds) {
    return new Probe(operand, "implicit", PhpLiterals.string(kinds));
  }
}
