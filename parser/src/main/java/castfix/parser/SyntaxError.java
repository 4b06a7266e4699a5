package castfix.parser;

/** Source that no PHP version accepts. The message says what was found and what was expected. */
public final class SyntaxError extends Exception {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;

  SyntaxError(int line, int column, String message) {
    super(message, null, false, false);
    this.line = line;
    this.column = column;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }
}
