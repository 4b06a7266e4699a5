package castfix.analysis.builtin;

import castfix.analysis.value.Conversions;
import castfix.analysis.value.Operators;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Shape;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import java.util.Objects;

/** What a built-in returns, given its arguments. */
public final class BuiltinResults {
  private static final Value FALSE = Value.ofTypes(Types.FALSE, 0);

  private BuiltinResults() {}

  /** The result of a function that is called at the given offset. */
  public static Value of(BuiltinCall call, int offset) {
    String name = call.function().name();
    Value result = refined(name, call);
    String example =
        Objects.requireNonNullElse(Refinements.rule(Refinements.Aspect.EXAMPLE, name), "");
    Origin origin = Origin.at("comes from " + name + "()", offset).withExample(example);
    if (Refinements.rule(Refinements.Aspect.INPUT, name) != null) {
      return result.arrivingFrom(origin.phrase(), offset).asInput(origin);
    }
    if (result.origin().offset() >= 0 && result.mayBe(Types.FUZZY_STRING)) {
      return result;
    }
    // Text that is made from input is input.
    for (Value argument : call.values()) {
      if (argument.origin().input()
          && example.isEmpty()
          && result.mayBe(Types.FUZZY_STRING)
          && !result.isEvidently(Types.FALSE)) {
        return result.asInput(argument.origin());
      }
    }
    return result.arrivingFrom(origin.phrase(), offset).from(origin);
  }

  public static Value ofMethod(String className, BuiltinCall call) {
    return refined(Bytes.lower(className) + "::" + call.function().name(), call);
  }

  /** Whether the call may run the program's own code. */
  public static boolean mayRunCode(BuiltinCall call) {
    String rule = Refinements.rule(Refinements.Aspect.CODE, call.function().name());
    if (rule != null) {
      return rule.equals("runs");
    }
    return call.function().parameters().stream()
            .anyMatch(parameter -> parameter.type().isCallable())
        || call.values().stream().anyMatch(Value::mayHoldObject);
  }

  private static Value refined(String name, BuiltinCall call) {
    String rule = Refinements.rule(Refinements.Aspect.RESULT, name);
    if (rule == null || !call.isPositional()) {
      return call.declared();
    }
    int space = rule.indexOf(' ');
    if (space < 0) {
      return computed(rule, call);
    }
    String[] words = rule.split(" ", -1);
    int usual = Refinements.types(words[1]);
    Value listed =
        Value.ofTypes(words.length > 2 ? usual | Refinements.types(words[3]) : usual, usual);
    return rule.startsWith("is ") ? listed : withElements(call, listed);
  }

  private static Value withElements(BuiltinCall call, Value elements) {
    Shape shape = Shape.of(Value.ofTypes(Types.INT | Types.STRING, Types.INT), elements);
    return call.declared().withShape(shape);
  }

