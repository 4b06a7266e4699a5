package castfix.engine;

import org.jspecify.annotations.Nullable;
import java.nio.file.Path;
/**
 * Where a helper class lives.
 *
 * @param className qualified, as a byte string
 * @param autoloaded whether Composer finds it there
 * @param problem why no helper can be kept there, if none can
 */
public record HelperPlace(Path path, String className, boolean autoloaded, @Nullable String problem) {}
