package castfix.recipes.coercions;

import castfix.analysis.coercion.Coercion;
import castfix.analysis.coercion.Place;
import castfix.analysis.index.Callee;
import castfix.analysis.index.Parameter;
import castfix.analysis.index.Signature;
import castfix.analysis.index.TypeReader;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Names;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Operators;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Reasons;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the implicit conversions: arguments, return values, typed properties, keys and operands.
 */
record CoercionSites(Context context) {
  private static final Set<TokenKind> ALWAYS_INT =
      EnumSet.of(
          TokenKind.PERCENT,
          TokenKind.PERCENT_ASSIGN,
          TokenKind.SHIFT_LEFT,
          TokenKind.SHIFT_LEFT_ASSIGN,
          TokenKind.SHIFT_RIGHT,
          TokenKind.SHIFT_RIGHT_ASSIGN);
  private static final Set<TokenKind> BITWISE =
      EnumSet.of(
          TokenKind.AMPERSAND,
          TokenKind.REFERENCE_AMPERSAND,
          TokenKind.AMPERSAND_ASSIGN,
          TokenKind.BAR,
          TokenKind.BAR_ASSIGN,
          TokenKind.CARET,
          TokenKind.CARET_ASSIGN);

  /** Whether the node passes a value to a declared type that converts it. */
  boolean isTyped(Node node) {
    boolean typed =
        switch (node.kind()) {
          case CALL, METHOD_CALL, STATIC_CALL, NEW -> !new CallView(node).arguments().isEmpty();
          case RETURN -> node.childCount() == 1 && returnsTyped(context.file().scopes().of(node));
          case ARROW_FUNCTION -> returnsTyped(node);
          case HOOK -> node.lastChild().kind().isExpression();
          case BINARY -> node.operator() == TokenKind.PIPE;
          case ASSIGN, COMPOUND_ASSIGN ->
              node.child(0).is(NodeKind.PROPERTY) || node.child(0).is(NodeKind.STATIC_PROPERTY);
          default -> false;
        };
    return typed && !context.file().isStrict();
  }

  /** Whether the node takes a key or an int operand, which {@code strict_types} has no say in. */
  boolean isIntegral(Node node) {
    return switch (node.kind()) {
      case INDEX, KEY_VALUE, CALL -> isKey(node);
      case BINARY, COMPOUND_ASSIGN ->
          ALWAYS_INT.contains(node.operator()) || BITWISE.contains(node.operator());
      case UNARY -> node.firstKind() == TokenKind.TILDE;
      default -> false;
    };
  }

  boolean isKey(Node node) {
    return switch (node.kind()) {
      case INDEX -> node.childCount() == 2 && mayBeFloat(node.child(1));
      case KEY_VALUE -> node.parent().is(NodeKind.ARRAY) && mayBeFloat(node.child(0));
      case CALL ->
          (CallView.namesFunction(node, "array_key_exists")
                  || CallView.namesFunction(node, "key_exists"))
              && new CallView(node).arguments().size() == 2
              && new CallView(node).isPositional()
              && mayBeFloat(node.child(1).child(0))
              && context.builtin(node) != null;
      default -> false;
    };
  }

  private static boolean mayBeFloat(Node key) {
    return !key.is(NodeKind.STRING)
        && !key.is(NodeKind.BARE_OFFSET)
        && !(key.is(NodeKind.NUMBER)
            && key.firstKind() == TokenKind.INTEGER
            && key.end() - key.start() < 10);
  }

  private static boolean returnsTyped(Node function) {
    return function.kind().isFunction() && function.find(NodeKind.TYPE) != null;
  }

  List<Node> inputs(Node node) {
    List<Node> inputs = new ArrayList<>();
    if (CallView.isCall(node)) {
      inputs.add(node);
      new CallView(node).arguments().forEach(argument -> inputs.add(CallView.valueOf(argument)));
    } else if (node.is(NodeKind.INDEX)
        || node.is(NodeKind.ARROW_FUNCTION)
        || node.is(NodeKind.HOOK)) {
      inputs.add(node.lastChild());
    } else {
      inputs.addAll(node.is(NodeKind.KEY_VALUE) ? List.of(node.child(0)) : node.children());
    }
    return inputs;
  }

  List<CoercionSite> typed(Node node) {
    if (CallView.isCall(node)) {
      return arguments(new CallView(node));
    }
    if (node.is(NodeKind.BINARY)) {
      return piped(node.child(0), node.child(1).unparenthesized());
    }
    if (node.is(NodeKind.HOOK)) {
      // The short form stores, or gives, its value as the property's type.
      DeclaredType type =
          new TypeReader(context.file(), null).read(node.parent().parent().find(NodeKind.TYPE));
      return site(node.lastChild(), type, Place.DECLARED, "the property's type " + type.text(), "");
    }
    if (node.is(NodeKind.RETURN) || node.is(NodeKind.ARROW_FUNCTION)) {
      FunctionView function =
          new FunctionView(node.is(NodeKind.RETURN) ? context.file().scopes().of(node) : node);
      DeclaredType type = new TypeReader(context.file(), null).read(function.returnType());
      // A generator's type is that of the generator itself.
      boolean skipped = type.allows(Types.OBJECT) && function.contains(NodeKind.YIELD);
      return skipped
          ? List.of()
          : site(
              node.lastChild(),
              type,
              Place.DECLARED,
              "the return type " + type.text(),
              function.returnsByReference() ? "it is returned by reference" : "");
    }
    Node target = node.child(0);
    DeclaredType type = context.facts().typeOf(target);
    String where = "the property " + type.text() + " " + Reasons.subject(target);
    if (node.is(NodeKind.ASSIGN) || node.operator() == TokenKind.COALESCE_ASSIGN) {
      return site(node.child(1), type, Place.DECLARED, where, "");
    }
    Value result =
        Operators.binary(node.operator(), context.valueOf(target), context.valueOf(node.child(1)))
            .from("comes from the operator " + node.operator().label(), node.start());
    return List.of(
        new CoercionSite(
            node,
            result,
            new Coercion(Place.DECLARED, type.types()),
            where,
            "a compound assignment has no place for a cast"));
  }

