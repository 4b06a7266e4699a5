package castfix.analysis.summary;

import castfix.analysis.builtin.BuiltinCall;
import castfix.analysis.builtin.BuiltinGuards;
import castfix.analysis.builtin.BuiltinResults;
import castfix.analysis.builtin.Passages;
import castfix.analysis.index.NameUses;
import castfix.analysis.index.Signature;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Names;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.parser.CallView;
import castfix.parser.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns one call of a built-in into a term, by the rules in {@code refinements.txt}. */
record BuiltinTerms(Body body, CallView call, Signature function) {
  static String nameOf(CallView call) {
    return Bytes.lower(Names.unrooted(call.target().compactText()));
  }

  Term result() {
    List<Node> nodes = call.arguments();
    String rule = Passages.of(function.name());
    if (nodes.size() > 1 && (rule.equals("map") || rule.equals("call") || rule.equals("apply"))) {
      return callback(rule, nodes);
    }
    if (nodes.size() > 2 && rule.equals("match-callback") && nodes.get(1).kind().isFunction()) {
      Term subject = body.terms.of(nodes.get(2));
      new CallTerms(body)
          .invoke(nodes.get(1), List.of(groups(body.terms.of(nodes.get(0)), subject)));
      return new Term.Derived(subject, Types.STRING);
    }
    List<Term> arguments = body.terms.all(nodes);
    int line = body.file.line(call.node());
    if (arguments.isEmpty()) {
      return rule.equals("arguments") ? parameters() : plain(function, arguments, line);
    }
    int tested =
        BuiltinGuards.testsType(function.name())
                && (BuiltinGuards.passing(function.name(), true)
                        & ~(Types.NUMBER | Types.NUMERIC_STRING))
                    == 0
            ? 0
            : BuiltinGuards.vetted(function.name());
    if (tested >= 0 && tested < arguments.size()) {
      body.routine.noteVetted(arguments.get(tested));
    }
    effects(rule, nodes, arguments);
    return switch (rule) {
      case "compact" -> compact(nodes, line);
      case "format" -> formatted(nodes, arguments, line);
      case "filter" -> filtered(nodes, arguments, line);
      default -> plain(function, arguments, line);
    };
  }

  /** The result where the arguments' terms alone decide it. */
  static Term plain(Signature function, List<Term> arguments, int line) {
    String label = function.name() + "()";
    int types = Passages.resultTypes(function);
    if ((types & (Types.STRING | Types.ARRAY)) == 0 || (types & ~Types.NUMERIC_STRING) == 0) {
      return new Term.Made(types, null, label, line);
    }
    String rule = Passages.of(function.name());
    if (rule.equals("input")) {
      return new Term.Input(label, line);
    }
    if (arguments.isEmpty()) {
      return rule.equals("numbers")
          ? new Term.Made(Types.SIGNS, null, label, line)
          : Term.Leaf.OPAQUE;
    }
    Term first = arguments.get(0);
    Term last = arguments.get(arguments.size() - 1);
    Term each = new Term.Element(first, new Term.Key(first));
    return switch (rule) {
      case "same" -> new Term.Only(first, Types.SCALAR);
      case "subset" -> first;
      case "merge" -> new Term.Either(arguments);
      case "argument" -> arguments.size() == 1 ? each : new Term.Either(arguments);
      case "element" -> each;
      case "values" -> list(each);
      case "key" -> new Term.Key(first);
      case "keys" -> list(new Term.Key(first));
      case "fill" -> list(last);
      case "flip" -> new Term.Store(Term.Leaf.NOTHING, each, new Term.Key(first));
      case "column" ->
          arguments.size() > 1 ? list(new Term.Element(each, arguments.get(1))) : Term.Leaf.OPAQUE;
      case "join" -> new Term.Derived(new Term.Element(last, new Term.Key(last)), Types.STRING);
      default ->
          rule.startsWith("from ")
              ? new Term.Derived(
                  arguments.get(
                      Math.min(Passages.subjectOf(function.name()), arguments.size() - 1)),
                  types)
              : Term.Leaf.OPAQUE;
    };
  }

  private static Term list(Term element) {
    return new Term.Store(Term.Leaf.NOTHING, null, element);
  }

