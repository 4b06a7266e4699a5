/**
 * Links the files' summaries over calls, properties and globals, and finds the ways by which values
 * can reach an expression. It may guess, so it gives evidence and never a proof.
 */
@NullMarked
package castfix.analysis.graph;

import org.jspecify.annotations.NullMarked;
