/**
 * Turns "replace this expression by that form" into byte edits, with the right parentheses and
 * spacing.
 */
@NullMarked
package castfix.recipes.edit;

import org.jspecify.annotations.NullMarked;
