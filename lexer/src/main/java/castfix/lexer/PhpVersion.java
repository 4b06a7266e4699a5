package castfix.lexer;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A PHP release line, such as 8.1. */
public record PhpVersion(int major, int minor) implements Comparable<PhpVersion> {
  public static final PhpVersion LATEST = new PhpVersion(8, 5);

  /** Reads "8", "8.1" or "8.1.3". */
  public static Optional<PhpVersion> parse(String text) {
    Matcher parts = Pattern.compile("([5789])(?:\\.(\\d)(?:\\.\\d+)?)?").matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int minor = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    return Optional.of(new PhpVersion(Integer.parseInt(parts.group(1)), minor));
  }

  public boolean atLeast(int otherMajor, int otherMinor) {
    return major > otherMajor || (major == otherMajor && minor >= otherMinor);
  }

  @Override
  public int compareTo(PhpVersion other) {
    return major != other.major ? major - other.major : minor - other.minor;
  }

  @Override
  public String toString() {
    return major + "." + minor;
  }
}
