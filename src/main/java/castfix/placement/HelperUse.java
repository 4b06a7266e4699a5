package castfix.placement;

import castfix.project.InputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What one changed file needs of its helper, or of the tracing class beside it.
 *
 * @param methods what the new code calls
 * @param loadsItself whether the file has a line that loads the class
 * @param starts the files that load it instead
 */
public record HelperUse(
    InputFile file,
    Helper helper,
    boolean traces,
    Set<String> methods,
    boolean loadsItself,
    List<Path> starts) {
  public HelperPlace place() {
    return traces ? helper.tracer() : helper.place();
  }

  /** The files that must be written before this one. */
  public List<Path> needs() {
    return Stream.concat(Stream.of(place().path()), starts.stream()).toList();
  }
}
