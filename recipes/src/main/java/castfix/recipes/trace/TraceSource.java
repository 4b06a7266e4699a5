package castfix.recipes.trace;

import castfix.analysis.index.Resources;
import castfix.analysis.source.Names;
import castfix.recipes.edit.PhpLiterals;
import castfix.recipes.helper.HelperSource;

/** Generates the tracing class from {@code CastTrace.php}. */
public final class TraceSource {
  /** The tracing class is named after the helper, with this ending. */
  public static final String SUFFIX = "Trace";

  private static final String TAG = "@castfix-tracer";

  private TraceSource() {}

  /**
   * The class's file.
   *
   * @param log the log's path as a byte string, or the empty string to take it from CASTFIX_TRACE
   */
  public static String create(String className, String mode, boolean values, String log) {
    String template = Resources.read(TraceSource.class, "CastTrace.php");
    String code =
        template
            .substring(template.indexOf("/**"))
            .replace("CastTrace", Names.shortName(className))
            .replace("MODE = 'log'", "MODE = " + PhpLiterals.string(mode))
            .replace("VALUES = false", "VALUES = " + values);
    return HelperSource.file(
        className, code.replace("LOG = ''", "LOG = " + PhpLiterals.string(log)), true);
  }

  public static boolean isTracer(String text) {
    return text.contains(TAG) && HelperSource.classIn(text) != null;
  }
}
