/** The pipeline: reads the files, runs the recipes, and turns their findings into changes. */
@NullMarked
package castfix.engine;

import org.jspecify.annotations.NullMarked;
