package castfix.analysis.index;

import castfix.analysis.value.DeclaredType;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A constant, a class constant or an enum case.
 *
 * @param value the expression that defines it; null for a built-in or a case with no value
 */
public record ConstantInfo(DeclaredType type, @Nullable Location value, Set<Flag> flags) {
  public boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
