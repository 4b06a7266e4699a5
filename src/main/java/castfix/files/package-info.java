/** Finds, reads and writes files, and runs work on several threads. */
@NullMarked
package castfix.files;

import org.jspecify.annotations.NullMarked;
