/** The model of a project: its files, its units, what is other people's code, and what ships. */
@NullMarked
package castfix.project;

import org.jspecify.annotations.NullMarked;
