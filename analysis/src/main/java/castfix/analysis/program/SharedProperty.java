package castfix.analysis.program;

import castfix.analysis.flow.Facts;
import castfix.analysis.flow.Interpreter;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Flag;
import castfix.analysis.index.Location;
import castfix.analysis.index.NameUses;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Infers a property that is not private, from all the writes of its name in a closed project. */
record SharedProperty(Program program, Interpreter interpreter, Family family, String name) {
  private static final int MOST_FILES = 40;

  Value value() {
    ProjectIndex index = program.index();
    Set<Path> files = new TreeSet<>(index.using(NameUses.Use.WRITTEN, name));
    files.addAll(index.using(NameUses.Use.READ, name));
    boolean shielded =
        family.members.stream()
            .map(member -> member.properties().get(name))
            .allMatch(declared -> declared == null || declared.has(Flag.PROTECTED));
    if (!family.isComplete()
        || files.size() > MOST_FILES
        || program.openings().mayWrite(family, name, shielded)) {
      return Value.UNKNOWN;
    }
    PropertyValues values = new PropertyValues(interpreter, family.head, name);
    Value initial = Value.NOTHING;
    for (ClassInfo member : family.members) {
      if (member.properties().containsKey(name)) {
        initial = initial.join(initial(values, member));
      }
    }
    Value value = values.settled(initial, held -> written(files, held));
    return value.isUnknown() || family.members.stream().anyMatch(this::isWalked)
        ? Value.UNKNOWN
        : value;
  }

  private Value initial(PropertyValues values, ClassInfo member) {
    Location at = member.location();
    SourceFile file =
        at == null || !program.index().isProjectFile(at.path())
            ? null
            : program.index().tree(at.path());
    Node declaration = at == null || file == null ? null : at.find(file);
    return file == null || declaration == null ? Value.UNKNOWN : values.initial(file, declaration);
  }

  private boolean isWalked(ClassInfo member) {
    Location at = member.location();
    SourceFile file = at == null ? null : program.index().tree(at.path());
    return at != null && (file == null || interpreter.lookups().hasUnnamedWrites(file, member));
  }

  private Value written(Set<Path> files, Value held) {
    Value written = Value.NOTHING;
    for (Path path : files) {
      SourceFile file = written.isUnknown() ? null : program.index().tree(path);
      if (file == null) {
        return Value.UNKNOWN;
      }
      List<Node> writes =
          FileUses.of(file).accesses(name).stream().filter(PlaceSyntax::mayBeWritten).toList();
      Facts receivers =
          program
              .declared()
              .facts(
                  file,
                  writes.stream()
                      .filter(write -> write.is(NodeKind.PROPERTY))
                      .map(write -> write.child(0))
                      .toList());
      List<Node> own =
          writes.stream()
              .filter(write -> mayBeOwn(file, receivers.valueOf(write.child(0))))
              .toList();
      written = written.join(interpreter.written(file, own, family.head, name, held));
    }
    return written;
  }

  /** A class that declares the property itself passes no write on. */
  private boolean mayBeOwn(SourceFile file, Value receiver) {
    Instance instance = receiver.instance();
    ClassInfo info =
        instance == null ? null : program.index().classInfo(file, instance.className());
    return info == null || family.has(info) || !info.properties().containsKey(name);
  }
}
