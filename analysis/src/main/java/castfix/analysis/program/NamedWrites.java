package castfix.analysis.program;

import castfix.analysis.flow.Facts;
import castfix.analysis.flow.Interpreter;
import castfix.analysis.index.ClassInfo;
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
import org.jspecify.annotations.Nullable;

/** All that the project writes to the properties of one name, on whatever object. */
record NamedWrites(Program program, Interpreter interpreter, String name) {
  /** So common a name is given something unknown somewhere. */
  private static final int MOST_FILES = 40;

  /**
   * Leaves out the objects whose class declares such a property and is not of the family. Without a
   * family, the objects are rows, whose class declares nothing.
   *
   * @param held what the property holds before
   */
  Value value(@Nullable Family family, Value held) {
    ProjectIndex index = program.index();
    Set<Path> files = new TreeSet<>(index.using(NameUses.Use.WRITTEN, name));
    // What takes a reference to a row's field is part of what the schema is trusted for.
    files.addAll(family == null ? List.of() : index.using(NameUses.Use.READ, name));
    Value written = files.size() > MOST_FILES ? Value.UNKNOWN : Value.NOTHING;
    for (Path path : files) {
      SourceFile file = written.isUnknown() ? null : index.tree(path);
      if (file == null) {
        return Value.UNKNOWN;
      }
      List<Node> writes =
          FileUses.of(file).accesses(name).stream()
              .filter(family == null ? NamedWrites::isAssigned : PlaceSyntax::mayBeWritten)
              .toList();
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
              .filter(write -> mayBeOwn(file, receivers.valueOf(write.child(0)), family))
              .toList();
      written =
          written.join(
              interpreter.written(file, own, family == null ? null : family.head, name, held));
    }
    return written;
  }

  private static boolean isAssigned(Node access) {
    return PlaceSyntax.mayBeWritten(access)
        && !access.parent().is(NodeKind.ARGUMENTS)
        && !access.parent().is(NodeKind.NAMED_ARGUMENT);
  }

  private boolean mayBeOwn(SourceFile file, Value receiver, @Nullable Family family) {
    Instance instance = receiver.instance();
    ClassInfo info =
        instance == null ? null : program.index().classInfo(file, instance.className());
    return info == null
        || (family != null && family.has(info))
        || !info.properties().containsKey(name);
  }
}
