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
  /** An operand of {@code %} or of a binary bitwise operator. */
  OPERAND,
  /** The operand of {@code ~}, which takes no null and no bool. */
  INVERTED;

  public boolean isOperand() {
    return this == OPERAND || this == INVERTED;
  }
}
