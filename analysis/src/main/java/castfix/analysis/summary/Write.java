package castfix.analysis.summary;

/**
 * A value that is stored in a property, a global or a constant.
 *
 * @param target a {@link Term.Property} or a {@link Term.Global}
 * @param shared whether a function writes it, and not top-level code
 */
public record Write(Routine routine, Term target, Term value, int line, boolean shared) {}
