package castfix.analysis.index;

import castfix.analysis.source.SourceFile;
import castfix.lexer.Bytes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the members that a class has, its own or through traits, parents and interfaces. */
public record Hierarchy(ProjectIndex index, SourceFile file) {
  /**
   * A member, with the class that has it as its own or from a trait.
   *
   * @param fromTrait whether the declaration stands in a trait
   */
  public record Member<T>(T declaration, ClassInfo owner, boolean fromTrait) {}

  /** The outcome of a search: found, absent, or hidden by a class that is not known. */
  private record Search<T>(@Nullable Member<T> member, boolean complete) {
    boolean isOver() {
      return member != null || !complete;
    }
  }

  public @Nullable Member<Signature> method(ClassInfo start, String name) {
    String key = Bytes.lower(name);
    Member<Signature> first =
        search(start, info -> info.methods().get(key), new HashSet<>()).member;
    if (first == null || !first.fromTrait || !first.declaration.has(Flag.ABSTRACT)) {
      return first;
    }
    // A trait's abstract method gives way to one that another trait or a parent has.
    Search<Signature> real =
        search(
            start,
            info ->
                Optional.ofNullable(info.methods().get(key))
                    .filter(method -> !method.has(Flag.ABSTRACT))
                    .orElse(null),
            new HashSet<>());
    return real.isOver() ? real.member : first;
  }

  /** Whether all that the class inherits from is known, and none of it has the method. */
  public boolean lacksMethod(ClassInfo start, String name) {
    String key = Bytes.lower(name);
    return !search(start, info -> info.methods().get(key), new HashSet<>()).isOver();
  }

  /** The project's classes that extend or implement the class, directly or not. */
  public List<ClassInfo> descendants(ClassInfo ancestor) {
    List<ClassInfo> found = new ArrayList<>(List.of(ancestor));
    Set<Location> seen = new HashSet<>();
    for (int i = 0; i < found.size(); i++) {
      ClassInfo parent = found.get(i);
      for (ClassInfo candidate : index.mayInheritFrom(parent.name())) {
        if (supertypes(candidate).stream()
                .anyMatch(
                    key ->
                        key.equalsIgnoreCase(parent.name())
                            || (ClassKeys.isPlace(key)
                                && parent.isSame(index.classInfo(file, key))))
            && seen.add(candidate.location())) {
          found.add(candidate);
        }
      }
    }
    return found.subList(1, found.size());
  }

  public @Nullable Member<PropertyInfo> property(ClassInfo start, String name) {
    return search(start, info -> info.properties().get(name), new HashSet<>()).member;
  }

  public @Nullable Member<ConstantInfo> constant(ClassInfo start, String name) {
    return search(start, info -> info.constants().get(name), new HashSet<>()).member;
  }

  /** The names of the class and of all that it inherits from, as far as they are known. */
  public List<String> lineage(String key) {
    List<String> names = new ArrayList<>();
    List<String> keys = new ArrayList<>(List.of(key));
    for (int i = 0; i < keys.size(); i++) {
      ClassInfo info = index.classInfo(file, keys.get(i));
      names.add(info == null ? keys.get(i) : info.name());
      if (info != null) {
        supertypes(info).stream().filter(next -> !keys.contains(next)).forEach(keys::add);
      }
    }
    return names;
  }

  /** The keys of its traits, its parent and its interfaces. */
  public static List<String> supertypes(ClassInfo info) {
    List<String> keys = new ArrayList<>(info.traits());
    if (info.parent() != null) {
      keys.add(info.parent());
    }
    keys.addAll(info.interfaces());
    return keys;
  }

  private <T> Search<T> search(
      ClassInfo info, Function<ClassInfo, @Nullable T> own, Set<String> seen) {
    T declaration = own.apply(info);
    if (declaration != null) {
      return new Search<>(new Member<>(declaration, info, false), true);
    }
    if (info.has(Flag.ADAPTS_TRAITS)) {
      return new Search<>(null, false);
    }
    for (String key : supertypes(info)) {
      if (!seen.add(key)) {
        continue;
      }
      ClassInfo next = index.classInfo(file, key);
      Search<T> found = next == null ? new Search<>(null, false) : search(next, own, seen);
      if (found.member != null && info.traits().contains(key)) {
        return new Search<>(new Member<>(found.member.declaration, info, true), true);
      }
      if (found.isOver()) {
        return found;
      }
    }
    return new Search<>(null, true);
  }
}
