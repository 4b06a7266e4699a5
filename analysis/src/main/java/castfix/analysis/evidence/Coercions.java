package castfix.analysis.evidence;

import castfix.analysis.coercion.Coercion;
import castfix.analysis.coercion.ValueKind;
import castfix.analysis.index.Callee;
import castfix.analysis.index.TypeReader;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import java.util.Set;

/** Decides which of the kinds that a site's value can have are also likely to arrive. */
record Coercions(Value value, Coercion coercion, Set<ValueKind> kinds, Evidence evidence) {
  boolean shows(ValueKind kind) {
    // An object is evidence of a kind only where its class tells which kind it is.
    boolean undecided = kind == ValueKind.OBJECT && kinds.contains(ValueKind.STRINGABLE);
    if (!kind.isUsual() || !value.isEvidently(kind.types()) || undecided) {
      return false;
    }
    Origin origin = value.explaining(kind.types()).origin();
    Node source = evidence.sourceOf(origin);
    if (origin.input() && kind == ValueKind.TEXT) {
      return true;
    }
    // Code that works does not usually pass what is a TypeError already.
    return coercion.outcome(kind) == Coercion.TYPE_ERROR
        ? source != null && isDeclared(kind, source)
        : source == null || !dependsOnArguments(kind, source);
  }

  /** A docblock or a body describes all calls at once, and says little of this one. */
  private boolean dependsOnArguments(ValueKind kind, Node source) {
    Callee callee = evidence.facts().calleeOf(source);
    return callee != null
        && !callee.signature().isBuiltin()
        && (!covers(callee.signature().returnType())
            || (kind == ValueKind.NULL
                && new CallView(source)
                    .arguments().stream().anyMatch(argument -> argument.is(NodeKind.STRING))))
        && !new CallView(source).arguments().isEmpty();
  }

  /** Whether a type or a literal shows the kind. A built-in's text is often digits by design. */
  private boolean isDeclared(ValueKind kind, Node source) {
    return switch (source.kind()) {
      case PARAMETER ->
          covers(new TypeReader(evidence.file(), null).read(new ParameterView(source)));
      case PROPERTY, STATIC_PROPERTY -> covers(evidence.facts().typeOf(source));
      case CALL, METHOD_CALL, STATIC_CALL -> {
        Callee callee = evidence.facts().calleeOf(source);
        yield callee != null
            && covers(callee.signature().returnType())
            && !(callee.signature().isBuiltin() && kind == ValueKind.TEXT);
      }
      default -> true;
    };
  }

  /** A type says nothing of an element of its array. */
  private boolean covers(DeclaredType type) {
    return type.types() != Types.ANY && (value.isOnly(type.types()) || !type.allows(Types.ARRAY));
  }
}
