/** The PHP class that rewritten code calls: its source, its name in a file, and its loading. */
@NullMarked
package castfix.recipes.helper;

import org.jspecify.annotations.NullMarked;
