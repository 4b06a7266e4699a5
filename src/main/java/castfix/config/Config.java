package castfix.config;

import castfix.analysis.index.AnalysisOptions;
import castfix.files.Globs;
import castfix.recipes.edit.Template;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A project's config. Its paths are absolute.
 *
 * @param file null where there is none, and everything has its default
 * @param text all that it says, in a form that differs for any two configs that differ
 * @param replacements by "int", "float" and "object"
 */
public record Config(
    @Nullable Path file,
    String text,
    List<Path> paths,
    Globs exclude,
    List<String> extensions,
    List<String> skipped,
    boolean shortOpenTags,
    Layer settings,
    List<Config.Scoped> overrides,
    Map<String, Template> replacements,
    List<Config.Helper> helpers,
    AnalysisOptions analysis,
    List<Path> evidence,
    @Nullable Path baseline,
    Config.Tracing trace) {

  /** An {@code [[override]]}. */
  public record Scoped(Globs paths, Layer settings) {}

  /**
   * A {@code [helper]} table.
   *
   * @param unit the folder of the unit that it is for, or null for every unit
   * @param loads whether castfix adds any line that loads the class
   * @param loaders the files that are to load it for the others; none leaves the choice to castfix
   */
  public record Helper(
      @Nullable Path unit,
      @Nullable Path path,
      @Nullable String className,
      boolean loads,
      List<Path> loaders) {}

  /**
   * The {@code [trace]} table.
   *
   * @param mode "log", "deprecate" or "throw"
   * @param values whether the log holds the values themselves
   */
  public record Tracing(String mode, boolean values) {}

  /** The table that names the unit's folder, or else the one for every unit. */
  public Helper helperOf(Path unit) {
    return helpers.stream()
        .filter(helper -> unit.equals(helper.unit))
        .findFirst()
        .or(() -> helpers.stream().filter(helper -> helper.unit == null).findFirst())
        .orElse(new Helper(null, null, null, true, List.of()));
  }

  public @Nullable Path folder() {
    return file == null ? null : file.getParent();
  }
}
