package castfix.analysis.flow;

import castfix.lexer.TokenKind;
import java.util.List;
import java.util.Map;

/**
 * What a project tells the analysis. A callee is written as {@code function}, {@code
 * Class::method}, or {@code $name->method} for a receiver of any class that has that name.
 *
 * @param conversions the callees that stand in for a cast, each with that cast's token
 */
public record AnalysisOptions(
    boolean trustPhpdoc, Map<Role, List<String>> callees, Map<String, TokenKind> conversions) {
  public static final AnalysisOptions DEFAULT = new AnalysisOptions(false, Map.of(), Map.of());
}
