/** Prints findings, diffs and summaries. */
@NullMarked
package castfix.report;

import org.jspecify.annotations.NullMarked;
