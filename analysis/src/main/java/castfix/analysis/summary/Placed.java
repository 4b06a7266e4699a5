package castfix.analysis.summary;

/** A term, with the routine whose parameters it speaks of. */
public record Placed<T extends Term>(Routine routine, T term) {}
