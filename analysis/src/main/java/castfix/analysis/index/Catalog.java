package castfix.analysis.index;

import castfix.analysis.source.Names;
import castfix.lexer.Bytes;
import castfix.lexer.Tokens;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Knows which files may declare a name. Each of its tables is built when first needed. */
final class Catalog {
  private record Preview(Collection<String> keys, IntBuffer words) {
    static Preview of(Tokens tokens) {
      return new Preview(List.copyOf(Outline.keys(tokens)), IntBuffer.wrap(NameUses.of(tokens)));
    }
  }

  private final Sources sources;
  private final Map<Path, Preview> previews = new ConcurrentHashMap<>();
  private List<Path> files = List.of();

  /** Each use of a name in each file, sorted: its hash, and then the file's place in the list. */
  private long[] uses = {};

  private @Nullable Map<String, List<Path>> project;
  private @Nullable Map<String, List<Path>> vendorByFileName;
  private @Nullable Map<String, List<Path>> vendorScripts;

  Catalog(Sources sources) {
    this.sources = sources;
  }

  void preview(Path file, Tokens tokens) {
    previews.put(file, Preview.of(tokens));
  }

  private Preview previewOf(Path file) {
    Preview known = previews.remove(file);
    return known != null
        ? known
        : sources
            .tokens(file)
            .map(Preview::of)
            .orElseGet(() -> new Preview(List.of(), IntBuffer.allocate(0)));
  }

  List<Path> inProject(Names.Kind kind, String name) {
    return inProject(Outline.key(kind, name));
  }

  List<Path> heirsInProject(String className) {
    return inProject(Outline.heirKey(className));
  }

  /** Takes a key of {@link Outline}'s. */
  List<Path> inProject(String key) {
    return project().getOrDefault(key, List.of());
  }

  /** The project's files that may use the name so, in their fixed order. */
  List<Path> using(NameUses.Use use, String name) {
    project();
    long first = (long) NameUses.hash(use, name) << Integer.SIZE;
    int found = Arrays.binarySearch(uses, first);
    List<Path> users = new ArrayList<>();
    for (int i = found < 0 ? -found - 1 : found;
        i < uses.length && (uses[i] ^ first) >>> Integer.SIZE == 0;
        i++) {
      users.add(files.get((int) uses[i]));
    }
    return users;
  }

  private synchronized Map<String, List<Path>> project() {
    if (project == null) {
      files = sources.projectFiles();
      List<Preview> all = sources.map(files, this::previewOf);
      uses = new long[all.stream().mapToInt(preview -> preview.words.capacity()).sum()];
      int count = 0;
      for (int i = 0; i < all.size(); i++) {
        for (int hash : all.get(i).words.array()) {
          uses[count++] = (long) hash << Integer.SIZE | i;
        }
      }
      Arrays.sort(uses);
      project = byKey(files, all);
    }
    return project;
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
      List<Path> scripts =
          vendorByFileName().values().stream()
              .flatMap(List::stream)
              .filter(Catalog::isScript)
              .sorted()
              .toList();
      vendorScripts = byKey(scripts, sources.map(scripts, this::previewOf));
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

  private static Map<String, List<Path>> byKey(List<Path> files, List<Preview> outlines) {
    Map<String, List<Path>> byKey = new HashMap<>();
    for (int i = 0; i < files.size(); i++) {
      for (String key : outlines.get(i).keys) {
        byKey.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(files.get(i));
      }
    }
    return byKey;
  }
}
