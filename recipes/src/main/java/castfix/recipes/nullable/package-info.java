/** The recipes that move code to and from the proposed casts (?T) and (!T). */
@NullMarked
package castfix.recipes.nullable;

import org.jspecify.annotations.NullMarked;
