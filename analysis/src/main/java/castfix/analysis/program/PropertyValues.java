package castfix.analysis.program;

import castfix.analysis.flow.Interpreter;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.TypeReader;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.Declarations;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Works out all that a property holds, from its first values and its writes. */
record PropertyValues(Interpreter interpreter, ClassInfo owner, String name) {
  private static final int MOST_ROUNDS = 6;

  /** An annotation, such as an ORM's, that asks a library to write the property by reflection. */
  private static final Pattern ANNOTATION = Pattern.compile("@[A-Z\\\\]");

  /** Takes what the writes store, given what the property holds. */
  Value settled(Value initial, UnaryOperator<Value> writes) {
    DeclaredType type = Objects.requireNonNull(owner.properties().get(name)).type();
    Value value = initial;
    for (int round = 0; round < MOST_ROUNDS && !value.isUnknown(); round++) {
      Value next = value.join(type.admit(writes.apply(value)));
      if (next.equals(value)) {
        // A property that the code never sets is set by something that the analysis cannot see.
        return value.isOnly(Types.NULL) ? Value.UNKNOWN : value;
      }
      value = next;
    }
    return Value.UNKNOWN.join(value);
  }

  /** What a class that declares the property gives it at the start. */
  Value initial(SourceFile file, Node declaration) {
    Node members = declaration.get(NodeKind.MEMBERS);
    for (Node group : members.children(NodeKind.PROPERTIES)) {
      for (Node definition : group.children(NodeKind.DEFINITION)) {
        if (definition.child(0).text().equals("$" + name)) {
          if (isOpen(group)) {
            return Value.UNKNOWN;
          }
          DeclaredType type = new TypeReader(file, declaration).read(group.find(NodeKind.TYPE));
          return definition.childCount() > 1
              ? type.admit(interpreter.valueOf(file, definition.child(1)))
              : type.text().isEmpty() ? Value.MISSING : Value.NOTHING;
        }
      }
    }
    for (Node method : members.children(NodeKind.METHOD)) {
      List<ParameterView> parameters = new FunctionView(method).parameters();
      for (int i = 0; i < parameters.size(); i++) {
        ParameterView parameter = parameters.get(i);
        if (parameter.promoted()
            && parameter.variable().isVariable("$" + name)
            && !parameter.byReference()
            && !isOpen(parameter.node())) {
          Value passed = interpreter.lookups().parameter(file, method, i);
          return passed.isUnknown()
              ? passed
              : new TypeReader(file, declaration).read(parameter).admit(passed).join(Value.MISSING);
        }
      }
    }
    return Value.UNKNOWN;
  }

  private static boolean isOpen(Node property) {
    return property.find(NodeKind.ATTRIBUTE_GROUP) != null
        || property.find(NodeKind.HOOKS) != null
        || ANNOTATION.matcher(Declarations.docComment(property)).find();
  }
}
