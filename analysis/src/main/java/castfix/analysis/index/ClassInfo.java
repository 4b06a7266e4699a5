package castfix.analysis.index;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A class, interface, trait or enum, with its own members only. Other classes are named by their
 * {@linkplain ClassKeys keys}.
 *
 * @param name the qualified name, or "class@anonymous"
 * @param methods by lower-case name
 * @param location null for a built-in
 */
public record ClassInfo(
    String name,
    Set<Flag> flags,
    @Nullable String parent,
    List<String> interfaces,
    List<String> traits,
    Map<String, Signature> methods,
    Map<String, PropertyInfo> properties,
    Map<String, ConstantInfo> constants,
    @Nullable Location location) {

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  /** Whether both come from the same declaration. */
  public boolean isSame(@Nullable ClassInfo other) {
    return other != null && (location == null ? name.equals(other.name) : location.equals(other.location));
  }
}
