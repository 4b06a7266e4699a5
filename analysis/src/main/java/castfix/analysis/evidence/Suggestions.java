package castfix.analysis.evidence;

import castfix.analysis.builtin.Passages;
import castfix.analysis.index.Callee;
import castfix.analysis.index.Signature;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.List;

/** Tells whether a value's types suggest an affected one, where no way of one has been found. */
record Suggestions(Evidence evidence) {

  boolean suggest(Value value, int affected) {
    Origin origin = value.explaining(affected).origin();
    if (!value.isEvidently(affected) || origin.input() || (affected & Types.NUMBER) != 0) {
      return value.isEvidently(affected);
    }
    Node source = evidence.sourceOf(origin);
    if (source == null || !CallView.isCall(source)) {
      // "int|string" is how people write "a number, perhaps as a string".
      return source == null
          || !source.is(NodeKind.PARAMETER)
          || origin.amongOthers()
          || !value.isEvidently(Types.INT);
    }
    List<Node> arguments = new CallView(source).arguments();
    Signature builtin = evidence.builtin(source);
    if (builtin != null) {
      int subject = Passages.subjectOf(builtin.name());
      return subject < 0
          || subject >= arguments.size()
          || isText(evidence.facts().valueOf(arguments.get(subject)));
    }
    // A type describes all calls at once, and a constant may well ask for a number.
    Callee callee = evidence.facts().calleeOf(source);
    return callee == null
        || callee.signature().isBuiltin()
        || arguments.isEmpty()
        || (!callee.signature().returnType().text().isEmpty()
            && arguments.stream().noneMatch(Suggestions::isConstant));
  }

  /** A piece of text is evidence only if more than a docblock shows the whole to be text. */
  private boolean isText(Value whole) {
    return !whole.isUnknown() && whole.isEvidently(Types.FUZZY_STRING);
  }

  private static boolean isConstant(Node argument) {
    return argument.is(NodeKind.CONSTANT)
        || argument.is(NodeKind.CLASS_CONSTANT)
        || argument.is(NodeKind.STRING);
  }
}
