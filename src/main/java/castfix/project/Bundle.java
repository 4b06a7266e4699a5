package castfix.project;

import java.nio.file.Path;

/**
 * A folder or file of other people's code, which is replaced whole at its next update.
 *
 * @param reason what shows that, such as "a git submodule"
 */
public record Bundle(Path path, String reason) {}
