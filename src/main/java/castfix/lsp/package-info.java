/** The language server. */
@NullMarked
package castfix.lsp;

import org.jspecify.annotations.NullMarked;
