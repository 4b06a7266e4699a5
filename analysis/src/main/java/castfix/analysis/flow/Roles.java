package castfix.analysis.flow;

import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Flag;
import castfix.analysis.index.Resources;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Names;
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
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Matches calls against the callees that have a {@link Role}, or that stand in for a cast. */
final class Roles {
  private static final Pattern HELPER_METHOD =
      Pattern.compile(
          "(?:validate|filter|sanitize|weak)?(int|float|object|string|bool|array)(?:ornull|withkey|ofclass)?");

  /** A callee in lower case. A function has no receiver. */
  private record Callee(String receiver, String name) {
    static Callee parse(String text) {
      String lower = Bytes.lower(Names.unrooted(text));
      int split = Math.max(lower.indexOf("::"), lower.indexOf("->"));
      return split < 0
          ? new Callee("", lower)
          : new Callee(lower.substring(0, split), lower.substring(split + 2));
    }
  }

  /** By role, then by the short name that a call is written with. */
  private final Map<Role, Map<String, List<Callee>>> callees = new EnumMap<>(Role.class);

  private final Map<Callee, TokenKind> conversions = new HashMap<>();

  Roles(AnalysisOptions options) {
    for (String line : Resources.lines(Roles.class, "inputs.txt")) {
      String[] words = line.split(" +", -1);
      for (int i = 2; i < words.length; i++) {
        add(
            words[0].equals("input") ? Role.INPUT : Role.CLEANER,
            words[1].equals("-") ? words[i] : words[1] + "::" + words[i]);
      }
    }
    options.callees().forEach((role, names) -> names.forEach(name -> add(role, name)));
    options.conversions().forEach((name, cast) -> conversions.put(Callee.parse(name), cast));
  }

  private void add(Role role, String text) {
    Callee callee = Callee.parse(text);
    callees
        .computeIfAbsent(role, unused -> new HashMap<>())
        .computeIfAbsent(Names.shortName(callee.name), unused -> new ArrayList<>())
        .add(callee);
  }

  boolean has(Role role, Scope scope, CallView call) {
    Map<String, List<Callee>> byName = callees.get(role);
    String name = byName == null ? null : writtenName(scope, call);
    return byName != null
        && name != null
        && byName.getOrDefault(name, List.of()).stream()
            .anyMatch(callee -> matches(callee, scope, call));
  }

  private static @Nullable String writtenName(Scope scope, CallView call) {
    if (CallView.isNamed(call.node())) {
      return Bytes.lower(
          Names.shortName(
              scope.run.file.names().candidates(Names.Kind.FUNCTION, call.target()).get(0)));
    }
    return call.methodName() == null ? null : Bytes.lower(call.methodName());
  }

  private static boolean matches(Callee callee, Scope scope, CallView call) {
    Node target = call.target();
    if (call.node().is(NodeKind.CALL)) {
      return callee.receiver.isEmpty()
          && scope.run.file.names().candidates(Names.Kind.FUNCTION, target).stream()
              .anyMatch(name -> Bytes.lower(name).equals(callee.name));
    }
    if (callee.receiver.startsWith("$")) {
      String last =
          target.is(NodeKind.PROPERTY)
              ? "$" + Watch.nameOf(target)
              : target.is(NodeKind.VARIABLE) ? target.text() : "";
      return Bytes.lower(last).equals(callee.receiver);
    }
    Instance receiver =
        target.is(NodeKind.NAME)
            ? scope.members.named(target)
            : scope.run.facts.valueOf(target).instance();
    return scope.members.lineage(receiver).stream()
        .anyMatch(name -> Bytes.lower(name).equals(callee.receiver));
  }

  /** Adds the evidence that the result is input, if it is. */
  Value withInput(Scope scope, CallView call, Value result) {
    Origin origin = Origin.at("comes from " + Calls.label(call), call.node().start());
    if (has(Role.INPUT, scope, call)) {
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
    if (!conversions.isEmpty()) {
      String name = writtenName(scope, call);
      for (Map.Entry<Callee, TokenKind> conversion : conversions.entrySet()) {
        if (Names.shortName(conversion.getKey().name).equals(name)
            && matches(conversion.getKey(), scope, call)) {
          return conversion.getValue();
        }
      }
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
    if ("truncate".equals(method) && isHelper(scope, className)) {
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
    if (method.equals("truncate")) {
      return Conversions.truncated(operand);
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
