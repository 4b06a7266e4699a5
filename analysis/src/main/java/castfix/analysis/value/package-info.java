/** Sets of PHP values, and what PHP's operators and conversions make of them. */
@NullMarked
package castfix.analysis.value;

import org.jspecify.annotations.NullMarked;
