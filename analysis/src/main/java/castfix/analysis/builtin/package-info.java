/** What PHP's own functions return and prove, beyond their signatures. */
@NullMarked
package castfix.analysis.builtin;

import org.jspecify.annotations.NullMarked;
