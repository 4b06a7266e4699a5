package castfix.config;

import castfix.files.PathNames;
import castfix.files.SourceReader;
import castfix.files.UserError;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds and opens the config. */
public final class ConfigLoader {
  public static final String FILE = "castfix.toml";
  public static final String COMPOSER = "composer.json";

  private ConfigLoader() {}

  /** The named config, or else the first from the working directory upwards. */
  public static Config load(Path workingDirectory, @Nullable Path named) {
    if (named != null) {
      Entry root = open(named, workingDirectory);
      if (root == null) {
        throw new UserError(PathNames.shown(workingDirectory, named) + ": it has no extra.castfix");
      }
      return new ConfigReader(PathNames.real(PathNames.parent(named)))
          .read(root, PathNames.name(named));
    }
    for (Path folder = workingDirectory; folder != null; folder = folder.getParent()) {
      for (String name : List.of(FILE, COMPOSER)) {
        Entry root =
            Files.isRegularFile(folder.resolve(name))
                ? open(folder.resolve(name), workingDirectory)
                : null;
        if (root != null) {
          return new ConfigReader(folder).read(root, name);
        }
      }
    }
    return empty(workingDirectory);
  }

  /** The config in which everything has its default. */
  public static Config empty(Path workingDirectory) {
    return new ConfigReader(workingDirectory).read(new Entry("", 1, "", Map.of()), null);
  }

  private static @Nullable Entry open(Path file, Path workingDirectory) {
    String name = PathNames.shown(workingDirectory, file);
    String text = SourceReader.text(file, name);
    if (!name.endsWith(".json")) {
      return TomlEntries.parse(text, name);
    }
    return text.contains("\"castfix\"")
        ? JsonEntries.parse(text, name, 1).find("extra", "castfix")
        : null;
  }
}
