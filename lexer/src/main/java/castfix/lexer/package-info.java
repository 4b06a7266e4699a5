/**
 * Turns the bytes of a PHP file into tokens. Every byte belongs to one token, whitespace and
 * comments included.
 */
@NullMarked
package castfix.lexer;

import org.jspecify.annotations.NullMarked;
