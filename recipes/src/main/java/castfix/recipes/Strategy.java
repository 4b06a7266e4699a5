package castfix.recipes;

import java.util.Locale;

/** A way to rewrite a site. A recipe takes the first one that it offers from those asked for. */
public enum Strategy {
  PRESERVE,
  VALIDATE,
  FILTER,
  SANITIZE,
  ARRAY,
  STDCLASS,
  WRAPPER,
  CUSTOM,
  TRACE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
