/**
 * Builds the concrete syntax tree of a PHP file. Every token belongs to one node, so printing the
 * tree gives the file back.
 */
@NullMarked
package castfix.parser;

import org.jspecify.annotations.NullMarked;
