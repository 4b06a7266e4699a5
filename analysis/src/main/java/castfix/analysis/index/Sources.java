package castfix.analysis.index;

import castfix.lexer.Tokens;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** How the index gets at files. It asks for a list only if it needs it. */
public interface Sources {
  /** The project's own files, in a fixed order. */
  List<Path> projectFiles();

  /** The files of the project's dependencies, in a fixed order. */
  List<Path> vendorFiles();

  /** The project's SQL files and XML mappings, in a fixed order. */
  List<Path> schemaFiles();

  /** The text of such a file, as much as is worth reading, or the empty string. */
  String schemaText(Path file);

  /** The file's bytes, or nothing if it cannot be read. */
  Optional<byte[]> read(Path file);

  /** The file's tokens, or nothing if it cannot be read. */
  Optional<Tokens> tokens(Path file);

  /** Whether a file that one of the lists holds is a dependency's. */
  boolean isDependency(Path file);

  /** Applies the task to each file, on as many threads as the run may use. */
  default <T> List<T> map(List<Path> files, Function<Path, T> task) {
    return files.stream().map(task).toList();
  }
}
