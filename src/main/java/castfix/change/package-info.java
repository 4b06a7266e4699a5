/** A file's new bytes, and the writing of them. */
@NullMarked
package castfix.change;

import org.jspecify.annotations.NullMarked;
