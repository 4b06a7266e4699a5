/** Instruments conversions so that they log what they get, and takes that out again. */
@NullMarked
package castfix.recipes.trace;

import org.jspecify.annotations.NullMarked;
