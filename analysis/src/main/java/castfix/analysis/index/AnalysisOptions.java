package castfix.analysis.index;

import castfix.analysis.value.Trust;
import castfix.lexer.TokenKind;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a project tells the analysis. A callee is written as {@code function}, {@code
 * Class::method}, or {@code $name->method} for a receiver of any class that has that name. An input
 * may also be a property: {@code Class::$name}, or {@code $name->property}.
 *
 * @param conversions the callees that stand in for a cast, each with that cast's token
 */
public record AnalysisOptions(
    Set<Trust> trust, Map<Role, List<String>> callees, Map<String, TokenKind> conversions) {
  public static final AnalysisOptions DEFAULT = new AnalysisOptions(Set.of(), Map.of(), Map.of());
}
