/**
 * Says of each function how its result, its writes and its calls' arguments depend on its
 * parameters. A summary is made from one file alone and holds no tree. It serves as evidence and
 * never as a proof, so it ignores references, exceptions and jumps.
 */
@NullMarked
package castfix.analysis.summary;

import org.jspecify.annotations.NullMarked;
