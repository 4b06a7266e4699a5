package castfix.analysis.index;

import castfix.analysis.source.Names;
import castfix.lexer.Bytes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Knows which files of the dependencies may declare a name. They are too many to scan, so this goes
 * by autoloading's conventions: a class is in a file of its name, and a function in one that is not
 * named like a class. A miss only leaves the name unknown.
 */
final class Vendor {
  private final Sources sources;
  private final Reads reads;
  private final Once<Map<String, List<Path>>> byFileName;
  private final Once<Map<String, List<Path>>> scriptsByKey;

  Vendor(Sources sources, Reads reads) {
    this.sources = sources;
    this.reads = reads;
    this.byFileName = new Once<>(reads, this::list);
    this.scriptsByKey = new Once<>(reads, this::scanScripts);
  }

  List<Path> declaring(Names.Kind kind, String name) {
    return kind == Names.Kind.CLASS
        ? byFileName.get().getOrDefault(Bytes.lower(Names.shortName(name)), List.of())
        : scriptsByKey.get().getOrDefault(Outline.key(kind, name), List.of());
  }

  private Map<String, List<Path>> list() {
    reads.note(Fact.VENDOR_FILES);
    return sources.vendorFiles().stream()
        .collect(Collectors.groupingBy(file -> Bytes.lower(stem(file))));
  }

  private Map<String, List<Path>> scanScripts() {
    List<Path> scripts =
        byFileName.get().values().stream()
            .flatMap(List::stream)
            .filter(Vendor::isScript)
            .sorted()
            .toList();
    List<Set<String>> keys =
        sources.map(scripts, file -> sources.tokens(file).map(Outline::keys).orElse(Set.of()));
    Map<String, List<Path>> byKey = new HashMap<>();
    for (int i = 0; i < scripts.size(); i++) {
      reads.note(Fact.content(scripts.get(i)));
      for (String key : keys.get(i)) {
        byKey.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(scripts.get(i));
      }
    }
    return byKey;
  }

  private static String stem(Path file) {
    String name = Bytes.encode(file.getFileName().toString());
    return name.substring(0, Math.max(0, name.indexOf('.')));
  }

  private static boolean isScript(Path file) {
    String stem = stem(file);
    return stem.equals(Bytes.lower(stem)) || stem.endsWith("Functions") || stem.endsWith("Helpers");
  }
}
