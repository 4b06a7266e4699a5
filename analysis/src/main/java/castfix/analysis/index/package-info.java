/** The functions, classes and constants that PHP, the project and its dependencies declare. */
@NullMarked
package castfix.analysis.index;

import org.jspecify.annotations.NullMarked;
