/** The files that users keep between runs: the baseline and trace logs. */
@NullMarked
package castfix.stored;

import org.jspecify.annotations.NullMarked;
