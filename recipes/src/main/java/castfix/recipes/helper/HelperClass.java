package castfix.recipes.helper;

import org.jspecify.annotations.Nullable;

/**
 * The helper as one file sees it.
 *
 * @param name its qualified name, as a byte string
 * @param requirePath its file relative to the using file's folder, or null if that file need not
 *     load it
 */
public record HelperClass(String name, @Nullable String requirePath) {}
