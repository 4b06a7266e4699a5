package castfix.recipes;

import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import java.util.Locale;

/** How sure castfix is that a site is affected, from least to most. */
public enum Level {
  SAFE,
  POSSIBLE,
  LIKELY,
  CERTAIN;

  /** The level of a site that is affected when its value has one of the given {@link Types}. */
  public static Level of(Value value, int affected) {
    if (!value.mayBe(affected)) {
      return SAFE;
    }
    return value.isOnly(affected) ? CERTAIN : value.isEvidently(affected) ? LIKELY : POSSIBLE;
  }

  public boolean atLeast(Level other) {
    return compareTo(other) >= 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
