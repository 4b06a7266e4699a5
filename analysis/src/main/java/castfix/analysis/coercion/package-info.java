/** PHP's implicit conversions today, and each rule set's verdict on them, as data. */
@NullMarked
package castfix.analysis.coercion;

import org.jspecify.annotations.NullMarked;
