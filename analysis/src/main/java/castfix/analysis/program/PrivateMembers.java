package castfix.analysis.program;

import castfix.analysis.flow.Interpreter;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.List;

/**
 * Infers a class's private properties and private methods' parameters, from the class's own code.
 */
record PrivateMembers(Interpreter interpreter, SourceFile file, Node declaration) {

  Value property(ClassInfo owner, String name) {
    MemberUses uses = MemberUses.of(file, declaration);
    List<Node> writes = uses.accesses(name).stream().filter(PlaceSyntax::mayBeWritten).toList();
    PropertyValues values = new PropertyValues(interpreter, owner, name);
    return uses.isOpen()
        ? Value.UNKNOWN
        : values.settled(
            values.initial(file, declaration),
            held -> interpreter.written(file, writes, owner, name, held));
  }

  Value parameter(Node method, int position) {
    String name = Bytes.lower(new FunctionView(method).name());
    MemberUses uses = MemberUses.of(file, declaration);
    if (name.startsWith("__")
        || uses.isOpen()
        || declaration.hasToken(TokenKind.TRAIT)
        || method.find(NodeKind.ATTRIBUTE_GROUP) != null
        || uses.calls(name).isEmpty()) {
      return Value.UNKNOWN;
    }
    Value passed = new Passed(interpreter, file, method, position).by(file, uses.calls(name));
    return !passed.isUnknown()
            && IndirectCalls.of(file, interpreter.index(), declaration).mayReach(name)
        ? Value.UNKNOWN.join(passed)
        : passed;
  }
}
