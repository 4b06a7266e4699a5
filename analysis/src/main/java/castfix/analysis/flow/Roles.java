package castfix.analysis.flow;

import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Flag;
import castfix.analysis.index.Listed;
import castfix.analysis.index.Role;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Names;
import castfix.analysis.source.PropertyNames;
import castfix.analysis.value.Conversions;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Matches calls against the callees that have a {@link Role}, or that stand in for a cast. */
final class Roles {
  private static final Pattern HELPER_METHOD =
      Pattern.compile(
          "(?:validate|filter|sanitize|weak)?(int|float|object|string|bool|array)(?:ornull|withkey|ofclass)?");

  /** A call, or an access to a property, whose receiver has been evaluated. */
  private record Use(Scope scope, Node node) implements Listed.Subject {
    @Override
    public boolean isFunction(String name) {
      return node.is(NodeKind.CALL)
          && scope.run.file.names().candidates(Names.Kind.FUNCTION, node.child(0)).stream()
              .anyMatch(candidate -> Bytes.lower(candidate).equals(name));
    }

    @Override
    public boolean isOn(String variable) {
      Node target = node.child(0);
      String last =
          target.is(NodeKind.PROPERTY)
              ? "$" + PropertyNames.of(target)
              : target.is(NodeKind.VARIABLE) ? target.text() : "";
      return Bytes.lower(last).equals(variable);
    }

    @Override
    public boolean isOf(String className) {
      Node target = node.child(0);
      Instance receiver =
          target.is(NodeKind.NAME)
              ? scope.members.named(target)
              : scope.run.facts.valueOf(target).instance();
      return !node.is(NodeKind.CALL)
          && scope.members.lineage(receiver).stream()
              .anyMatch(name -> Bytes.lower(name).equals(className));
    }
  }

  private final Listed listed;

  Roles(Listed listed) {
    this.listed = listed;
  }

  boolean has(Role role, Scope scope, CallView call) {
    String name = listed.lists(role) ? writtenName(scope, call) : null;
    return name != null && listed.has(role, name, new Use(scope, call.node()));
  }

  private static @Nullable String writtenName(Scope scope, CallView call) {
    if (CallView.isNamed(call.node())) {
      return Bytes.lower(
          Names.shortName(
              scope.run.file.names().candidates(Names.Kind.FUNCTION, call.target()).get(0)));
    }
    return call.methodName() == null ? null : Bytes.lower(call.methodName());
  }

  /** Adds the evidence that the result is input, if it is. */
  Value withInput(Scope scope, CallView call, Value result) {
    Origin origin = Origin.at("comes from " + Calls.label(call), call.node().start());
    if (has(Role.INPUT, scope, call)
        || has(Role.STORED, scope, call)
        || has(Role.DATABASE, scope, call)) {
      return result.asInput(origin);
    }
    if (!call.arguments().isEmpty() && has(Role.CLEANER, scope, call)) {
      Origin first = scope.run.facts.valueOf(call.arguments().get(0)).origin();
      return first.input() ? result.asInput(first) : result;
    }
    return result;
  }

  /** The cast that a call of the helper, or of the project's own replacement, stands for. */
  @Nullable TokenKind conversionOf(Scope scope, CallView call) {
    String name = listed.listsConversions() ? writtenName(scope, call) : null;
    TokenKind own = name == null ? null : listed.conversion(name, new Use(scope, call.node()));
    if (own != null) {
      return own;
    }
    return call.node().is(NodeKind.STATIC_CALL)
        ? helperCast(scope, call.target(), call.methodName())
        : null;
  }

  /** The same for {@code Cast::int(...)} and {@code [Cast::class, 'int']}. */
  @Nullable TokenKind conversionOfCallable(Scope scope, Node callable) {
    if (callable.is(NodeKind.ARRAY)
        && callable.childCount() == 2
        && callable.child(0).is(NodeKind.CLASS_CONSTANT)) {
      return helperCast(scope, callable.child(0).child(0), Literals.string(callable.child(1)));
    }
    return callable.is(NodeKind.STATIC_CALL) && new CallView(callable).isPartial()
        ? conversionOf(scope, new CallView(callable))
        : null;
  }

  private static @Nullable TokenKind helperCast(
      Scope scope, Node className, @Nullable String method) {
    if (method != null && Conversions.isPartial(method) && isHelper(scope, className)) {
      return TokenKind.FLOAT_CAST;
    }
    Matcher name = HELPER_METHOD.matcher(method == null ? "" : Bytes.lower(method));
    return name.matches() && isHelper(scope, className) ? Conversions.named(name.group(1)) : null;
  }

  static boolean isHelper(Scope scope, Node className) {
    ClassInfo owner =
        className.is(NodeKind.NAME) ? scope.members.info(scope.members.named(className)) : null;
    return owner != null && owner.has(Flag.HELPER);
  }

  /** What a call that stands for a cast gives. Only the plain methods keep a known value. */
  Value result(CallView call, TokenKind cast, Value operand) {
    String method = Bytes.lower(Objects.requireNonNullElse(call.methodName(), ""));
    if (Conversions.isPartial(method)) {
      return Conversions.partly(method, operand);
    }
    boolean exact = Conversions.typeOf(cast).equals(method);
    Value result =
        Conversions.cast(
            cast, exact || operand.constant() == null ? operand : Value.ofTypes(operand.types()));
    if (method.endsWith("ofclass")) {
      return Value.ofTypes(Types.OBJECT);
    }
    return method.endsWith("ornull") ? result.join(operand.only(Types.NULL)) : result;
  }
}
