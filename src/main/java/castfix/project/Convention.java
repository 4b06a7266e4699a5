package castfix.project;

import castfix.analysis.index.Resources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A section of {@code conventions.txt}, which explains the keys. */
public final class Convention {
  private static final List<Convention> ALL = read();

  /** What holds for every unit. */
  public static final Convention ANY = ALL.get(ALL.size() - 1);

  static final List<Convention> HOSTS = ALL.subList(0, ALL.size() - 1);

  private final String title;
  private final Map<String, List<String>> values = new HashMap<>();
  private final Map<String, List<Pattern>> patterns = new ConcurrentHashMap<>();

  private Convention(String title) {
    this.title = title;
  }

  private static List<Convention> read() {
    List<Convention> all = new ArrayList<>();
    for (String line : Resources.lines(Convention.class, "conventions.txt")) {
      if (line.startsWith("[")) {
        all.add(new Convention(line.substring(1, line.length() - 1)));
      } else {
        int space = line.indexOf(' ');
        all.get(all.size() - 1)
            .values
            .computeIfAbsent(line.substring(0, space), key -> new ArrayList<>())
            .add(line.substring(space).strip());
      }
    }
    return List.copyOf(all);
  }

  String title() {
    return title;
  }

  List<String> values(String key) {
    return values.getOrDefault(key, List.of());
  }

  private List<Pattern> patterns(String key) {
    return patterns.computeIfAbsent(
        key,
        unused ->
            values(key).stream()
                .map(regex -> Pattern.compile(regex, Pattern.CASE_INSENSITIVE))
                .toList());
  }

  /** Whether one of the key's expressions matches the whole text. */
  public boolean matches(String key, String text) {
    for (Pattern pattern : patterns(key)) {
      if (pattern.matcher(text).matches()) {
        return true;
      }
    }
    return false;
  }

  public boolean occursIn(String key, String text) {
    return !text.isEmpty()
        && patterns(key).stream().anyMatch(pattern -> pattern.matcher(text).find());
  }

  /** The group of the first of the key's expressions that occurs in the text. */
  @Nullable String find(String key, String text) {
    for (Pattern pattern : patterns(key)) {
      Matcher found = pattern.matcher(text);
      if (found.find()) {
        return found.group(1);
      }
    }
    return null;
  }
}
