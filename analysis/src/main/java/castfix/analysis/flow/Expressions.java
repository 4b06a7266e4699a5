package castfix.analysis.flow;

import castfix.analysis.source.Literals;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.value.Conversions;
import castfix.analysis.value.Operators;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Shape;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.CastView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Interprets expressions. An expression that is not <em>wanted</em> is interpreted for its effects
 * alone: nothing is looked up for its value, which may then be unknown.
 */
final class Expressions {
  private static final Value BOOL = Value.ofTypes(Types.BOOL);

  private static final Value NUMBER = Value.ofTypes(Types.NUMBER);
  private static final Value STRING = Value.ofTypes(Types.STRING);

  private final Scope scope;

  Expressions(Scope scope) {
    this.scope = scope;
  }

  Value eval(Node node, boolean asked) {
    scope.run.step();
    boolean wanted = isWanted(node, asked);
    if (!wanted
        && node.childCount() > 0
        && !scope.env.isExposed()
        && scope.run.canSkip(node)
        && !Calls.mayEndBlock(node)) {
      return Value.UNKNOWN;
    }
    return record(node, compute(node, wanted), wanted);
  }

  /** While a fact is exposed, any place may hold an object whose magic methods end that fact. */
  boolean isWanted(Node node, boolean asked) {
    return asked
        || scope.run.isRoot(node)
        || (scope.env.isExposed() && (PlaceSyntax.isPlace(node) || node.is(NodeKind.CONSTANT)));
  }

  Value record(Node node, Value value, boolean wanted) {
    if (!wanted) {
      return value;
    }
    Value explained =
        value.origin().offset() < 0 ? value.from(describe(node), node.start()) : value;
    // Nothing looks back at an array's items, of which there can be millions.
    boolean item = node.parent().is(NodeKind.ARRAY) || node.parent().is(NodeKind.KEY_VALUE);
    if (!item || scope.run.isRoot(node)) {
      scope.run.facts.put(node, explained);
    }
    return explained;
  }

  private static String describe(Node node) {
    return switch (node.kind()) {
      case NUMBER, STRING, ARRAY, CONSTANT, MAGIC_CONSTANT, BARE_OFFSET -> "comes from a literal";
      case INTERPOLATED_STRING, HEREDOC -> "comes from a string";
      case BINARY, COMPOUND_ASSIGN, INSTANCEOF ->
          "comes from the operator " + node.operator().label();
      case UNARY, CAST -> "comes from the operator " + node.firstKind().label();
      default -> "comes from an expression";
    };
  }

  private Value compute(Node node, boolean wanted) {
    return switch (node.kind()) {
      case VARIABLE -> scope.variables.read(node, wanted);
      case VARIABLE_VARIABLE, INDEX, PROPERTY, STATIC_PROPERTY ->
          scope.places.read(scope.places.prepare(node, wanted));
      case CALL, METHOD_CALL, STATIC_CALL, NEW -> scope.calls.call(new CallView(node), wanted);
      case CONSTANT -> wanted ? scope.members.constant(node.child(0)) : Value.UNKNOWN;
      case CLASS_CONSTANT -> scope.members.classConstant(node, wanted);
      case MAGIC_CONSTANT ->
          Value.ofTypes(node.text().equalsIgnoreCase("__LINE__") ? Types.INT : Types.STRING);
      case NUMBER -> wanted ? Literals.number(node) : NUMBER;
      case STRING ->
          wanted ? Value.ofString(Objects.requireNonNull(Literals.string(node))) : STRING;
      case BARE_OFFSET -> Value.ofString(node.text());
      case INTERPOLATED_STRING, HEREDOC -> interpolate(node, wanted);
      case SHELL_COMMAND -> shell(node);
      case ARRAY -> array(node, wanted);
      case PARENTHESIZED -> eval(node.child(0), wanted);
      case ASSIGN, REFERENCE_ASSIGN, COMPOUND_ASSIGN, PREFIX_STEP, POSTFIX_STEP ->
          scope.assignments.eval(node, wanted);
      case BINARY -> binary(node, wanted);
      case TERNARY, SHORT_TERNARY -> scope.conditions.ternary(node, wanted);
      case MATCH -> scope.conditions.match(node, wanted);
      case UNARY -> unary(node, wanted);
      case CAST -> cast(node, eval(node.child(0), wanted));
      case CLOSURE, ARROW_FUNCTION -> scope.calls.closure(node, Value.UNKNOWN, false);
      case INSTANCEOF, EMPTY -> operands(node, wanted, BOOL);
      case ISSET ->
          node.childCount() == 1
              ? operands(node, wanted, BOOL)
              : scope.perhaps(() -> operands(node, wanted, BOOL));
      case DIRECTIVE -> directive(node);
      default -> withOtherCode(node, wanted);
    };
  }

