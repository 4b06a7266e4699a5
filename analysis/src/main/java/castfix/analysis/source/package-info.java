/** One parsed file: its names, scopes and literals. */
@NullMarked
package castfix.analysis.source;

import org.jspecify.annotations.NullMarked;
