package castfix.analysis.index;

/** What a declaration says of itself, or what its place in the file implies. */
public enum Flag {
  PRIVATE,
  PROTECTED,
  /** Nothing can override or extend it. */
  FINAL,
  /** Declared inside a condition or a function, so something else may have taken its name. */
  CONDITIONAL,
  /** A built-in method whose return type a subclass is allowed to ignore. */
  TENTATIVE,
  /** A function whose body ends in {@code throw} or {@code exit}, and has no {@code return}. */
  ALWAYS_EXITS,
  /** A property that no hook or {@code __get} can stand behind. */
  PLAIN,
  /** A property without hooks that has a value from the start. */
  INITIALISED,
  STATIC,
  SET_HOOK,
  /** A method without a body. */
  ABSTRACT,
  /** A class that renames or picks among its traits' methods. */
  ADAPTS_TRAITS,
  /** The class that castfix generates. */
  HELPER,
  ENUM_CASE
}
