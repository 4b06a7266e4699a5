package castfix.placement;

import java.util.List;

/**
 * What was decided about a helper, for the summary. Paths are as people read them.
 *
 * @param autoloader the one that finds it, in words, or the empty string
 * @param starts the files whose line loads it for others
 * @param loadingThemselves how many other changed files have a line that loads it
 * @param leftToUser whether the config says that castfix is not to load it
 * @param needsNewMap whether Composer finds it only after {@code dump-autoload}
 */
public record HelperNote(
    String path,
    String className,
    boolean isNew,
    String autoloader,
    List<String> starts,
    int loadingThemselves,
    boolean leftToUser,
    boolean needsNewMap) {
  /** The autoloader in words, or the empty string. */
  public static String autoloaderOf(Helper helper) {
    return switch (helper.autoloader()) {
      case NONE -> "";
      case COMPOSER -> "Composer";
      case HOST -> helper.unit().kind().replaceFirst(" .*", "") + "'s autoloader";
    };
  }
}
