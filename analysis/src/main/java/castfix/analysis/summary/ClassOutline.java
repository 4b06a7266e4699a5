package castfix.analysis.summary;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A class, interface, trait or enum. Class names are qualified and in lower case.
 *
 * @param written its short name as it is written
 * @param supertypes its traits, its parent and its interfaces, in that order
 * @param methods by lower-case name
 * @param properties by name, with those that its docblock declares, and with its constants as
 *     "::NAME"
 * @param hidden the properties that are private or protected
 * @param mappings the column type that an ORM's attribute or annotation gives a property
 */
public record ClassOutline(
    Path path,
    int line,
    String name,
    String written,
    List<String> supertypes,
    Map<String, Routine> methods,
    Map<String, Hint> properties,
    Set<String> hidden,
    Map<String, String> mappings) {

  /** Whether both come from the same declaration. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof ClassOutline that && name.equals(that.name) && path.equals(that.path));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
