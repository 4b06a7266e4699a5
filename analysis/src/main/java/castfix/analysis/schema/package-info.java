/**
 * The project's tables, from its SQL, migrations and mappings, and the columns that a query selects
 * from them. What cannot be read gives no knowledge and no error.
 */
@NullMarked
package castfix.analysis.schema;

import org.jspecify.annotations.NullMarked;
