/**
 * Links functions into a program. {@link castfix.analysis.program.Inference} answers what a proof
 * asks of other declarations, and uses only what is sure or trusted.
 */
@NullMarked
package castfix.analysis.program;

import org.jspecify.annotations.NullMarked;
