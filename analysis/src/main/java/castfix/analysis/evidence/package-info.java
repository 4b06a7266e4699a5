/** Tells {@code likely} from {@code possible}, for the sites that a proof leaves open. */
@NullMarked
package castfix.analysis.evidence;

import org.jspecify.annotations.NullMarked;
