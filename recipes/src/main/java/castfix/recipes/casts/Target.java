package castfix.recipes.casts;

import castfix.analysis.evidence.Likelihood;
import castfix.analysis.graph.Step;
import castfix.analysis.value.Elements;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Reasons;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A type that a fuzzy conversion can go to. */
enum Target {
  INT("int", TokenKind.INT_CAST, Types.FUZZY_STRING),
  FLOAT("float", TokenKind.FLOAT_CAST, Types.FUZZY_STRING),
  OBJECT("object", TokenKind.OBJECT_CAST, Types.SCALAR);

  final String type;
  final TokenKind cast;

  /** The {@link Types} whose conversion the RFC deprecates. */
  final int affected;

  Target(String type, TokenKind cast, int affected) {
    this.type = type;
    this.cast = cast;
    this.affected = affected;
  }

  static @Nullable Target of(@Nullable TokenKind cast) {
    return Arrays.stream(values()).filter(target -> target.cast == cast).findFirst().orElse(null);
  }

  /** The helper's method that converts by the strategy: "int", "validateInt". */
  String method(Strategy strategy) {
    boolean own =
        this != OBJECT
            && (strategy == Strategy.VALIDATE
                || strategy == Strategy.FILTER
                || strategy == Strategy.SANITIZE);
    return own
        ? strategy + type.substring(0, 1).toUpperCase(Locale.ROOT) + type.substring(1)
        : type;
  }

  /** The finding for a site that converts the operand, or each of its elements. */
  Finding finding(Node site, Node operand, boolean each, Supplier<Remedy> remedy, Context context) {
    Value value = each ? elementsOf(context.valueOf(operand)) : context.valueOf(operand);
    String subject = (each ? "an element of " : "") + Reasons.subject(operand);
    Level level = Level.of(value, affected);
    if (level == Level.SAFE) {
      return Finding.safe(
          site,
          "this conversion to " + type + " is not affected",
          Reasons.of(subject, operand, value, Reasons.proof(value), context));
    }
    String message =
        this == OBJECT
            ? "converting a scalar to an object invents a property named \"scalar\""
            : "converting a non-numeric string to " + type + " silently drops the text";
    if (level == Level.CERTAIN) {
      return new Finding(
          site,
          level,
          message,
          Reasons.of(subject, operand, value.explaining(affected), clause(value, level), context),
          remedy.get());
    }
    Likelihood likelihood = context.evidence().of(operand, each, value, affected);
    List<Step> way = likelihood.way();
    boolean nearby = way.isEmpty() || (way.size() == 1 && level == Level.LIKELY);
    String reason =
        nearby
            ? Reasons.of(
                subject,
                operand,
                value.explaining(affected),
                likelihood.refuted()
                    ? "gets only harmless values from the code in sight, which is no proof"
                    : clause(value, likelihood.likely() ? Level.LIKELY : Level.POSSIBLE),
                context)
            : Reasons.way(subject, way.get(0), context)
                + (this == OBJECT
                    ? " and be a scalar"
                    : likelihood.input()
                        ? " and hold text that is not numeric"
                        : way.get(0).quotes()
                            ? ", which is not numeric"
                            : ", which need not be numeric");
    return new Finding(
        site,
        likelihood.likely() ? Level.LIKELY : Level.POSSIBLE,
        message,
        reason,
        remedy.get(),
        way,
        List.of());
  }

  private static Value elementsOf(Value array) {
    Value elements =
        array.rows() != null ? Elements.read(array, Value.UNKNOWN) : array.shape().elements();
    return elements.origin().offset() < 0 ? elements.from(array.origin()) : elements;
  }

  private String clause(Value value, Level level) {
    if (this == OBJECT) {
      return Reasons.mayBe(value, affected);
    }
    String constant = value.constantString();
    if (constant != null) {
      return "is "
          + (value.origin().phrase().equals("comes from a literal")
              ? ""
              : Reasons.quote(constant) + ", which is ")
          + "not numeric";
    }
    if (level == Level.CERTAIN) {
      return "is never numeric";
    }
    if (value.only(affected).isOnly(Types.EMPTY_STRING)) {
      return "may be the empty string, which is not numeric";
    }
    if (level == Level.POSSIBLE) {
      return value.isUnknown() ? "may be anything" : "is not proved to be numeric";
    }
    String example = value.origin().example();
    return example.isEmpty()
        ? "may hold text that is not numeric"
        : "may hold text such as " + Reasons.quote(example);
  }
}
