package castfix.analysis.index;

import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Value;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.Parser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the declaration behind a name, in PHP, the project or its dependencies. Files are parsed
 * when a look-up needs them. Threads may share it, and no answer depends on an earlier question.
 */
public final class ProjectIndex {
  private final Builtins builtins = new Builtins();
  private final Sources sources;
  private final Catalog catalog;
  private final Trees trees;
  private final Map<String, Optional<ClassInfo>> classes = new ConcurrentHashMap<>();
  private final Map<String, Optional<FileDeclarations>> declarations = new ConcurrentHashMap<>();

  public ProjectIndex(Sources sources, Parser parser) {
    this.sources = sources;
    catalog = new Catalog(sources);
    trees = new Trees(sources, parser);
  }

  public Sources sources() {
    return sources;
  }

  public Builtins builtins() {
    return builtins;
  }

  /** The tree of another file. The {@link ClassKeys} of its classes can then be looked up. */
  public @Nullable SourceFile tree(Path path) {
    SourceFile file = trees.get(path, true);
    if (file != null) {
      declarationsOf(file);
    }
    return file;
  }

  /** The built-in that a NAME is sure to call, or null. It parses no file for any other name. */
  public @Nullable Signature builtin(SourceFile file, Node name) {
    List<String> candidates = file.names().candidates(Names.Kind.FUNCTION, name);
    Signature builtin = builtins.function(candidates.get(candidates.size() - 1));
    if (builtin == null || candidates.size() == 1) {
      return builtin;
    }
    Signature found = function(file, name);
    return found != null && found.isBuiltin() ? found : null;
  }

  /** Whether a built-in function's bare name may mean something else at the node. */
  public boolean isShadowed(SourceFile file, Node at, String name) {
    Names.Region region = file.names().regionOf(at);
    String imported = region.imported(Names.Kind.FUNCTION, name);
    if (imported != null || region.namespace().isEmpty()) {
      return imported != null && !imported.equalsIgnoreCase(name);
    }
    String own = region.qualify(name);
    List<Signature> found = search(file, Names.Kind.FUNCTION, own, in -> in.functions(own), false);
    return found == null || !found.isEmpty();
  }

  /** Saves reading a project file again, for a caller that has its tokens at hand. */
  public void preview(Path path, Tokens tokens) {
    catalog.preview(path, tokens);
  }

  /** The project's files that may declare the name, in any namespace. */
  public List<Path> declaring(Names.Kind kind, String name) {
    return catalog.inProject(kind, name);
  }

  /** The project's files that may extend or implement the class. */
  public List<Path> extending(String className) {
    return catalog.heirsInProject(className);
  }

  /** The project's files that may use the name so. */
  public List<Path> using(NameUses.Use use, String name) {
    return catalog.using(use, name);
  }

  /** The tree of a file that is read once, and so is not kept. */
  public @Nullable SourceFile passingTree(Path path) {
    return trees.get(path, false);
  }

  /** Whether a file of the project may declare the name, in any namespace. It parses nothing. */
  public boolean mayDeclare(Names.Kind kind, String name) {
    return !catalog.inProject(kind, name).isEmpty();
  }

  /** The function that a NAME calls, or null if that is not known. */
  public @Nullable Signature function(SourceFile file, Node name) {
    List<String> candidates = file.names().candidates(Names.Kind.FUNCTION, name);
    String first = candidates.get(0);
    for (Signature own : declarationsOf(file).functions(first)) {
      if (!own.has(Flag.CONDITIONAL)) {
        return own;
      }
    }
    String last = candidates.get(candidates.size() - 1);
    Signature builtin = builtins.function(last);
    Function<FileDeclarations, List<Signature>> firstIn = in -> in.functions(first);
    if (builtin != null && candidates.size() == 1) {
      return builtin;
    }
    List<Signature> found = search(file, Names.Kind.FUNCTION, first, firstIn, builtin == null);
    if (builtin != null) {
      // A namespace's own function replaces the built-in only once its file is loaded.
      return found != null && found.isEmpty() ? builtin : null;
    }
    if (found != null && candidates.size() > 1) {
      List<Signature> global =
          search(file, Names.Kind.FUNCTION, last, in -> in.functions(last), found.isEmpty());
      if (global == null) {
        return null;
      }
      found.addAll(global);
    }
    return found == null || found.isEmpty() ? null : agreed(found);
  }

  /** Of several declarations, or of one that may be replaced, only the by-value parameters hold. */
  private static @Nullable Signature agreed(List<Signature> found) {
    Signature first = found.get(0);
    if (found.size() == 1 && !first.has(Flag.CONDITIONAL)) {
      return first;
    }
    if (found.stream().anyMatch(Signature::takesReference)) {
      return null;
    }
    return new Signature(
        first.name(),
        List.of(),
        DeclaredType.NONE,
        Value.UNKNOWN,
        Set.of(Flag.CONDITIONAL),
        first.location());
  }

