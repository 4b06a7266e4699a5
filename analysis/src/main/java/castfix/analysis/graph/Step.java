package castfix.analysis.graph;

import java.nio.file.Path;

/** One station on a value's way. Its subject is a byte string, and takes the place of "%s". */
public record Step(Path path, int line, String what, String subject) {

  /** What a step says whose subject is a string literal's value. */
  static final String LITERAL = "the string %s";

  /** The same for a literal that is joined to other text. */
  static final String JOINED = "text with %s in it";

  static final String STORED = "is stored in %s";

  /** Whether the subject is a string's value. */
  public boolean quotes() {
    return what.equals(LITERAL) || what.equals(JOINED);
  }
}
