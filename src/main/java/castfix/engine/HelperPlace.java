package castfix.engine;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a helper class lives.
 *
 * @param className qualified, as a byte string
 * @param autoloaded whether Composer finds it there
 * @param traces whether it is the tracing class
 * @param problem why no helper can be kept there, if none can
 */
public record HelperPlace(
    Path path, String className, boolean autoloaded, boolean traces, @Nullable String problem) {}
