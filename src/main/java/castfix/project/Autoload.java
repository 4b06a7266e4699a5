package castfix.project;

import castfix.files.PathNames;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an autoloader looks for classes. Names are byte strings.
 *
 * @param classMap the files and folders that Composer scans for classes
 * @param excluded what it leaves out of that scan
 * @param files the files that it runs when it starts
 */
public record Autoload(
    List<Autoload.Root> roots, List<Wildcard> classMap, List<Wildcard> excluded, List<Path> files) {
  public static final Autoload NONE = new Autoload(List.of(), List.of(), List.of(), List.of());

  /** A PSR-4 or PSR-0 folder. */
  public record Root(String prefix, Path folder, boolean psr0) {
    /** The file in which the class is looked for, or null if it has another prefix. */
    public @Nullable Path fileOf(String className) {
      if (!className.startsWith(prefix)) {
        return null;
      }
      int name = className.lastIndexOf('\\') + 1;
      String path =
          psr0
              ? className.substring(0, name) + className.substring(name).replace('_', '/')
              : className.substring(prefix.length());
      return PathNames.resolve(folder, path.replace('\\', '/') + ".php");
    }
  }

  public boolean isEmpty() {
    return roots.isEmpty() && classMap.isEmpty() && files.isEmpty();
  }

  /** Whether the class's name alone leads to the file. */
  public boolean finds(String className, Path file) {
    return roots.stream().anyMatch(root -> file.equals(root.fileOf(className)));
  }

  /** Whether a class map that is made now holds the file's classes. */
  public boolean maps(Path file) {
    String name = PathNames.name(file);
    return (name.endsWith(".php") || name.endsWith(".inc"))
        && classMap.stream().anyMatch(glob -> glob.covers(file))
        && excluded.stream().noneMatch(glob -> glob.covers(file));
  }

  public boolean loads(String className, Path file) {
    return finds(className, file) || maps(file);
  }
}
