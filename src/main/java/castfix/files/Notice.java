package castfix.files;

import castfix.parser.SyntaxError;
import java.util.Objects;

/** An error or a warning about a file. Line and column are 1 where it concerns the whole file. */
public record Notice(String path, int line, int column, String message) {
  public static Notice about(String path, String message) {
    return new Notice(path, 1, 1, message);
  }

  public static Notice of(String path, SyntaxError error) {
    return new Notice(path, error.line(), error.column(), Objects.toString(error.getMessage()));
  }

  @Override
  public String toString() {
    return path + ":" + line + ":" + column + ": " + message;
  }
}