  private static Value computed(String rule, BuiltinCall call) {
    Value first = call.argument(0);
    return switch (rule) {
      case "argument" ->
          call.count() == 1
              ? elementsOf(first)
              : call.values().stream().reduce(Value.NOTHING, Value::join);
      case "element" -> elementsOf(first).join(Value.ofTypes(Types.FALSE | Types.NULL, 0));
      case "key" -> keysOf(first).join(Value.MISSING);
      case "found-key" -> keysOf(call.argument(1)).join(Value.ofTypes(Types.FALSE));
      case "keys" -> Value.ofArray(Shape.listOf(keysOf(first)));
      case "values" -> Value.ofArray(Shape.listOf(elementsOf(first)));
      case "subset" -> Value.ofArray(first.shape().reordered()).from(first.origin());
      case "merge" ->
          Value.ofArray(
              call.values().stream()
                  .map(Value::shape)
                  .reduce(Shape.EMPTY, Shape::join)
                  .reordered());
      case "map" -> withElements(call, first.isOnly(Types.NULL) ? Value.UNKNOWN : first);
      case "range" ->
          call.values().stream().allMatch(end -> end.isOnly(Types.NUMBER))
              ? withElements(call, Value.ofTypes(Types.NUMBER, Types.INT))
              : call.declared();
      case "int" -> call.count() == 1 ? Conversions.toInt(first) : call.declared();
      case "float" -> Conversions.toFloat(first);
      case "text" -> Conversions.toText(first);
      case "round" -> call.count() == 1 ? Value.ofTypes(Types.WHOLE_FLOAT) : call.declared();
      case "magnitude" ->
          Operators.binary(TokenKind.STAR, first.without(Types.OBJECT), Value.ofInt(1));
      case "power" -> Operators.binary(TokenKind.POW, first, call.argument(1));
      case "sum" ->
          Operators.binary(TokenKind.PLUS, elementsOf(first).without(Types.OBJECT), Value.ofInt(0))
              .join(Value.ofTypes(Types.INT));
      case "clock" ->
          first.isAlways(Types.TRUE)
              ? Value.ofTypes(
                  Types.NUMBER, call.function().name().equals("hrtime") ? Types.INT : Types.FLOAT)
              : call.declared().without(call.count() == 0 ? Types.NUMBER : 0);
      case "compare" ->
          Value.ofTypes(
              call.count() == 2
                  ? Types.INT
                  : call.argument(2).mayBe(Types.NULL) ? Types.INT | Types.BOOL : Types.BOOL);
      case "export" ->
          call.argument(1).isAlways(Types.TRUE) ? Value.ofTypes(Types.STRING) : call.declared();
      case "one-part" ->
          call.count()
                  < call.function().parameters().size()
                      - (call.function().name().equals("getenv") ? 1 : 0)
              ? call.declared().only(Types.ARRAY)
              : call.declared().doubting(Types.ARRAY);
      case "fails-if-asked" ->
          call.count() < call.function().parameters().size()
              ? call.declared().without(Types.FALSE)
              : call.declared();
      case "json" ->
          call.count() > 1 && call.nodes().get(1).text().contains("JSON_THROW_ON_ERROR")
              ? call.declared().doubting(Types.FALSE)
              : call.declared();
      case "url" -> url(call);
      case "filter" -> Filters.result(call, 0);
      case "filter-input" -> Filters.result(call, 1).join(Value.ofTypes(Types.NULL));
      case "unpack" -> unpacked(call, Objects.requireNonNullElse(first.constantString(), ""));
      default -> Texts.result(rule, call);
    };
  }

  /** Each part of the format starts with its code. An int that does not fit becomes a float. */
  private static Value unpacked(BuiltinCall call, String format) {
    int types = Types.INT | Types.WHOLE_FLOAT;
    for (String part : format.split("/", -1)) {
      if (part.isEmpty() || "cCsSnviIlLNVqQJPxX@fgGdeE".indexOf(part.charAt(0)) < 0) {
        return call.declared();
      }
      types |= "fgGdeE".indexOf(part.charAt(0)) < 0 ? 0 : Types.FRACTION;
    }
    return withElements(call, Value.ofTypes(types, Types.INT));
  }

  private static Value url(BuiltinCall call) {
    String component = call.constantName(1);
    if (call.count() == 1) {
      Shape parts = Shape.of(Value.ofTypes(Types.STRING), Value.ofTypes(Types.STRING | Types.INT));
      return Value.ofArray(
              parts.with(Value.ofString("port"), Value.ofTypes(Types.INT).join(Value.MISSING)))
          .join(FALSE);
    }
    int types = component.equals("PHP_URL_PORT") ? Types.INT : Types.STRING;
    return component.startsWith("PHP_URL_")
        ? Value.ofTypes(types | Types.NULL).join(FALSE)
        : call.declared();
  }

  /** Some array functions also take an object, and walk its properties. */
  private static Value elementsOf(Value array) {
    return array.mayBe(Types.OBJECT)
        ? array.unknownPart().join(array.shape().elements())
        : array.shape().elements();
  }

  private static Value keysOf(Value array) {
    return array.mayBe(Types.OBJECT)
        ? Value.ofTypes(Types.INT | Types.STRING, 0)
        : array.shape().keys();
  }
}
