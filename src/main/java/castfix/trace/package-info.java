/** Runs a command against instrumented code, without changing the project's files. */
@NullMarked
package castfix.trace;

import org.jspecify.annotations.NullMarked;
