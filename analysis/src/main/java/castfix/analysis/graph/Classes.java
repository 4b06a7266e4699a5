package castfix.analysis.graph;

import castfix.analysis.index.Memo;
import castfix.analysis.index.NameUses;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.Names;
import castfix.analysis.summary.ClassOutline;
import castfix.analysis.summary.Routine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the project's classes and their members in the summaries. */
final class Classes {
  /** With more declarations than this, a member's name says nothing of its class. */
  private static final int MOST_DECLARERS = 6;

  private final ProjectIndex index;
  private final Summaries summaries;
  private final Memo<String, List<ClassOutline>> named;
  private final Memo<ClassOutline, List<ClassOutline>> lineages;
  private final Memo<ClassOutline, List<ClassOutline>> children;
  private final Memo<List<String>, List<ClassOutline>> guesses;

  Classes(ProjectIndex index, Summaries summaries) {
    this.index = index;
    this.named = new Memo<>(index.reads());
    this.lineages = new Memo<>(index.reads());
    this.children = new Memo<>(index.reads());
    this.guesses = new Memo<>(index.reads());
    this.summaries = summaries;
  }

  /** Takes the qualified name in lower case. */
  @Nullable ClassOutline find(String name, Path from) {
    List<ClassOutline> all =
        name.startsWith("class@")
            ? in(List.of(from), outline -> outline.name().equals(name))
            : named.get(
                name,
                unused ->
                    in(
                        index.declaring(Names.Kind.CLASS, name),
                        outline -> outline.name().equals(name)));
    return all.isEmpty() ? null : Summaries.nearest(all, ClassOutline::path, from).get(0);
  }

  private List<ClassOutline> in(List<Path> files, Predicate<ClassOutline> test) {
    return files.stream()
        .flatMap(path -> summaries.of(path).classes().stream())
        .filter(test)
        .toList();
  }

  /** The class, and then all that it inherits from in the project. */
  List<ClassOutline> lineage(ClassOutline start) {
    return lineages.get(
        start,
        unused -> {
          List<ClassOutline> all = new ArrayList<>();
          climb(start, all);
          return all;
        });
  }

  private void climb(ClassOutline outline, List<ClassOutline> all) {
    all.add(outline);
    for (String name : outline.supertypes()) {
      ClassOutline next = find(name, outline.path());
      if (next != null && !all.contains(next)) {
        climb(next, all);
      }
    }
  }

  /** Whether the class is, or inherits from, one of that name, which need not be the project's. */
  boolean isOf(ClassOutline outline, Predicate<String> name) {
    return name.test(outline.name())
        || lineage(outline).stream().anyMatch(each -> each.supertypes().stream().anyMatch(name));
  }

  /** Its descendants, or null if they lie in more than so many files. */
  @Nullable List<ClassOutline> heirs(ClassOutline ancestor, int most) {
    List<ClassOutline> all = new ArrayList<>(List.of(ancestor));
    for (int i = 0; i < all.size(); i++) {
      ClassOutline parent = all.get(i);
      List<Path> files = index.extending(parent.name());
      if (all.size() - 1 + files.size() > most) {
        return null;
      }
      children
          .get(
              parent,
              unused ->
                  in(
                      files,
                      child ->
                          child.supertypes().contains(parent.name())
                              && parent.equals(find(parent.name(), child.path()))))
          .stream()
          .filter(child -> !all.contains(child))
          .forEach(all::add);
    }
    return all.subList(1, all.size());
  }

  /** Takes the name in lower case. */
  @Nullable Routine method(ClassOutline start, String name) {
    for (ClassOutline outline : lineage(start)) {
      Routine method = outline.methods().get(name);
      if (method != null) {
        return method;
      }
    }
    return null;
  }

  /** The most general class of the lineage that declares the property. */
  @Nullable ClassOutline declarer(ClassOutline start, String property) {
    ClassOutline found = null;
    for (ClassOutline outline : lineage(start)) {
      found = outline.properties().containsKey(property) ? outline : found;
    }
    return found;
  }

  /**
   * The class of a receiver that has no type: one with that member whose name ends as the
   * receiver's does, or else the only one with that member.
   *
   * @param member a method in lower case, or a property with its dollar sign
   */
  @Nullable ClassOutline guess(String alias, String member, Path from) {
    List<ClassOutline> found =
        alias.isEmpty()
            ? List.of()
            : guesses.get(List.of(alias, member), unused -> byAlias(alias, member));
    if (found.isEmpty()) {
      found = guesses.get(List.of(member), unused -> byMember(member));
    }
    return found.isEmpty() ? null : Summaries.nearest(found, ClassOutline::path, from).get(0);
  }

  /** {@code $this->model_sale_order} may be a ModelSaleOrder or a Model\Sale\Order. */
  private List<ClassOutline> byAlias(String alias, String member) {
    String letters = alias.replace("_", "");
    Set<Path> files = new TreeSet<>(index.declaring(Names.Kind.CLASS, alias));
    for (int at = 0; at >= 0; at = alias.indexOf('_', at + 1)) {
      files.addAll(index.declaring(Names.Kind.CLASS, alias.substring(at).replace("_", "")));
    }
    files.retainAll(new HashSet<>(declaring(member)));
    return in(
        List.copyOf(files),
        outline ->
            declares(outline, member)
                && outline.name().replace("\\", "").replace("_", "").endsWith(letters));
  }

  private List<ClassOutline> byMember(String member) {
    List<Path> files = declaring(member);
    List<ClassOutline> all =
        files.size() > MOST_DECLARERS ? List.of() : in(files, outline -> declares(outline, member));
    return all.stream()
        .filter(root -> all.stream().allMatch(other -> isOf(other, root.name()::equals)))
        .toList();
  }

  private List<Path> declaring(String member) {
    return member.startsWith("$")
        ? index.using(NameUses.Use.WRITTEN, member.substring(1))
        : index.using(NameUses.Use.DECLARED, member);
  }

  private static boolean declares(ClassOutline outline, String member) {
    return member.startsWith("$")
        ? outline.properties().containsKey(member.substring(1))
        : outline.methods().containsKey(member);
  }
}
