package castfix.analysis.index;

/** What a function or method is known to do, by castfix's data or the project's config. */
public enum Role {
  /** It returns text from outside the program. */
  INPUT,
  /** It returns a setting, or other text that the application has stored. */
  STORED,
  /** It returns what a database holds. */
  DATABASE,
  /** It returns its first argument's text, cleaned but not made numeric. */
  CLEANER,
  /** It returns true only if its first argument is numeric. */
  GUARD,
  /** It returns only if its first argument is numeric. */
  ASSERTION
}
