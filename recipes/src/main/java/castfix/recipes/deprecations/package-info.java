/**
 * The conversions that shipped versions of PHP complain of, outside the tables of types. Each fix
 * gives the old result on every version, with no diagnostic.
 */
@NullMarked
package castfix.recipes.deprecations;

import org.jspecify.annotations.NullMarked;
