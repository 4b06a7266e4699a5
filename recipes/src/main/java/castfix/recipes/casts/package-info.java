/** The recipes for explicit casts, and their strategies. */
@NullMarked
package castfix.recipes.casts;

import org.jspecify.annotations.NullMarked;
