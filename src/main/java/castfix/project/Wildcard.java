package castfix.project;

import castfix.files.PathNames;
import castfix.lexer.Bytes;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A path in {@code composer.json}, from that file's folder. {@code **} crosses folders. */
public final class Wildcard {
  private final Path base;
  private final Pattern pattern;

  Wildcard(Path base, String path) {
    this.base = base;
    String text = Bytes.encode(path).replace('\\', '/').replaceAll("^(?:\\.?/)+|^\\.$|/+$", "");
    this.pattern = Pattern.compile(translate(text.isEmpty() ? "*" : text), Pattern.DOTALL);
  }

  private static String translate(String glob) {
    StringBuilder regex = new StringBuilder();
    for (int i = 0; i < glob.length(); i++) {
      char c = glob.charAt(i);
      int close = c == '[' ? glob.indexOf(']', i + 2) : -1;
      if (glob.startsWith("**/", i)) {
        regex.append("(?:.*/)?");
        i += 2;
      } else if (glob.startsWith("**", i)) {
        regex.append(".*");
        i++;
      } else if (c == '*' || c == '?') {
        regex.append(c == '*' ? "[^/]*" : "[^/]");
      } else if (close > 0) {
        regex.append(characterClass(glob.substring(i + 1, close)));
        i = close;
      } else {
        regex.append(literal(c));
      }
    }
    return regex.toString();
  }

  private static String characterClass(String members) {
    boolean negated = members.length() > 1 && (members.startsWith("!") || members.startsWith("^"));
    StringBuilder regex = new StringBuilder(negated ? "[^" : "[");
    for (int i = negated ? 1 : 0; i < members.length(); i++) {
      regex.append(literal(members.charAt(i)));
      if (i + 2 < members.length()
          && members.charAt(i + 1) == '-'
          && members.charAt(i) <= members.charAt(i + 2)) {
        regex.append('-').append(literal(members.charAt(i + 2)));
        i += 2;
      }
    }
    return regex.append(']').toString();
  }

  private static String literal(char c) {
    return "\\x{" + Integer.toHexString(c) + "}";
  }

  public boolean matches(Path path) {
    return pattern.matcher(PathNames.relative(base, path)).matches();
  }

  /** Whether the pattern matches the path or a folder that it is in. */
  public boolean covers(Path path) {
    String relative = PathNames.relative(base, path);
    Matcher matcher = pattern.matcher(relative);
    for (int end = relative.length(); end > 0; end = relative.lastIndexOf('/', end - 1)) {
      if (matcher.region(0, end).matches()) {
        return true;
      }
    }
    return false;
  }
}
