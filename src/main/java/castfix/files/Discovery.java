package castfix.files;

import castfix.lexer.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds the PHP files below a folder. Every path that it takes and gives is a real one. */
public final class Discovery {
  public static final List<String> EXTENSIONS =
      List.of(
          "php", "phtml", "inc", "module", "install", "theme", "profile", "engine", "ctp", "php3",
          "php4", "php5", "php7", "php8");
  public static final List<String> SKIPPED = List.of("vendor", "node_modules");

  private static final Set<String> VERSION_CONTROL = Set.of(".git", ".hg", ".svn");
  private static final Pattern SHEBANG = Pattern.compile("#![^\n]*[/ ]php[\\d.]*(?:-cli|-cgi)?\\s");

  /**
   * What a walk found.
   *
   * @param schemas the SQL files and ORM mappings
   * @param vendors the folders of dependencies, which it did not enter
   * @param unreadable the folders that it could not list, each with the cause
   */
  public record Found(
      SortedSet<Path> files,
      SortedSet<Path> schemas,
      SortedSet<Path> vendors,
      Map<Path, String> unreadable) {}

  private final Set<String> extensions;
  private final Set<String> skipped;
  private final Map<List<Path>, Found> walks = new HashMap<>();

  private final Map<Path, String> refusals = new TreeMap<>();

  public Discovery(List<String> extensions, List<String> skipped) {
    this.extensions = Set.copyOf(extensions);
    this.skipped = Set.copyOf(skipped);
  }

  /** Walks a folder, and follows only those links that stay inside the project. */
  public synchronized Found walk(Path folder, Path project) {
    return walks.computeIfAbsent(
        List.of(folder, project), unused -> new Walk(project, true).from(folder));
  }

  /** The checkouts that git has refused to read, each with git's cause. */
  public synchronized Map<Path, String> refusals() {
    return new TreeMap<>(refusals);
  }

  /** The same for a folder of dependencies, which git usually ignores. */
  public Found walkVendor(Path folder) {
    return new Walk(folder, false).from(folder);
  }

  /** Laravel keeps an application's own versions of its packages' views in this folder. */
  public static boolean isPublished(Path folder) {
    return folder.endsWith("views/vendor");
  }

  public boolean hasExtension(String name) {
    return extensions.contains(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT))
        && name.contains(".");
  }

  /** Whether the regular file is PHP, by its name or its first line. */
  public boolean isPhp(Path file) {
    String name = PathNames.name(file);
    if (hasExtension(name)) {
      return true;
    }
    // A phar is an archive behind its shebang.
    if (name.endsWith(".phar") || (name.lastIndexOf('.') > 0 && !Files.isExecutable(file))) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return SHEBANG.matcher(Bytes.string(in.readNBytes(128))).lookingAt();
    } catch (IOException e) {
      return false;
    }
  }

  private final class Walk {
    private final Path project;
    private final boolean usesGit;
    private final Set<Path> visited = new HashSet<>();
    private final Found found =
        new Found(new TreeSet<>(), new TreeSet<>(), new TreeSet<>(), new TreeMap<>());

    Walk(Path project, boolean usesGit) {
      this.project = project;
      this.usesGit = usesGit;
    }

    Found from(Path folder) {
      enter(folder, usesGit ? Ignores.at(folder, refusals) : Ignores.none(folder), false);
      return found;
    }

    private void enter(Path folder, Ignores outer, boolean nested) {
      if (!visited.add(folder)) {
        return;
      }
      List<Path> entries = new ArrayList<>();
      Set<String> names = new HashSet<>();
      try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
        for (Path entry : listing) {
          entries.add(entry);
          names.add(PathNames.name(entry));
        }
      } catch (IOException e) {
        found.unreadable.put(folder, UserError.describe(e));
      }
      Ignores ignores = nested && usesGit ? outer.inside(folder, names, refusals) : outer;
      entries.forEach(entry -> visit(entry, ignores));
    }

    private void visit(Path entry, Ignores ignores) {
      String name = PathNames.name(entry);
      try {
        BasicFileAttributes attributes =
            Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (attributes.isRegularFile()) {
          if (isPhp(entry) && !ignores.ignores(entry, false)) {
            found.files.add(entry);
          } else if ((name.endsWith(".sql")
                  || name.endsWith(".orm.xml")
                  || name.endsWith(".dcm.xml"))
              && !ignores.ignores(entry, false)) {
            found.schemas.add(entry);
          }
        } else if ((skipped.contains(name) && !isPublished(entry))
            || VERSION_CONTROL.contains(name)) {
          if (name.equals("vendor") && Files.isDirectory(entry)) {
            found.vendors.add(entry.toRealPath());
          }
        } else if (attributes.isDirectory() && !ignores.ignores(entry, true)) {
          enter(entry, ignores, true);
        } else if (attributes.isSymbolicLink()
            && Files.exists(entry)
            && !ignores.ignores(entry, false)) {
          follow(entry, ignores);
        }
      } catch (NoSuchFileException e) {
        // It is gone, as the temporary file of another run would be.
        found.files.remove(entry);
      } catch (IOException e) {
        found.unreadable.put(entry, UserError.describe(e));
      }
    }

    private void follow(Path link, Ignores ignores) throws IOException {
      Path target = link.toRealPath();
      if (!target.startsWith(project) || link.startsWith(target)) {
        return;
      }
      for (Path part = target; !part.equals(project); part = PathNames.parent(part)) {
        if (skipped.contains(PathNames.name(part))
            || ignores.ignores(part, part != target || Files.isDirectory(target))) {
          return;
        }
      }
      if (Files.isDirectory(target)) {
        enter(target, ignores, true);
      } else if (Files.isRegularFile(target) && isPhp(link)) {
        found.files.add(target);
      }
    }
  }
}
