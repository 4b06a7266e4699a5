/**
 * Follows values through a function by abstract interpretation, and from one function to another.
 */
@NullMarked
package castfix.analysis.flow;

import org.jspecify.annotations.NullMarked;
