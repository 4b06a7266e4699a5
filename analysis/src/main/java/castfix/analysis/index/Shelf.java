package castfix.analysis.index;

import castfix.analysis.source.SourceFile;
import castfix.parser.Parser;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What is known of each file on its own: its names, its tree and its declarations. */
public final class Shelf {
  /** The digest of the declarations of a file that cannot be read or parsed. */
  private static final long UNREADABLE = 1;

  final Sources sources;
  final Builtins builtins = new Builtins();
  final Catalog catalog;
  final Trees trees;
  private final boolean digests;
  private final Map<String, Optional<FileDeclarations>> declarations = new ConcurrentHashMap<>();

  /** Takes whether the results are to be cached, so that what they rest on is recorded. */
  public Shelf(Sources sources, Parser parser, boolean recorded) {
    this.sources = sources;
    this.catalog = new Catalog(sources);
    this.trees = new Trees(sources, parser);
    this.digests = recorded;
  }

  boolean isRecorded() {
    return digests;
  }

  /** Saves scanning a project file, for a caller that has its {@link Fact#ofNames}. */
  public void learn(Path path, int[] names) {
    catalog.learn(path, names);
  }

  /** The file's {@link Fact#ofNames}. */
  public int[] namesOf(Path path) {
    return catalog.namesOf(path);
  }

  /** The same if it has been scanned, or else null. */
  public int @Nullable [] knownNames(Path path) {
    return catalog.known(path);
  }

  /** For a file that has changed. No other thread may be at work. */
  public void forget(Path path) {
    trees.forget(path);
    declarations.remove(path.toString());
    if (catalog.known(path) != null) {
      catalog.learn(path, sources.tokens(path).map(Fact::ofNames).orElseGet(() -> new int[0]));
    }
  }

  /** Changes with the file's {@link Fact#declarations}. */
  public long digestOf(Path path) {
    FileDeclarations in = declarationsOf(path);
    return in == null ? UNREADABLE : in.digest;
  }

  /** The same if they have been read, or else 0. */
  public long knownDigest(Path path) {
    return declarations.containsKey(path.toString()) ? digestOf(path) : 0;
  }

  /** Takes the file's path as text. */
  @Nullable FileDeclarations known(String path) {
    return declarations.getOrDefault(path, Optional.empty()).orElse(null);
  }

  FileDeclarations declarationsOf(SourceFile file) {
    String key = file.path().toString();
    FileDeclarations known = known(key);
    if (known == null) {
      known = read(file);
      declarations.put(key, Optional.of(known));
    }
    return known;
  }

  @Nullable FileDeclarations declarationsOf(Path path) {
    Optional<FileDeclarations> known = declarations.get(path.toString());
    if (known == null) {
      known = Optional.ofNullable(trees.get(path, true)).map(this::read);
      declarations.put(path.toString(), known);
    }
    return known.orElse(null);
  }

  private FileDeclarations read(SourceFile file) {
    return new FileDeclarations(file, digests ? DeclarationDigest.of(file) : 0);
  }
}
