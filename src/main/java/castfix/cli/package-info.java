/** The command line. */
@NullMarked
package castfix.cli;

import org.jspecify.annotations.NullMarked;
