package castfix.cli;

import castfix.config.Composer;
import castfix.config.ConfigLoader;
import castfix.config.WordPress;
import castfix.files.Discovery;
import castfix.files.PathNames;
import castfix.files.SafeWriter;
import castfix.files.UserError;
import castfix.lexer.PhpVersion;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;

/** {@code init}: writes a short config from what the project says of itself. */
final class InitCommand {
  private InitCommand() {}

  static int run(Console console, Arguments arguments) {
    Path folder = console.workingDirectory();
    Path file = folder.resolve(ConfigLoader.FILE);
    if (!arguments.has(Option.FORCE)
        && (Files.exists(file) || folder.equals(ConfigLoader.load(folder, null).folder()))) {
      throw new UserError(
          (Files.exists(file)
                  ? ConfigLoader.FILE + " exists"
                  : "composer.json holds a config under extra.castfix")
              + "; --force replaces it");
    }
    Composer composer =
        Files.exists(folder.resolve(Composer.FILE)) ? Composer.read(folder, Composer.FILE) : null;
    if (composer != null && composer.problem() != null) {
      throw new UserError(composer.problem());
    }
    try {
      String header = WordPress.headerIn(folder);
      new SafeWriter()
          .overwrite(file, text(folder, composer, header).getBytes(StandardCharsets.UTF_8));
      String kind =
          header != null
              ? "a WordPress plugin or theme"
              : composer != null ? "a Composer project" : "a project without composer.json";
      console
          .err()
          .println(
              "Wrote "
                  + ConfigLoader.FILE
                  + " for "
                  + kind
                  + ".\nNext: "
                  + console.errPaint().bold("castfix check"));
    } catch (IOException e) {
      throw new UserError(ConfigLoader.FILE, e);
    }
    return 0;
  }

  private static String text(Path folder, @Nullable Composer composer, @Nullable String header) {
    PhpVersion php = header == null ? null : WordPress.requiredPhp(header);
    php = php == null && composer != null ? composer.php() : php;
    return """
        # The folders to work on. vendor, node_modules and what git ignores are always left out.
        paths = [%s]
        # exclude = ["**/Generated/**"]

        # The oldest PHP that the code runs on. New code uses no later syntax.
        %s

        # "castfix recipes" lists the other rule sets.
        rules = ["fuzzy-casts", "cast-names"]

        # The lowest level to act on: "certain", "likely" or "possible".
        level = "likely"

        # "preserve" keeps today's results. "validate", "filter" and "sanitize" change them.
        strategy = "preserve"
        """
        .formatted(
            paths(folder, header == null ? composer : null),
            php == null ? "# php = \"8.1\"" : "php = \"" + php + "\"");
  }

  /**
   * The folders at the top that hold PHP, or the whole project where PHP files lie at the top too.
   */
  private static String paths(Path folder, @Nullable Composer composer) {
    SortedSet<String> names = new TreeSet<>();
    for (Path file :
        composer == null
            ? List.<Path>of()
            : new Discovery(Discovery.EXTENSIONS, Discovery.SKIPPED).walk(folder, folder).files()) {
      String path = PathNames.shown(folder, file);
      names.add(path.contains("/") ? path.substring(0, path.indexOf('/')) : ".");
    }
    return names.isEmpty() || names.contains(".")
        ? "\".\""
        : names.stream()
            .map(name -> "\"" + Toml.tomlEscape(name) + "\"")
            .collect(Collectors.joining(", "));
  }
}
