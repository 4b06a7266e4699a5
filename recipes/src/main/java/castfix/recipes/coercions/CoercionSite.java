package castfix.recipes.coercions;

import castfix.analysis.coercion.Coercion;
import castfix.analysis.value.Value;
import castfix.parser.Node;

/**
 * An expression whose value PHP converts without being asked.
 *
 * @param where the place in words: "the parameter int $count of take()"
 * @param obstacle why the expression cannot be rewritten, or the empty string
 */
record CoercionSite(Node operand, Value value, Coercion coercion, String where, String obstacle) {}