  private Term callback(String rule, List<Node> nodes) {
    List<Term> rest = body.terms.all(nodes.subList(1, nodes.size()));
    Term first = rest.get(0);
    CallTerms calls = new CallTerms(body);
    if (rule.equals("map")) {
      Term key = new Term.Key(first);
      Term mapped = calls.invoke(nodes.get(0), List.of(new Term.Element(first, key)));
      return new Term.Store(Term.Leaf.NOTHING, key, mapped);
    }
    int count = first.bare() instanceof Term.Items items ? items.elements().size() : 1;
    return calls.invoke(
        nodes.get(0),
        rule.equals("call")
            ? rest
            : IntStream.range(0, count)
                .<Term>mapToObj(i -> new Term.Element(first, Terms.number(i, 0)))
                .toList());
  }

  private Term groups(Term pattern, Term subject) {
    return pattern.bare() instanceof Term.Made made && made.constant() instanceof String text
        ? new Term.Groups(text, subject, made.line())
        : Term.Leaf.OPAQUE;
  }

  /** What the call does to variables and constants. */
  private void effects(String rule, List<Node> nodes, List<Term> arguments) {
    Term first = arguments.get(0);
    switch (rule) {
      case "extract" -> body.stores.extract(first);
      case "define" -> {
        if (first instanceof Term.Made made
            && made.constant() instanceof String name
            && arguments.size() > 1) {
          body.stores.define(name, arguments.get(1), call.node());
        }
      }
      case "push" ->
          body.stores.write(
              nodes.get(0),
              new Term.Store(first, null, new Term.Either(arguments.subList(1, arguments.size()))));
      case "subset", "element", "key" -> {}
      default -> {
        for (int i = 0; i < Math.min(nodes.size(), function.parameters().size()); i++) {
          if (function.parameters().get(i).byReference()) {
            body.stores.write(nodes.get(i), output(rule, arguments));
          }
        }
      }
    }
  }

  private Term output(String rule, List<Term> arguments) {
    return switch (rule) {
      case "match" -> groups(arguments.get(0), arguments.get(1));
      case "parse" -> new Term.Derived(arguments.get(0), Types.ARRAY);
      default -> Term.Leaf.OPAQUE;
    };
  }

  private Term parameters() {
    Map<Object, Term> elements = new LinkedHashMap<>();
    for (int i = 0; i < body.routine.slots().size(); i++) {
      elements.put((long) i, new Term.Argument(i));
    }
    return Term.either(new Term.Items(elements, body.file.line(call.node())), Term.Leaf.OPAQUE);
  }

  private Term compact(List<Node> nodes, int line) {
    Map<Object, Term> elements = new LinkedHashMap<>();
    for (Node node : nodes) {
      String name = Literals.string(node);
      if (name != null) {
        elements.put(name, body.stores.read("$" + name, node));
      }
    }
    return new Term.Items(elements, line);
  }

  /** The built-in's own rule tells from the literals among its arguments what text it makes. */
  private Value evaluated(List<Node> nodes, List<Term> arguments) {
    List<Value> values =
        arguments.stream()
            .map(
                term ->
                    term instanceof Term.Made made && made.constant() instanceof String text
                        ? Value.ofString(text)
                        : Value.UNKNOWN)
            .toList();
    return BuiltinResults.of(new BuiltinCall(function, nodes, values), 0);
  }

  private Term formatted(List<Node> nodes, List<Term> arguments, int line) {
    Value text = evaluated(nodes, arguments);
    int types = text.evident();
    boolean decided = (types & Types.WORDS) == 0 || (types & Types.NUMERIC_STRING) == 0;
    if (arguments.get(0) instanceof Term.Made made
        && made.constant() instanceof String format
        && NameUses.mayBeQuery(format)) {
      List<Term> parts = new ArrayList<>();
      for (String part : format.split("%(?:\\d\\$)?[sd]", -1)) {
        parts.addAll(List.of(Term.Leaf.OPAQUE, Terms.string(part, line)));
      }
      return new Term.Text(parts.subList(1, parts.size()));
    }
    return decided ? new Term.Made(types, null, function.name() + "()", line) : Term.Leaf.OPAQUE;
  }

  private Term filtered(List<Node> nodes, List<Term> arguments, int line) {
    Value result = evaluated(nodes, arguments);
    if (!result.mayBe(Types.FUZZY_STRING)) {
      return new Term.Made(result.types(), null, function.name() + "()", line);
    }
    return function.name().equals("filter_input")
        ? new Term.Input("filter_input()", line)
        : result.isUnknown() ? Term.Leaf.OPAQUE : new Term.Derived(arguments.get(0), Types.STRING);
  }
}
