package castfix.analysis.index;

import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Value;
import java.util.Set;

/**
 * A declared property.
 *
 * @param written the type that an assignment from outside its hooks converts to
 * @param documented the type that its docblock claims
 */
public record PropertyInfo(
    DeclaredType type, DeclaredType written, Value documented, Set<Flag> flags) {
  public boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
