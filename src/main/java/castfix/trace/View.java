package castfix.trace;

import java.io.IOException;
import java.util.List;

/** A way to let one command, and its children, see other text in some of a project's files. */
public interface View {
  /** The process that runs the command in the view. */
  ProcessBuilder process(List<String> command);

  /** Brings what the command wrote into the project, where it is not there already. */
  default void finish() throws IOException {}
}
