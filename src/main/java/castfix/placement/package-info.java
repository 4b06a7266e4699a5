/** Decides where each unit's helper goes, what it is called, and what loads it. */
@NullMarked
package castfix.placement;

import org.jspecify.annotations.NullMarked;