  private List<CoercionSite> site(
      Node operand, DeclaredType type, Place place, String where, String obstacle) {
    boolean converts =
        type.types() != Types.ANY && !type.isCallable() && operand.kind().isExpression();
    return converts
        ? List.of(
            new CoercionSite(
                operand,
                context.valueOf(operand),
                new Coercion(place, type.types()),
                where,
                obstacle))
        : List.of();
  }

  private List<CoercionSite> piped(Node value, Node callable) {
    String name = Literals.string(callable);
    Callee callee =
        CallView.isCall(callable)
                && new CallView(callable).arguments().size() == 1
                && new CallView(callable).isPartial()
            ? context.facts().calleeOf(callable)
            : null;
    Signature function =
        name != null
            ? context.index().builtins().function(Names.unrooted(name))
            : callee == null || !callee.sole() ? null : callee.signature();
    if (function == null || function.parameters().isEmpty()) {
      return List.of();
    }
    Parameter first = function.parameters().get(0);
    return site(
        value,
        first.type(),
        function.isBuiltin() ? Place.BUILTIN : Place.DECLARED,
        "the parameter "
            + first.type().text()
            + " $"
            + first.name()
            + " of "
            + function.name()
            + "()",
        "");
  }

  private List<CoercionSite> arguments(CallView call) {
    Callee callee = context.facts().calleeOf(call.node());
    List<CoercionSite> sites = new ArrayList<>();
    List<Node> arguments = call.arguments();
    for (int i = 0; callee != null && i < arguments.size(); i++) {
      Node argument = arguments.get(i);
      Signature signature = callee.signature();
      Parameter parameter = signature.parameterFor(argument, i);
      if (parameter == null
          || parameter.byReference()
          || (argument.is(NodeKind.SPREAD) && !parameter.variadic())) {
        continue;
      }
      String where =
          "the parameter "
              + parameter.type().text()
              + " $"
              + parameter.name()
              + " of "
              + (signature.name().isEmpty() ? "the closure" : signature.name() + "()");
      Place place = signature.isBuiltin() ? Place.BUILTIN : Place.DECLARED;
      for (CoercionSite site :
          site(CallView.valueOf(argument), parameter.type(), place, where, "")) {
        sites.add(
            argument.is(NodeKind.SPREAD)
                ? new CoercionSite(
                    site.operand(),
                    site.value().shape().elements(),
                    site.coercion(),
                    where,
                    "it is spread from an array")
                : site);
      }
    }
    return sites;
  }

  List<CoercionSite> integral(Node node) {
    if (node.is(NodeKind.CALL)) {
      Node key = node.child(1).child(0);
      return List.of(
          new CoercionSite(
              key, context.valueOf(key), Coercion.KEY, "the key for array_key_exists()", ""));
    }
    if (node.is(NodeKind.INDEX) || node.is(NodeKind.KEY_VALUE)) {
      Node key = node.child(node.is(NodeKind.INDEX) ? 1 : 0);
      Value container =
          node.is(NodeKind.INDEX) ? context.valueOf(node.child(0)) : Value.ofTypes(Types.ARRAY);
      String obstacle = isInSimpleString(node) ? "a string has no place for a cast here" : "";
      return container.mayBe(Types.ARRAY | Types.NULL)
          ? List.of(
              new CoercionSite(key, context.valueOf(key), Coercion.KEY, "an array key", obstacle))
          : List.of();
    }
    TokenKind operator = node.is(NodeKind.UNARY) ? TokenKind.TILDE : node.operator();
    // On two strings a bitwise operator converts nothing.
    boolean bytewise =
        !ALWAYS_INT.contains(operator)
            && node.children().stream()
                .allMatch(operand -> context.valueOf(operand).mayBe(Types.STRING));
    Coercion coercion =
        node.is(NodeKind.UNARY)
            ? Coercion.INVERTED
            : bytewise ? new Coercion(Place.OPERAND, Types.INT | Types.STRING) : Coercion.OPERAND;
    List<CoercionSite> sites = new ArrayList<>();
    for (Node operand : node.children()) {
      String obstacle =
          node.is(NodeKind.COMPOUND_ASSIGN) && operand == node.child(0)
              ? "a compound assignment has no place for a cast"
              : "";
      sites.add(
          new CoercionSite(
              operand,
              context.valueOf(operand),
              coercion,
              "an operand of " + operator.label(),
              obstacle));
    }
    return sites;
  }

  private static boolean isInSimpleString(Node index) {
    boolean interpolated =
        Set.of(NodeKind.INTERPOLATED_STRING, NodeKind.HEREDOC, NodeKind.SHELL_COMMAND)
            .contains(index.parent().kind());
    return interpolated
        && index.firstKind() == TokenKind.VARIABLE
        && index.tokens().kind(index.firstToken() - 1) != TokenKind.INTERPOLATION_START;
  }
}
