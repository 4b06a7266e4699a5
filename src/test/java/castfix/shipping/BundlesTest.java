package castfix.shipping;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BundlesTest extends ShippingTest {
  private static final String MIT = "Copyright (c) 2019-2024 %s\n\nPermission is hereby granted.";

  private List<Object> bundled() {
    return project.run("check --format json").list("bundled").stream()
        .map(bundle -> bundle.get("path"))
        .toList();
  }

  @Test
  void everyMarkOfOtherPeoplesCodeCounts() {
    List<String> theirs =
        List.of(
            "3rdparty", "deps", "ext/linked", "ext/marked", "ext/mit", "ext/package", "prefixed");
    theirs.forEach(name -> project.write(name + "/src/a.php", LIKELY));
    project
        .write(
            "composer.json",
            json(
                "{'name': 'acme/inn', 'config': {'vendor-dir': 'deps/'}, 'replace': {'other/kit': '1.2'}, 'extra': {'strauss': {'target_directory': 'prefixed'}}}"))
        .write("LICENSE", MIT.formatted("Acme"))
        .write(".gitmodules", "[submodule \"x\"]\r\n\tpath = ext/linked\r\n")
        .write(".gitattributes", "ext/marked/** linguist-vendored\n")
        .write("ext/mit/LICENSE.md", MIT.formatted("Someone Else"))
        .write("ext/package/composer.json", json("{'name': 'other/kit'}"))
        .write("ext/package/broken.php", "<?php (int) (")
        .write("app/a.php", LIKELY);
    assertEquals(theirs, bundled());
    project
        .fix("")
        .says("ext/linked: 1 site (a git submodule)")
        .says("ext/package: 1 site (the package other/kit)");
    assertEquals(List.of("app/a.php"), holding("Cast::int"));
  }

  @Test
  void aCopyWithoutItsLicenceFileIsKnownByItsHeader() {
    List.of("a", "b", "c", "d").forEach(name -> project.write("inc/" + name + ".php", LIKELY));
    project.write(
        "inc/postkit/PostKit.php",
        classFile("PostKit\\PostKit")
            .replace("<?php", "<?php\n/**\n * @copyright 2012 - 2020 Post People\n */"));
    assertEquals(List.of("inc/postkit"), bundled());
    project.write("index.php", "<?php // Copyright Post People");
    assertEquals(List.of(), bundled());
  }

  @Test
  void aMonoreposPackagesAreItsOwn() {
    Map.of("parts/a", "acme/a", "parts/b", "b/b", "local/c", "c/c", "Modules/Blog", "d/blog")
        .forEach(
            (at, name) ->
                project
                    .write(
                        at + "/composer.json",
                        json(
                            "{'name': '"
                                + name
                                + "', 'autoload': {'psr-4': {'Modules|"
                                + name.substring(0, 1)
                                + "|': 'src'}}}"))
                    .write(at + "/LICENSE", MIT.formatted(name))
                    .write(at + "/src/a.php", LIKELY));
    project
        .write(
            "composer.json",
            json(
                "{'name': 'acme/all', 'replace': {'b/b': 'self.version'}, 'repositories': [{'type': 'path', 'url': './{local,more}/*'}], 'autoload': {'psr-4': {'Modules|': 'Modules'}}}"))
        .write("LICENSE", MIT.formatted("Acme"))
        .write("own/LICENSE", MIT.formatted("Acme").replace("2019", "2021"))
        .write("own/a.php", LIKELY)
        .write(".gitattributes", "* linguist-vendored\n")
        .write("index.php", LIKELY);
    assertEquals(List.of(), bundled());
    project.fix("");
    assertEquals(5, helpers().size());
  }

  @Test
  void aPackageThatHoldsAllTheCodeIsTheProject() {
    project
        .write("backend/composer.json", json("{'name': 'acme/api'}"))
        .write("backend/a.php", LIKELY)
        .write("tools/b.php", LIKELY);
    assertEquals(List.of(), bundled());
  }

  @Test
  void aVendorDirAmongOwnCodeHoldsOnlyItsPackages() {
    project
        .write(
            "lib/composer.json",
            json("{'require': {'other/kit': '*'}, 'config': {'vendor-dir': './'}}"))
        .write("lib/other/kit/a.php", LIKELY)
        .write("lib/own/a.php", LIKELY);
    assertEquals(List.of("lib/other/kit"), bundled());
  }

  @Test
  void aBundleIsRewrittenOnlyWhenItIsItselfNamed() {
    project
        .write("index.php", LIKELY)
        .write("lib/kit/composer.json", json("{'name': 'other/kit'}"))
        .write("lib/kit/src/a.php", LIKELY)
        .git("init -q");
    assertEquals(List.of(), paths("lib"));
    assertEquals(List.of(), paths("--force-exclude lib/kit/src/a.php"));
    assertEquals(List.of("lib/kit/src/a.php"), paths("lib/kit/src"));
    project.write("castfix.toml", "paths = ['.', 'lib/kit']").fix("");
    assertEquals("4", released("require 'lib/kit/src/a.php';", "lib/kit/"));
  }

  @Test
  void aVendorDirThatGitIgnoresIsReadForItsDeclarations() {
    project
        .write("composer.json", json("{'config': {'vendor-dir': 'deps'}}"))
        .write(".gitignore", "/deps")
        .write(
            "deps/other/kit/Kit.php",
            "<?php final class Kit { static function n(): float { return 1.5; } }")
        .write("a.php", "<?php echo (int) Kit::n();");
    assertEquals(List.of("a.php:1 safe"), project.places("--level safe"));
  }

  @Test
  void aNamedFolderThatGitIgnoresIsAProjectOfItsOwn() {
    project
        .write(".gitignore", "/scratch")
        .write("a.php", LIKELY)
        .write("scratch/a.php", LIKELY)
        .git("init -q");
    project.fix("scratch");
    assertEquals(List.of("scratch/Cast.php"), helpers());
  }

  @Test
  void aSiteOwnsTheExtensionsThatItDidNotInstall() {
    String gpl = "GNU GENERAL PUBLIC LICENSE\nCopyright (C) 1989 Free Software Foundation";
    project
        .write(
            "composer.json",
            json(
                "{'name': 'acme/site', 'require': {'repo/spam': '*'}, 'autoload': {'psr-4': {'Site|': 'src'}}, 'extra': {'installer-paths': {'plugins/{$name}/': ['type:wordpress-plugin']}}}"))
        .write("LICENSE", gpl)
        .write("src/ThirdParty/Client.php", classFile("Site\\ThirdParty\\Client"))
        .write("blog/LICENSE", gpl)
        .write("blog/a.php", LIKELY)
        .write("plugins/spam/spam.php", PLUGIN)
        .write("plugins/mine/mine.php", PLUGIN)
        .write("plugins/mine/composer.json", json("{'name': 'starter/kit'}"))
        .write(
            "modules/token/token.info.yml",
            "type: module\n# Information added by Drupal.org packaging script\n")
        .write("modules/token/token.module", LIKELY);
    assertEquals(List.of("modules/token", "plugins/spam"), bundled());
  }
}
