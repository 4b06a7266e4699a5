/** The list of every recipe. */
@NullMarked
package castfix.recipes.all;

import org.jspecify.annotations.NullMarked;
