package castfix.engine;

import castfix.lexer.Bytes;
import java.nio.file.Path;

/**
 * A file to work on.
 *
 * @param path its real path
 * @param name its path from the working directory, as a byte string
 * @param project the folder outside which nothing is written for it
 * @param named the folder on the command line that it was found in, or else the project
 */
public record Target(Path path, String name, Path project, Path named) {
  public String shownName() {
    return Bytes.decode(name);
  }
}
