/**
 * Says what values can reach an expression. This package is the way in; the packages below it do
 * the work.
 */
@NullMarked
package castfix.analysis;

import org.jspecify.annotations.NullMarked;