  private Value directive(Node node) {
    boolean open = node.firstKind() == TokenKind.OPEN_DIRECTIVE;
    String name = node.tokens().text(node.firstToken());
    String what = name.startsWith("@") ? name : "a directive";
    if (open) {
      scope.env.setDead(false);
      scope.variables.forgetAll(what, node);
    }
    // Its arguments need not be evaluated.
    scope.perhaps(() -> withOtherCode(node, false));
    if (open) {
      scope.variables.forgetAll(what, node);
    }
    return Value.UNKNOWN;
  }

  /** The expressions that hand control to other code. */
  private Value withOtherCode(Node node, boolean wanted) {
    Value result = Value.UNKNOWN;
    switch (node.kind()) {
      case YIELD -> node.children().forEach(child -> scope.handOut(child, false));
      case CLONE -> result = operands(node, wanted, null).only(Types.OBJECT);
      case PRINT -> result = operands(node, false, Value.ofInt(1));
      default -> operands(node, false, result);
    }
    scope.otherCodeRuns(node);
    if (node.is(NodeKind.THROW) || node.is(NodeKind.EXIT)) {
      scope.env.setDead(true);
      return Value.NOTHING;
    }
    boolean eval = node.firstKind() == TokenKind.EVAL;
    if (node.is(NodeKind.INCLUDE) && (eval || !scope.isGlobal())) {
      scope.variables.forgetAll(eval ? "eval" : "the included file", node);
    }
    return result;
  }

  /** Evaluates the node's operands. Returns the given result, or else the first operand. */
  private Value operands(Node node, boolean wanted, @Nullable Value result) {
    Value first = null;
    Node list = node.find(NodeKind.ARGUMENTS);
    for (Node child : list == null ? node.children() : list.children()) {
      Node operand = CallView.valueOf(child);
      Value value = operand.kind().isExpression() ? eval(operand, wanted) : Value.UNKNOWN;
      first = first == null ? (operand == child ? value : Value.UNKNOWN) : first;
    }
    return result != null ? result : Objects.requireNonNullElse(first, Value.UNKNOWN);
  }

  private Value cast(Node node, Value operand) {
    String proposed =
        node.firstKind() == TokenKind.NULLABLE_CAST ? new CastView(node).typeName() : "";
    TokenKind operator =
        proposed.isEmpty()
            ? node.firstKind()
            : Objects.requireNonNull(Conversions.named(proposed.substring(1).strip()));
    if (operator == TokenKind.STRING_CAST) {
      scope.mayRunMagic(operand, node);
    }
    return Conversions.cast(operator, operand)
        .join(operand.only(proposed.startsWith("?") ? Types.NULL : 0));
  }

  private Value unary(Node node, boolean wanted) {
    Value operand = eval(node.child(0), wanted);
    return switch (node.firstKind()) {
      case AT -> operand;
      case NOT -> BOOL;
      default -> Operators.unary(node.firstKind(), operand);
    };
  }

  private Value binary(Node node, boolean wanted) {
    TokenKind operator = node.operator();
    if (Operators.isLogical(operator)) {
      Env otherwise = scope.conditions.test(node);
      scope.env.join(otherwise);
      return BOOL;
    }
    Value left = eval(node.child(0), wanted);
    if (operator == TokenKind.COALESCE) {
      return left.without(Types.NULL).join(scope.perhaps(() -> eval(node.child(1), wanted)));
    }
    Value right = eval(node.child(1), wanted);
    if (operator == TokenKind.PIPE) {
      scope.otherCodeRuns(node);
      return Value.UNKNOWN;
    }
    if (operator == TokenKind.DOT || Operators.isLoose(operator)) {
      scope.mayRunMagic(left.join(right), node);
    }
    if (wanted || scope.env.isExposed() || scope.run.isRoot(node.child(0))) {
      return operate(node, readLate(node.child(0), left), right);
    }
    return Value.UNKNOWN;
  }

