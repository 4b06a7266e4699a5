package castfix.analysis.value;

import java.util.Locale;

/** What a project may tell castfix to take as true, so that a proof can rest on it. */
public enum Trust {
  PHPDOC("the types in docblocks"),
  SCHEMA("the column types in the SQL, the migrations and the ORM's mappings"),
  CALLERS("no other code calls this project, extends it or writes to its properties");

  private final String meaning;

  Trust(String meaning) {
    this.meaning = meaning;
  }

  public String meaning() {
    return meaning;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
