package castfix.placement;

import java.nio.file.Path;

/**
 * Where a generated class lives.
 *
 * @param className qualified, as a byte string
 */
public record HelperPlace(Path path, String className) {}
