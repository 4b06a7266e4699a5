package castfix.analysis.coercion;

import java.util.Locale;

/** What becomes of a conversion. */
public enum Verdict {
  ACCEPTED,
  DEPRECATED,
  REJECTED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
