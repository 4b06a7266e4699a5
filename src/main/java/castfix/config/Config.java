package castfix.config;

import castfix.analysis.flow.AnalysisOptions;
import castfix.files.Glob;
import castfix.recipes.edit.Template;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A project's config. Its paths are absolute.
 *
 * @param file null where there is none, and everything has its default
 * @param replacements by "int", "float" and "object"
 */
public record Config(
    @Nullable Path file,
    List<Path> paths,
    List<Glob> exclude,
    List<String> extensions,
    List<String> skipped,
    boolean shortOpenTags,
    Layer settings,
    List<Config.Scoped> overrides,
    Map<String, Template> replacements,
    Config.Helper helper,
    AnalysisOptions analysis,
    List<Path> evidence,
    @Nullable Path baseline,
    Config.Tracing trace) {

  /** An {@code [[override]]}. */
  public record Scoped(List<Glob> paths, Layer settings) {}

  /**
   * The {@code [helper]} table.
   *
   * @param load whether castfix adds {@code require_once} where no autoloader finds the class
   */
  public record Helper(@Nullable Path path, @Nullable String className, boolean load) {}

  /**
   * The {@code [trace]} table.
   *
   * @param mode "log", "deprecate" or "throw"
   * @param values whether the log holds the values themselves
   */
  public record Tracing(String mode, boolean values) {}

  public @Nullable Path folder() {
    return file == null ? null : file.getParent();
  }
}
