package castfix.cli;

import castfix.analysis.coercion.Coercion;
import castfix.analysis.coercion.Place;
import castfix.analysis.coercion.RuleSet;
import castfix.analysis.coercion.ValueKind;
import castfix.analysis.coercion.Verdict;
import castfix.analysis.value.Conversions;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Types;
import castfix.config.Words;
import castfix.files.Json;
import castfix.files.UserError;
import castfix.lexer.TokenKind;
import castfix.recipes.Level;
import castfix.report.Format;
import castfix.report.Paint;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** {@code explain}: what PHP does with one conversion today, and what each rule set would. */
final class ExplainCommand {
  private static final List<String> CASTS =
      List.of("int", "float", "string", "bool", "array", "object");

  private record Row(RuleSet rules, String place, Verdict verdict) {}

  private final Example example;
  private final String typeName;
  private final int types;

  private ExplainCommand(String literal, String type) {
    this.example = Example.parse(literal);
    List<String> members = new ArrayList<>();
    for (String word :
        type.toLowerCase(Locale.ROOT)
            .replaceFirst("^\\((.*)\\)$", "$1")
            .replace("?", "null|")
            .split("\\|", -1)) {
      TokenKind cast = Conversions.named(word.strip());
      String name =
          cast == null || cast == TokenKind.UNSET_CAST ? word.strip() : Conversions.typeOf(cast);
      members.add(
          Words.choose(
              "type",
              name,
              Stream.concat(CASTS.stream(), Stream.of("null", "false", "true"))
                  .toArray(String[]::new),
              UserError::new));
    }
    this.typeName = String.join("|", members);
    this.types = DeclaredType.of(type, members).types();
  }

  static int run(Console console, Arguments arguments) {
    if (arguments.parameters().size() != 2) {
      throw new UserError(
          "explain takes a PHP literal and a type, as in: castfix explain '\"12abc\"' int");
    }
    String literal = arguments.parameters().get(0);
    ExplainCommand command = new ExplainCommand(literal, arguments.parameters().get(1));
    console
        .out()
        .print(
            arguments.format(Format.TEXT, Format.JSON) == Format.JSON
                ? command.json(literal)
                : command.text(literal, console.outPaint()));
    return 0;
  }

  private boolean isCast() {
    return CASTS.contains(typeName);
  }

  private List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (RuleSet rules : RuleSet.all()) {
      Place place =
          rules.covers(Place.CAST)
              ? Place.CAST
              : rules.name().equals("php81") ? Place.BUILTIN : Place.DECLARED;
      if (rules.name().equals("php80")
          || (rules.name().equals("php85")
              && example.kind() == ValueKind.NULL
              && types == Types.STRING)) {
        boolean key = rules.covers(Place.KEY);
        rows.add(
            new Row(
                rules,
                key ? "array key" : "arithmetic",
                rules.verdict(example.kind(), key ? Coercion.KEY : Coercion.OPERAND)));
        continue;
      }
      String label =
          place == Place.CAST
              ? "cast"
              : place == Place.BUILTIN
                  ? "built-in's parameter"
                  : rules.covers(place) ? "parameter" : "(!" + typeName + ")";
      // A union has no cast, so the rule set for casts changes nothing for it.
      rows.add(
          place == Place.CAST && !isCast()
              ? new Row(
                  rules,
                  "parameter",
                  rules.verdict(example.kind(), new Coercion(Place.DECLARED, types)))
              : new Row(rules, label, rules.verdict(example.kind(), new Coercion(place, types))));
    }
    return rows;
  }

  private String today(Place place) {
    Coercion coercion = new Coercion(place, types);
    String result = example.converted(coercion.outcome(example.kind()));
    return result
        + (RuleSet.named("php81").objectsTo(example.kind(), coercion)
            ? " (deprecated since PHP 8.1)"
            : "");
  }

  private String text(String literal, Paint paint) {
    StringBuilder out =
        new StringBuilder(
            paint.bold(literal + " to " + typeName) + "\n\nToday, without strict_types\n");
    if (isCast()) {
      out.append(String.format("  %-22s%s\n", "cast", Paint.safe(today(Place.CAST))));
    }
    out.append(String.format("  %-22s%s\n", "parameter", Paint.safe(today(Place.DECLARED))));
    out.append(
        String.format("  %-22s%s\n", "built-in's parameter", Paint.safe(today(Place.BUILTIN))));
    out.append(
        String.format("\n%-16s%-22s%-12s%s\n", "Rule set", "Applies to", "Verdict", "Status"));
    for (Row row : rows()) {
      Level colour =
          row.verdict == Verdict.ACCEPTED
              ? Level.SAFE
              : row.verdict == Verdict.DEPRECATED ? Level.LIKELY : Level.CERTAIN;
      out.append(
          String.format(
              "%-16s%-22s%s%s\n",
              row.rules.name(),
              row.place,
              paint.level(colour, String.format("%-12s", row.verdict)),
              row.rules.status()));
    }
    return out.toString();
  }

  private String json(String literal) {
    return Json.document(
        json ->
            Json.object(
                json,
                all -> {
                  all.writeStringField("value", literal);
                  all.writeStringField("type", typeName);
                  Json.object(
                      all,
                      "today",
                      today -> {
                        today.writeStringField("cast", isCast() ? today(Place.CAST) : null);
                        today.writeStringField("parameter", today(Place.DECLARED));
                        today.writeStringField("builtinParameter", today(Place.BUILTIN));
                      });
                  Json.object(all, "verdicts", byRuleSet(row -> row.verdict.toString()));
                  Json.object(all, "status", byRuleSet(row -> row.rules.status()));
                }));
  }

  private Json.Content byRuleSet(Function<Row, String> text) {
    return json -> {
      for (Row row : rows()) {
        json.writeStringField(row.rules.name(), text.apply(row));
      }
    };
  }
}
