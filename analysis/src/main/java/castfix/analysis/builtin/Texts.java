package castfix.analysis.builtin;

import castfix.analysis.value.Conversions;
import castfix.analysis.value.Operators;
import castfix.analysis.value.Shape;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The results of the built-ins that make text, some of which is numeric. */
final class Texts {
  /** The letters of a date format that print digits only. A year or timestamp may have a sign. */
  private static final String DATE_DIGITS = "djNwzWmntLyBgGhHisuvI";

  private static final Pattern CONVERSION = Pattern.compile("%(0?\\d*)(?:\\.(\\d+))?([a-zA-Z%])");

  private Texts() {}

  static Value result(String rule, BuiltinCall call) {
    Value first = call.argument(0);
    return switch (rule) {
      case "date" -> date(first.constantString(), call);
      case "sprintf" -> sprintf(first.constantString(), call);
      case "trim" -> {
        Value text = Conversions.toText(first);
        boolean keeps = call.count() == 1 && text.isOnly(Types.NUMERIC_STRING);
        yield keeps
            ? Value.ofTypes(text.isOnly(Types.INT_STRING) ? text.types() : Types.NUMERIC_STRING)
            : call.declared();
      }
      case "slice" -> slice(call);
      case "number-format" -> numberFormat(call);
      case "replace" -> replaced(call, call.argument(2));
      case "replace-first" -> replaced(call, first);
      case "split" -> {
        boolean nested = call.function().name().equals("preg_split") && call.count() > 3;
        // A regex error gives false, but rarely.
        Value arrays =
            call.function().name().equals("preg_split")
                ? call.declared().doubting(Types.FALSE)
                : call.declared();
        yield nested ? arrays : arrays.withShape(Shape.listOf(Value.ofTypes(Types.STRING)));
      }
      default -> throw new IllegalArgumentException("No such rule: " + rule);
    };
  }

  private static Value slice(BuiltinCall call) {
    Value text = Conversions.toText(call.argument(0));
    if (!text.isAlways(Types.DIGITS)) {
      return call.declared();
    }
    boolean fromStart = call.argument(1).constant() instanceof Long start && start <= 0;
    boolean some =
        call.count() == 2 || (call.argument(2).constant() instanceof Long length && length > 0);
    return Value.ofTypes(Types.DIGITS | (fromStart && some ? 0 : Types.EMPTY_STRING), Types.DIGITS);
  }

  private static Value date(@Nullable String format, BuiltinCall call) {
    if (format == null) {
      return call.declared();
    }
    // Today's year has no sign.
    String digits =
        call.count() == 1 && !call.function().name().equals("format")
            ? DATE_DIGITS + "YoU"
            : DATE_DIGITS;
    Value text = Value.ofString("");
    for (int i = 0; i < format.length(); i++) {
      char letter = format.charAt(i);
      if (letter == '\\') {
        return call.declared();
      }
      int types =
          digits.indexOf(letter) >= 0
              ? Types.DIGITS
              : "YoUZ".indexOf(letter) >= 0
                  ? Types.INT_STRING
                  : Character.isLetter(letter) ? Types.STRING : 0;
      text =
          Operators.concat(
              text, types == 0 ? Value.ofString(String.valueOf(letter)) : Value.ofTypes(types));
    }
    return text.join(call.declared().without(Types.STRING));
  }

  private static Value sprintf(@Nullable String format, BuiltinCall call) {
    if (format == null) {
      return call.declared();
    }
    Value text = Value.ofString("");
    Matcher conversion = CONVERSION.matcher(format);
    int argument = 1;
    for (int at = 0; at < format.length(); ) {
      if (format.charAt(at) != '%') {
        text = Operators.concat(text, Value.ofString(format.substring(at, ++at)));
      } else if (conversion.region(at, format.length()).lookingAt()
          && !conversion.group(3).equals("%")) {
        text = Operators.concat(text, converted(conversion, call.argument(argument++)));
        at = conversion.end();
      } else {
        return call.declared();
      }
    }
    return text;
  }

  private static Value converted(Matcher conversion, Value argument) {
    int padding =
        conversion.group(1).isEmpty() || conversion.group(1).startsWith("0")
            ? 0
            : Types.OTHER_NUMERIC;
    // "%f" follows the locale, and a float may be INF or NAN.
    return switch (conversion.group(3)) {
      case "d" -> Value.ofTypes(Types.INT_STRING | padding);
      case "u" -> Value.ofTypes(Types.DIGITS | padding);
      case "F" ->
          Value.ofTypes(
              Types.NUMERIC_STRING
                  | (argument.isOnly(Types.INT | Types.FRACTION) ? 0 : Types.FUZZY_STRING),
              Types.NUMERIC_STRING);
      case "s" ->
          conversion.group().length() == 2
              ? Conversions.toText(argument)
              : Value.ofTypes(Types.STRING);
      default -> Value.ofTypes(Types.STRING);
    };
  }

  private static Value numberFormat(BuiltinCall call) {
    boolean plain =
        ".".equals(call.argument(2).constantString())
            && "".equals(call.argument(3).constantString());
    boolean finite = call.argument(0).isOnly(Types.INT | Types.FRACTION);
    return plain
        ? Value.ofTypes(Types.NUMERIC_STRING | (finite ? 0 : Types.WORDS), Types.NUMERIC_STRING)
        : call.declared();
  }

  /** The result is an array just if the subject is one. A regex error gives null, but rarely. */
  private static Value replaced(BuiltinCall call, Value subject) {
    int types =
        call.declared().types()
            & ~(subject.mayBe(Types.ARRAY) ? 0 : Types.ARRAY)
            & ~(subject.isOnly(Types.ARRAY) ? Types.STRING : 0);
    return Value.ofTypes(
        types,
        subject.isEvidently(Types.ARRAY) && !subject.isEvidently(Types.STRING)
            ? Types.ARRAY
            : Types.STRING);
  }
}
