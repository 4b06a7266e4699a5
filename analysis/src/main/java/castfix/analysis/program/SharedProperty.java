package castfix.analysis.program;

import castfix.analysis.flow.Interpreter;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Flag;
import castfix.analysis.index.Location;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Value;
import castfix.parser.Node;

/** Infers a property that is not private, from all the writes of its name in a closed project. */
record SharedProperty(Program program, Interpreter interpreter, Family family, String name) {
  Value value() {
    boolean shielded =
        family.members.stream()
            .map(member -> member.properties().get(name))
            .allMatch(declared -> declared == null || declared.has(Flag.PROTECTED));
    if (!family.isComplete() || program.openings().mayWrite(family, name, shielded)) {

      return Value.UNKNOWN;
    }
    PropertyValues values = new PropertyValues(interpreter, family.head, name);
    Value initial = Value.NOTHING;
    for (ClassInfo member : family.members) {
      if (member.properties().containsKey(name)) {
        initial = initial.join(initial(values, member));
      }
    }
    Value value =
        values.settled(
            initial, held -> new NamedWrites(program, interpreter, name).value(family, held));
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
}
