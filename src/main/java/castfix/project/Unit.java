package castfix.project;

import castfix.files.PathNames;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What is released on its own: an application, a Composer package, a plugin, a theme or an
 * extension.
 */
public record Unit(Path folder, @Nullable Composer composer, @Nullable Host host) {
  /** Such as "WordPress plugin". */
  public String kind() {
    if (host != null) {
      return host.convention().title();
    }
    return composer != null && composer.isLibrary() ? "Composer package" : "application";
  }

  public boolean isApplication() {
    return host == null && (composer == null || !composer.isLibrary());
  }

  /** Whether the file or folder has a role of {@code conventions.txt}, such as "template". */
  public boolean is(String role, Path path) {
    String name = PathNames.relative(folder, path);
    return Convention.ANY.matches(role, name)
        || (host != null && host.convention().matches(role, name));
  }

  /** Whether the file or folder serves only the unit's developers. */
  public boolean isForDevelopment(Path path) {
    if (composer == null) {
      return is("development", path);
    }
    return is("development", path)
        || (holds(composer.development(), path) && !holds(composer.autoload(), path));
  }

  private boolean holds(Autoload autoload, Path path) {
    return autoload.roots().stream()
            .anyMatch(root -> !root.folder().equals(folder) && path.startsWith(root.folder()))
        || autoload.classMap().stream().anyMatch(glob -> glob.covers(path))
        || autoload.files().contains(path);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Unit that && folder.equals(that.folder);
  }

  @Override
  public int hashCode() {
    return folder.hashCode();
  }
}
