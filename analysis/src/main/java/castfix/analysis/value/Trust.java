package castfix.analysis.value;

import java.util.Locale;

/** What a project may tell castfix to take as true, so that a proof can rest on it. */
public enum Trust {
  /** Docblock types. */
  PHPDOC,
  /** The column types in the project's SQL, migrations and ORM mappings. */
  SCHEMA,
  /** No code outside the project calls it, extends it or writes to its properties. */
  CALLERS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