  /** Every definition that a constant's NAME may read. Empty if there is none, or no telling. */
  public List<ConstantInfo> constants(SourceFile file, Node name) {
    List<ConstantInfo> all = new ArrayList<>();
    List<String> candidates = file.names().candidates(Names.Kind.CONSTANT, name);
    for (String candidate : candidates) {
      ConstantInfo builtin = builtins.constant(candidate);
      List<ConstantInfo> found =
          builtin != null
              ? List.of(builtin)
              : search(file, Names.Kind.CONSTANT, candidate, in -> in.constants(candidate), false);
      // A namespace's own constant wins over the global one.
      boolean shadows = candidates.size() > 1 && candidate.equals(candidates.get(0));
      if (found == null || (shadows && found.isEmpty() && mayBeComputed(file, candidate))) {
        return List.of();
      }
      all.addAll(found);
    }
    return all;
  }

  private boolean mayBeComputed(SourceFile file, String constant) {
    return declarationsOf(file).mayDefine(constant)
        || catalog.inProject(Outline.COMPUTED_CONSTANT).stream()
            .map(this::declarationsOf)
            .anyMatch(in -> in == null || in.mayDefine(constant));
  }

  /** The project's files that may hand an object to {@code array_walk} or an ArrayObject. */
  public List<Path> mayWalkObjects() {
    return catalog.inProject(Outline.WALK);
  }

  /** Whether {@code class_alias()} may give the class a name under which it is extended. */
  public boolean mayHaveAlias(ClassInfo info) {
    return !catalog.inProject(Outline.aliasKey(info.name())).isEmpty();
  }

  /**
   * Whether the project may unset a property of that name.
   *
   * @param related the files in which an unset of a computed name counts
   */
  public boolean mayUnset(String property, Predicate<Path> related) {
    return !catalog.inProject(Outline.unsetKey(property)).isEmpty()
        || catalog.inProject(Outline.unsetKey("")).stream().anyMatch(related);
  }

  /** The class with the given {@linkplain ClassKeys key}, if just one declaration can be meant. */
  public @Nullable ClassInfo classInfo(SourceFile file, String key) {
    if (ClassKeys.isPlace(key)) {
      declarationsOf(file);
      FileDeclarations in =
          declarations.getOrDefault(ClassKeys.path(key), Optional.empty()).orElse(null);
      return in == null ? null : in.classAt(key);
    }
    ClassInfo builtin = builtins.classNamed(key);
    if (builtin != null) {
      return builtin;
    }
    Optional<ClassInfo> known = classes.get(key);
    if (known == null) {
      List<ClassInfo> found = search(null, Names.Kind.CLASS, key, in -> in.classes(key), true);
      known =
          found != null && found.size() == 1 && !found.get(0).has(Flag.CONDITIONAL)
              ? Optional.of(found.get(0))
              : Optional.empty();
      classes.put(key, known);
    }
    return known.orElse(null);
  }

  /** The classes of the project's files in which one may name the given class as a supertype. */
  List<ClassInfo> mayInheritFrom(String className) {
    return catalog.heirsInProject(className).stream()
        .map(this::declarationsOf)
        .filter(Objects::nonNull)
        .flatMap(in -> in.allClasses().stream())
        .toList();
  }

  /** Whether a file is the project's own, so that its bodies may be read. */
  public boolean isProjectFile(Path path) {
    return !sources.isDependency(path);
  }

  /** All declarations of the name, or null if a file that may hold one cannot be parsed. */
  private <T> @Nullable List<T> search(
      @Nullable SourceFile from,
      Names.Kind kind,
      String name,
      Function<FileDeclarations, List<T>> pick,
      boolean orVendor) {
    List<T> found = new ArrayList<>(from == null ? List.of() : pick.apply(declarationsOf(from)));
    Set<Path> files = new LinkedHashSet<>(catalog.inProject(kind, name));
    files.addAll(
        kind == Names.Kind.CONSTANT ? catalog.inProject(Outline.COMPUTED_CONSTANT) : List.of());
    for (Path path : files) {
      FileDeclarations in = declarationsOf(path);
      if (in == null) {
        return null;
      }
      if (from == null || !path.equals(from.path())) {
        found.addAll(pick.apply(in));
      }
    }
    if (found.isEmpty() && orVendor) {
      for (Path path : catalog.inVendor(kind, name)) {
        FileDeclarations in = declarationsOf(path);
        found.addAll(in == null ? List.of() : pick.apply(in));
      }
    }
    return found;
  }

  private FileDeclarations declarationsOf(SourceFile file) {
    String key = file.path().toString();
    FileDeclarations known = declarations.getOrDefault(key, Optional.empty()).orElse(null);
    if (known == null) {
      known = new FileDeclarations(file);
      declarations.put(key, Optional.of(known));
    }
    return known;
  }

  private @Nullable FileDeclarations declarationsOf(Path path) {
    Optional<FileDeclarations> known = declarations.get(path.toString());
    if (known == null) {
      known = Optional.ofNullable(trees.get(path, true)).map(FileDeclarations::new);
      declarations.put(path.toString(), known);
    }
    return known.orElse(null);
  }
}
