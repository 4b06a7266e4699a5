package castfix.analysis.evidence;

import castfix.analysis.graph.Step;
import java.util.List;

/**
 * Whether an affected value is likely to arrive.
 *
 * @param way from the value's origin to the site, or empty if only a type or a docblock suggests it
 * @param input whether that origin is text from outside the program
 * @param refuted whether a type suggests it, but all the values in sight are harmless
 */
public record Likelihood(boolean likely, List<Step> way, boolean input, boolean refuted) {}
