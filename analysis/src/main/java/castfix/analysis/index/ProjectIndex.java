package castfix.analysis.index;

import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.parser.Parser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the declaration behind a name, in PHP, the project or its dependencies. Files are parsed
 * when a look-up needs them. Threads may share it, and no answer depends on an earlier question.
 */
public final class ProjectIndex {
  private final Shelf shelf;
  private final Builtins builtins;
  private final Reads reads;
  private final Vendor vendor;
  private final Memo<String, Optional<ClassInfo>> classes;

  public ProjectIndex(Sources sources, Parser parser) {
    this(new Shelf(sources, parser, false));
  }

  public ProjectIndex(Shelf shelf) {
    this(shelf, new Reads(shelf.isRecorded()), null);
  }

  private ProjectIndex(Shelf shelf, Reads reads, @Nullable Vendor vendor) {
    this.shelf = shelf;
    this.builtins = shelf.builtins;
    this.reads = reads;
    this.vendor = vendor == null ? new Vendor(shelf.sources, reads) : vendor;
    this.classes = new Memo<>(reads);
  }

  /** The index once the text of a project file has changed. It records no reads. */
  public ProjectIndex after(Path changed) {
    shelf.forget(changed);
    return new ProjectIndex(shelf, new Reads(false), vendor);
  }

  public Reads reads() {
    return reads;
  }

  /** The project's SQL files and XML mappings, in a fixed order. */
  public List<Path> schemaFiles() {
    reads.note(Fact.SCHEMA_FILES);
    return shelf.sources.schemaFiles();
  }

  public String schemaText(Path file) {
    reads.note(Fact.content(file));
    return shelf.sources.schemaText(file);
  }

  public Builtins builtins() {
    return builtins;
  }

  /** The tree of another file. The {@link ClassKeys} of its classes can then be looked up. */
  public @Nullable SourceFile tree(Path path) {
    reads.note(Fact.content(path));
    SourceFile file = shelf.trees.get(path, true);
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

  private List<Path> with(int fact) {
    reads.note(fact);
    return shelf.catalog.with(fact);
  }

  /** Takes a key of {@link Outline}'s. */
  private List<Path> with(String key) {
    return with(Fact.of(key));
  }

  /** The project's files that may declare the name, in any namespace. */
  public List<Path> declaring(Names.Kind kind, String name) {
    return with(Outline.key(kind, name));
  }

  /** The project's files that may extend or implement the class. */
  public List<Path> extending(String className) {
    return with(Outline.heirKey(className));
  }

  /** The project's files that may use the name so. */
  public List<Path> using(NameUses.Use use, String name) {
    return with(NameUses.hash(use, name));
  }

  /** The tree of a file that is read once, and so is not kept. */
  public @Nullable SourceFile passingTree(Path path) {
    reads.note(Fact.content(path));
    return shelf.trees.get(path, false);
  }

  /** Whether a file of the project may declare the name, in any namespace. It parses nothing. */
  public boolean mayDeclare(Names.Kind kind, String name) {
    return !declaring(kind, name).isEmpty();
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
        || with(Outline.COMPUTED_CONSTANT).stream()
            .map(this::declarationsOf)
            .anyMatch(in -> in == null || in.mayDefine(constant));
  }

  /** The project's files that may hand an object to {@code array_walk} or an ArrayObject. */
  public List<Path> mayWalkObjects() {
    return with(Outline.WALK);
  }

  /** Whether {@code class_alias()} may give the class a name under which it is extended. */
  public boolean mayHaveAlias(ClassInfo info) {
    return !with(Outline.aliasKey(info.name())).isEmpty();
  }

  /**
   * Whether the project may unset a property of that name.
   *
   * @param related the files in which an unset of a computed name counts
   */
  public boolean mayUnset(String property, Predicate<Path> related) {
    return !with(Outline.unsetKey(property)).isEmpty()
        || with(Outline.unsetKey("")).stream().anyMatch(related);
  }

  /** The class with the given {@linkplain ClassKeys key}, if just one declaration can be meant. */
  public @Nullable ClassInfo classInfo(SourceFile file, String key) {
    if (ClassKeys.isPlace(key)) {
      declarationsOf(file);
      FileDeclarations in = shelf.known(ClassKeys.path(key));
      if (in == null) {
        return null;
      }
      reads.note(Fact.declarations(in.path));
      return in.classAt(key);
    }
    ClassInfo builtin = builtins.classNamed(key);
    if (builtin != null) {
      return builtin;
    }
    return classes.get(key, this::onlyClass).orElse(null);
  }

  private Optional<ClassInfo> onlyClass(String name) {
    List<ClassInfo> found = search(null, Names.Kind.CLASS, name, in -> in.classes(name), true);
    return found != null && found.size() == 1 && !found.get(0).has(Flag.CONDITIONAL)
        ? Optional.of(found.get(0))
        : Optional.empty();
  }

  /** The classes of the project's files in which one may name the given class as a supertype. */
  List<ClassInfo> mayInheritFrom(String className) {
    return extending(className).stream()
        .map(this::declarationsOf)
        .filter(Objects::nonNull)
        .flatMap(in -> in.allClasses().stream())
        .toList();
  }

  /** Whether a file is the project's own, so that its bodies may be read. */
  public boolean isProjectFile(Path path) {
    return !shelf.sources.isDependency(path);
  }

  /** All declarations of the name, or null if a file that may hold one cannot be parsed. */
  private <T> @Nullable List<T> search(
      @Nullable SourceFile from,
      Names.Kind kind,
      String name,
      Function<FileDeclarations, List<T>> pick,
      boolean orVendor) {
    List<T> found = new ArrayList<>(from == null ? List.of() : pick.apply(declarationsOf(from)));
    Set<Path> files = new LinkedHashSet<>(declaring(kind, name));
    files.addAll(kind == Names.Kind.CONSTANT ? with(Outline.COMPUTED_CONSTANT) : List.of());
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
      for (Path path : vendor.declaring(kind, name)) {
        FileDeclarations in = declarationsOf(path);
        found.addAll(in == null ? List.of() : pick.apply(in));
      }
    }
    return found;
  }

  private FileDeclarations declarationsOf(SourceFile file) {
    return shelf.declarationsOf(file);
  }

  private @Nullable FileDeclarations declarationsOf(Path path) {
    reads.note(Fact.declarations(path));
    return shelf.declarationsOf(path);
  }
}
