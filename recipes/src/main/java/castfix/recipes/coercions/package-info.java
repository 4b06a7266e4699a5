/**
 * The recipes for implicit conversions. One engine finds the sites, and a rule set's table judges
 * them.
 */
@NullMarked
package castfix.recipes.coercions;

import org.jspecify.annotations.NullMarked;
