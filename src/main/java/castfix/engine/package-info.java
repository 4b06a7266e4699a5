/** Runs the recipes over a project, and turns their findings into changes. */
@NullMarked
package castfix.engine;

import org.jspecify.annotations.NullMarked;
