package castfix.analysis.coercion;

/** Where a conversion happens. */
public enum Place {
  /** An explicit cast. */
  CAST,
  /** An argument of the program's own function, a return value, or a typed property. */
  DECLARED,
  /** An argument of a built-in. */
  BUILTIN,
  /** An array key. */
  KEY,
  /** An operand of {@code %} or of a bitwise operator. */
  OPERAND
}
