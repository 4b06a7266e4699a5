/** What loads what: how each file can start, and what has surely run by then. */
@NullMarked
package castfix.project.loading;

import org.jspecify.annotations.NullMarked;
