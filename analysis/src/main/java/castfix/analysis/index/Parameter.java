package castfix.analysis.index;

import castfix.analysis.value.DeclaredType;

/** A parameter. Its name has no dollar sign. */
public record Parameter(String name, DeclaredType type, boolean byReference, boolean variadic) {}
