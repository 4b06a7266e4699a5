package castfix.shipping;

import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the tests of a fix's release share. */
abstract class ShippingTest extends ProjectTest {
  static final String CAST = "(int) ($_GET['n'] ?? '4x')";
  static final String PLUGIN =
      "<?php\n/**\n * Plugin Name: Box Office\n */\ndefined('ABSPATH') || exit;\n";

  /** A file with a class whose method {@code n} has a finding. */
  static String classFile(String name) {
    int slash = name.lastIndexOf('\\');
    return "<?php\n"
        + (slash < 0 ? "" : "namespace " + name.substring(0, slash) + ";\n")
        + "class "
        + name.substring(slash + 1)
        + " { static function n() { return "
        + CAST
        + "; } }\n";
  }

  static String functionFile(String name) {
    return "<?php\nfunction " + name + "() { return " + CAST + "; }\n";
  }

  /** JSON with single quotes, and with | for a backslash. */
  static String json(String text) {
    return text.replace('\'', '"').replace("|", "\\\\");
  }

  /** Stands in for Composer's autoloader with one PSR-4 root. */
  static String autoloader(String prefix, String folder) {
    return "<?php spl_autoload_register(function ($class) { $file = __DIR__ . '/../"
        + folder
        + "/' . strtr(substr($class, "
        + prefix.length()
        + "), '\\\\', '/') . '.php'; if (is_file($file)) require $file; });";
  }

  List<String> helpers() {
    return holding("@castfix-helper");
  }

  /** The files with a line that loads a helper. */
  List<String> loaders() {
    return holding("Cast.php';");
  }

  List<String> holding(String text) {
    return project.files().entrySet().stream()
        .filter(file -> file.getValue().contains(text))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Runs code in a copy that holds only the files with the given beginnings. */
  String released(String code, String... shipped) {
    Sandbox release = new Sandbox(Sandbox.io(() -> Files.createTempDirectory(folder, "release")));
    project
        .files()
        .forEach(
            (name, text) -> {
              if (Stream.of(shipped).anyMatch(name::startsWith)) {
                release.write(name, text);
              }
            });
    return release.write("run.txt", "<?php " + code).php("run.txt");
  }
}
