package castfix.stored;

import castfix.files.PathNames;
import castfix.lexer.Bytes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the project's file for a path on a server, by the longest end that they share. */
final class ServerPaths {
  private final Path root;
  private final Map<String, List<Path>> byName;

  ServerPaths(Path root, List<Path> files) {
    this.root = root;
    this.byName =
        files.stream().collect(Collectors.groupingBy(file -> Bytes.lower(PathNames.name(file))));
  }

  private static List<String> parts(String path) {
    return List.of(path.split("[\\\\/]+", -1));
  }

  /** The Composer package that the path lies in, or the empty string. */
  static String packageOf(String path) {
    List<String> parts = parts(path);
    int vendor = parts.lastIndexOf("vendor");
    return vendor < 0 || vendor + 2 >= parts.size()
        ? ""
        : String.join("/", parts.subList(vendor + 1, Math.min(vendor + 3, parts.size() - 1)));
  }

  /** The files that fit best. There are several if the path is ambiguous. */
  List<Path> match(String path) {
    List<String> parts = parts(path);
    int least = packageOf(path).isEmpty() ? 1 : parts.size() - parts.lastIndexOf("vendor");
    List<Path> best = new ArrayList<>();
    int most = 2 * least;
    for (Path file : byName.getOrDefault(Bytes.lower(parts.get(parts.size() - 1)), List.of())) {
      List<String> own = parts(PathNames.relative(root, file));
      int shared = 0;
      while (shared < Math.min(own.size(), parts.size())
          && isSame(own.get(own.size() - 1 - shared), parts.get(parts.size() - 1 - shared), path)) {
        shared++;
      }
      // A file whose whole path fits comes before one of which only the end does.
      int score = 2 * shared + (shared == own.size() ? 1 : 0);
      if (score > most) {
        best.clear();
        most = score;
      }
      if (score == most) {
        best.add(file);
      }
    }
    return best;
  }

  private static boolean isSame(String own, String logged, String path) {
    return own.equals(logged) || (path.contains("\\") && own.equalsIgnoreCase(logged));
  }
}
