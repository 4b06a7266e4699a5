package castfix.analysis.index;

import org.jspecify.annotations.Nullable;

/**
 * The function or method that a call names.
 *
 * @param owner the class that has the method
 * @param sole false where an override may run instead
 */
public record Callee(Signature signature, @Nullable ClassInfo owner, boolean sole) {}
