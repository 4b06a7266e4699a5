package castfix.analysis.index;

import castfix.analysis.source.Names;
import castfix.lexer.Bytes;
import castfix.lexer.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Knows which files may declare a name. Each of its tables is built when first needed. */
final class Catalog {
  private final Sources sources;
  private final Map<Path, List<String>> previews = new ConcurrentHashMap<>();
  private @Nullable Map<String, List<Path>> project;
  private @Nullable Map<String, List<Path>> vendorByFileName;
  private @Nullable Map<String, List<Path>> vendorScripts;

  Catalog(Sources sources) {
    this.sources = sources;
  }

  void preview(Path file, Tokens tokens) {
    previews.put(file, List.copyOf(Outline.keys(tokens)));
  }

  private Collection<String> keysOf(Path file) {
    List<String> previewed = previews.remove(file);
    return previewed != null ? previewed : sources.tokens(file).map(Outline::keys).orElse(Set.of());
  }

  List<Path> inProject(Names.Kind kind, String name) {
    return inProject(Outline.key(kind, name));
  }

  List<Path> heirsInProject(String className) {
    return inProject(Outline.heirKey(className));
  }

  /** Takes a key of {@link Outline}'s. */
  synchronized List<Path> inProject(String key) {
    if (project == null) {
      project = outline(sources.projectFiles());
    }
    return project.getOrDefault(key, List.of());
  }

  private Map<String, List<Path>> vendorByFileName() {
    if (vendorByFileName == null) {
      vendorByFileName = new HashMap<>();
      for (Path file : sources.vendorFiles()) {
        vendorByFileName
            .computeIfAbsent(Bytes.lower(stem(file)), key -> new ArrayList<>())
            .add(file);
      }
    }
    return vendorByFileName;
  }

  /**
   * Dependencies are too large to scan, so this goes by autoloading's conventions: a class is in a
   * file of its name, and a function in one that is not named like a class. A miss only leaves the
   * name unknown.
   */
  synchronized List<Path> inVendor(Names.Kind kind, String name) {
    if (kind == Names.Kind.CLASS) {
      return vendorByFileName().getOrDefault(Bytes.lower(Names.shortName(name)), List.of());
    }
    if (vendorScripts == null) {
      List<Path> files = new ArrayList<>();
      vendorByFileName().values().forEach(files::addAll);
      vendorScripts = outline(files.stream().filter(Catalog::isScript).sorted().toList());
    }
    return vendorScripts.getOrDefault(Outline.key(kind, name), List.of());
  }

  private static String stem(Path file) {
    String name = Bytes.encode(file.getFileName().toString());
    return name.substring(0, Math.max(0, name.indexOf('.')));
  }

  private static boolean isScript(Path file) {
    String stem = stem(file);
    return stem.equals(Bytes.lower(stem)) || stem.endsWith("Functions") || stem.endsWith("Helpers");
  }

  private Map<String, List<Path>> outline(List<Path> files) {
    List<Collection<String>> outlines = sources.map(files, this::keysOf);
    Map<String, List<Path>> byKey = new HashMap<>();
    for (int i = 0; i < files.size(); i++) {
      for (String key : outlines.get(i)) {
        byKey.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(files.get(i));
      }
    }
    return byKey;
  }
}
