/** What a recipe is and what it reports. Recipes do no I/O and never change the tree. */
@NullMarked
package castfix.recipes;

import org.jspecify.annotations.NullMarked;
