package castfix.analysis.index;

import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Value;
import java.util.Set;

/**
 * A declared property.
 *
 * @param documented the type that its docblock claims
 */
public record PropertyInfo(DeclaredType type, Value documented, Set<Flag> flags) {
  public boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
