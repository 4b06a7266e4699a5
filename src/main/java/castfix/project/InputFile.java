package castfix.project;

import castfix.lexer.Bytes;
import java.nio.file.Path;

/**
 * A file to work on.
 *
 * @param path its real path
 * @param name its path from the working directory, as a byte string
 * @param layout the tree that it belongs to
 * @param named the file or folder on the command line, or in the config, that it was found by
 */
public record InputFile(Path path, String name, Layout layout, Path named) {
  public String shownName() {
    return Bytes.decode(name);
  }
}
