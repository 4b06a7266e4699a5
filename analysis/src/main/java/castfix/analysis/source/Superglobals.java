package castfix.analysis.source;

import java.util.Set;

/** The variables that every scope has. */
public final class Superglobals {
  private static final Set<String> INPUT =
      Set.of("$_GET", "$_POST", "$_REQUEST", "$_COOKIE", "$_SERVER", "$_ENV", "$_FILES");

  private static final Set<String> OTHERS =
      Set.of("$GLOBALS", "$_SESSION", "$http_response_header", "$php_errormsg");

  private static final Set<Object> SERVER_NUMBERS =
      Set.of("REQUEST_TIME", "REQUEST_TIME_FLOAT", "SERVER_PORT", "REMOTE_PORT", "argc");

  private Superglobals() {}

  /** Whether the variable holds text from outside the program. */
  public static boolean isInput(String name) {
    return INPUT.contains(name);
  }

  /** Whether PHP, or any other code, can set the variable in every scope. */
  public static boolean isShared(String name) {
    return INPUT.contains(name) || OTHERS.contains(name);
  }

  /** Whether PHP or the server, and not the client, sets the element, and to a number. */
  public static boolean isNumber(String name, Object lastKey) {
    return name.equals("$_SERVER")
        ? SERVER_NUMBERS.contains(lastKey)
        : name.equals("$_FILES") && (lastKey.equals("size") || lastKey.equals("error"));
  }
}
