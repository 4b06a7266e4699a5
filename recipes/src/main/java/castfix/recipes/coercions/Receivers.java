package castfix.recipes.coercions;

import castfix.analysis.index.Callee;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Flag;
import castfix.analysis.index.Hierarchy;
import castfix.analysis.index.Location;
import castfix.analysis.index.Parameter;
import castfix.analysis.index.PropertyInfo;
import castfix.analysis.index.Signature;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Checks that every class which may receive a value treats it as the declared one does. */
record Receivers(Context context) {
  private Hierarchy hierarchy() {
    return new Hierarchy(context.index(), context.file());
  }

  /** Why the operand's conversion may not be the one that its declaration shows, or "". */
  String doubt(Node operand) {
    Node parent = operand.parent();
    if ((parent.is(NodeKind.ASSIGN) || parent.is(NodeKind.COMPOUND_ASSIGN))
        && parent.child(1) == operand
        && isPlainAssignment(parent)) {
      return ofProperty(parent);
    }
    CallView call = CallView.taking(operand);
    Callee callee = call == null ? null : context.facts().calleeOf(call.node());
    ClassInfo owner = callee == null || callee.sole() ? null : callee.owner();
    if (call == null || callee == null || owner == null) {
      return "";
    }
    Node argument = parent.is(NodeKind.ARGUMENTS) ? operand : parent;
    int position = call.arguments().indexOf(argument);
    Parameter declared = callee.signature().parameterFor(argument, position);
    return among(
        owner,
        "the method with another type for this parameter",
        heir -> {
          Hierarchy.Member<Signature> real = hierarchy().method(heir, callee.signature().name());
          Parameter other =
              real == null ? null : real.declaration().parameterFor(argument, position);
          return real != null
              && other != null
              && declared != null
              && other.type().types() == declared.type().types()
              && real.declaration().isBuiltin() == callee.signature().isBuiltin();
        });
  }

  private static boolean isPlainAssignment(Node assignment) {
    return assignment.is(NodeKind.ASSIGN) || assignment.operator() == TokenKind.COALESCE_ASSIGN;
  }

  private String ofProperty(Node assignment) {
    Hierarchy.Member<PropertyInfo> property = context.facts().propertyOf(assignment.child(0));
    if (property == null) {
      return "";
    }
    // With a set hook, the assignment's own value is the one that was given.
    boolean used = !assignment.parent().is(NodeKind.EXPRESSION_STATEMENT);
    PropertyInfo declared = property.declaration();
    if (used && declared.has(Flag.SET_HOOK)) {
      return "the property has a set hook, and the assignment's value is used unconverted";
    }
    if (family(property.owner()).stream()
            .anyMatch(member -> !hierarchy().lacksMethod(member, "__set"))
        && mayBeUnset(property.owner(), nameOf(assignment.child(0)))) {
      return "the property may be unset, and then __set() gets the value as it is";
    }
    return declared.has(Flag.PRIVATE) || declared.has(Flag.PLAIN)
        ? ""
        : among(
            property.owner(),
            "the property with a set hook",
            heir -> {
              Hierarchy.Member<PropertyInfo> real =
                  hierarchy().property(heir, nameOf(assignment.child(0)));
              return real != null
                  && real.declaration().written().types() == declared.written().types()
                  && !(used && real.declaration().has(Flag.SET_HOOK));
            });
  }

  private static String nameOf(Node access) {
    return access.child(1).text().replace("$", "");
  }

  /** Every descendant must be known, and agree. */
  private String among(ClassInfo owner, String what, Predicate<ClassInfo> agrees) {
    Location at = owner.location();
    if (at != null && !context.index().isProjectFile(at.path())) {
      return "a dependency may override " + what;
    }
    List<ClassInfo> heirs = hierarchy().descendants(owner);
    return Stream.concat(
            Stream.concat(Stream.of(owner), heirs.stream())
                .filter(context.index()::mayHaveAlias)
                .map(
                    aliased ->
                        "a class that extends an alias of "
                            + Bytes.decode(aliased.name())
                            + " may override "
                            + what),
            heirs.stream()
                .filter(agrees.negate())
                .map(heir -> Bytes.decode(heir.name()) + " may override " + what))
        .findFirst()
        .orElse("");
  }

  /**
   * Whether {@code ??} reads the expression as any other code does. It would ask {@code __isset}
   * first, and be silent about a variable, key or property that is not set.
   */
  boolean isSet(Node expression) {
    Node node = expression.unparenthesized();
    return switch (node.kind()) {
      case VARIABLE -> context.facts().isPlainAndSet(node);
      case PROPERTY, STATIC_PROPERTY ->
          context.facts().isPlainAndSet(node) && staysSet(node) && isSet(node.child(0));
      case INDEX, VARIABLE_VARIABLE -> false;
      default -> true;
    };
  }

  /** A subclass may declare the property again, without its default. */
  private boolean staysSet(Node access) {
    Hierarchy.Member<PropertyInfo> property =
        Objects.requireNonNull(context.facts().propertyOf(access));
    String name = nameOf(access);
    return !mayBeUnset(property.owner(), name)
        && (property.declaration().has(Flag.PRIVATE)
            || hierarchy().descendants(property.owner()).stream()
                .map(heir -> hierarchy().property(heir, name))
                .allMatch(real -> real != null && real.declaration().has(Flag.INITIALISED)));
  }

  private List<ClassInfo> family(ClassInfo owner) {
    return Stream.concat(Stream.of(owner), hierarchy().descendants(owner).stream()).toList();
  }

  private boolean mayBeUnset(ClassInfo owner, String name) {
    List<Path> related =
        family(owner).stream()
            .map(ClassInfo::location)
            .filter(Objects::nonNull)
            .map(Location::path)
            .toList();
    return context
        .index()
        .mayUnset(name, file -> related.contains(file) || file.equals(context.file().path()));
  }
}
