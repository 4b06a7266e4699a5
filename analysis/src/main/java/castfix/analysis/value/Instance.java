package castfix.analysis.value;

import org.jspecify.annotations.Nullable;

/**
 * What is known of an object's class.
 *
 * @param className the class's key in the project index
 * @param exact false where the object may be of a subclass
 */
public record Instance(String className, boolean exact) {
  static @Nullable Instance join(@Nullable Instance a, @Nullable Instance b) {
    if (a == null || b == null || !a.className.equals(b.className)) {
      return null;
    }
    return a.exact ? b : a;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Instance that
        && exact == that.exact
        && className.equals(that.className);
  }

  @Override
  public int hashCode() {
    return className.hashCode();
  }
}