  /** What a BINARY or COMPOUND_ASSIGN makes of its operands' values. */
  Value operate(Node node, Value left, Value right) {
    TokenKind operator = node.operator();
    Value result = Operators.binary(operator, left, right);
    boolean doubtful =
        (operator == TokenKind.SLASH || operator == TokenKind.SLASH_ASSIGN)
            && result.constant() == null
            && !left.join(right).isEvidently(Types.FRACTION)
            && !scope.run.lookups().suggestsFraction(scope.run.file, node);
    return doubtful ? result.withEvident(Types.INT | Types.WHOLE_FLOAT) : result;
  }

  /** PHP reads a plain variable only when the operator runs, after the operands that follow it. */
  Value readLate(Node operand, Value early) {
    Node inner = operand.unparenthesized();
    Value late = inner.is(NodeKind.VARIABLE) ? scope.variables.read(inner, true) : early;
    if (scope.run.isRoot(operand)
        && !(late.equals(early) && late.origin().equals(early.origin()))) {
      scope.run.facts.put(operand, early.join(late));
      scope.run.facts.putMoving(operand);
    }
    return early.join(late);
  }

  private Value interpolate(Node string, boolean wanted) {
    Value text = Value.ofString("");
    for (Node part : string.children()) {
      if (part.is(NodeKind.STRING_TEXT)) {
        text = wanted ? Operators.concat(text, Value.ofString(Literals.part(part))) : text;
      } else {
        Value value = eval(part, wanted);
        scope.mayRunMagic(value, part);
        text = wanted ? Operators.concat(text, value) : text;
      }
    }
    // Two parts compile to a concatenation, which reads a variable late.
    boolean late =
        string.childCount() == 2
            && string.child(0).is(NodeKind.VARIABLE)
            && !string.child(1).is(NodeKind.STRING_TEXT)
            && !string.child(1).is(NodeKind.VARIABLE);
    return wanted && !late ? text : STRING;
  }

  private Value shell(Node command) {
    interpolate(command, false);
    return Value.ofTypes(Types.STRING | Types.FALSE | Types.NULL)
        .from(Origin.at("comes from a shell command", command.start()).asInput());
  }

  private Value array(Node node, boolean wanted) {
    Shape shape = Shape.EMPTY;
    long next = 0;
    for (Node item : node.children()) {
      Value key = item.is(NodeKind.KEY_VALUE) ? eval(item.child(0), wanted) : null;
      Value value = element(key == null ? item : item.child(1), wanted);
      if (!wanted && (key == null || !scope.run.isRoot(item.child(0)))) {
        continue;
      }
      if (item.is(NodeKind.SPREAD)) {
        Value objects = value.mayBe(Types.OBJECT) ? value.unknownPart() : Value.NOTHING;
        shape =
            shape.with(
                Value.ofTypes(Types.INT).join(value.shape().keys()).join(objects),
                value.shape().elements().join(objects));
        next = -1;
      } else if (key != null) {
        shape = shape.with(readLate(item.child(0), key), value);
        next = -1;
      } else {
        shape = next < 0 ? shape.withAppended(value) : shape.with(Value.ofInt(next++), value);
      }
    }
    return wanted ? Value.ofArray(shape) : Value.ofTypes(Types.ARRAY);
  }

  private Value element(Node item, boolean wanted) {
    if (item.is(NodeKind.REFERENCE)) {
      Origin cause = Origin.at("is a reference", item.start());
      scope.places.alias(scope.places.prepare(item.child(0), false), cause);
      return Value.UNKNOWN.from(cause);
    }
    if (item.is(NodeKind.SPREAD)) {
      Value spread = eval(item.child(0), wanted);
      scope.mayRunMagic(spread, item);
      return spread;
    }
    return item.is(NodeKind.HOLE) ? Value.UNKNOWN : eval(item, wanted);
  }
}
