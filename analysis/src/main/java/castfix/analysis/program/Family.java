package castfix.analysis.program;

import castfix.analysis.flow.Interpreter;
import castfix.analysis.index.Callee;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Flag;
import castfix.analysis.index.Hierarchy;
import castfix.analysis.index.Location;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.Signature;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A class with those that it inherits from and those that inherit from it, in the project. */
final class Family {
  final ClassInfo head;

  /** The head and its descendants. */
  final List<ClassInfo> heirs = new ArrayList<>();

  /** The heirs and all that any of them inherits from. */
  final List<ClassInfo> members = new ArrayList<>();

  private final Hierarchy hierarchy;
  private boolean complete = true;

  Family(ProjectIndex index, SourceFile file, ClassInfo head) {
    this.head = head;
    hierarchy = new Hierarchy(index, file);
    heirs.add(head);
    heirs.addAll(hierarchy.descendants(head));
    Set<String> seen = new HashSet<>();
    members.addAll(heirs);
    for (int i = 0; i < members.size(); i++) {
      complete &= !index.mayHaveAlias(members.get(i)) && !members.get(i).has(Flag.ADAPTS_TRAITS);
      for (String key : Hierarchy.supertypes(members.get(i))) {
        ClassInfo info = index.classInfo(file, key);
        complete &= info != null;
        if (info != null && seen.add(key) && !has(info)) {
          members.add(info);
        }
      }
    }
  }

  /** Whether all its members are known, under all their names. */
  boolean isComplete() {
    return complete;
  }

  boolean has(ClassInfo info) {
    return members.stream().anyMatch(info::isSame);
  }

  /** The files of the members that are not PHP's own. */
  List<Path> files() {
    return members.stream()
        .map(ClassInfo::location)
        .filter(Objects::nonNull)
        .map(Location::path)
        .distinct()
        .toList();
  }

  /** What the method returns in any of the heirs. */
  Value results(Signature declared, Interpreter interpreter) {
    Value results = Value.NOTHING;
    for (ClassInfo heir : heirs) {
      Hierarchy.Member<Signature> method =
          interpreter.index().mayHaveAlias(heir) ? null : hierarchy.method(heir, declared.name());
      if (method == null || results.isUnknown()) {
        return Value.UNKNOWN;
      }
      Signature own = method.declaration();
      if (!own.has(Flag.ABSTRACT)) {
        results =
            results.join(
                own.returnType()
                    .admit(
                        interpreter
                            .lookups()
                            .result(hierarchy.file(), new Callee(own, method.owner(), true))));
      }
    }
    return results.types() == 0 ? Value.UNKNOWN : results;
  }
}
