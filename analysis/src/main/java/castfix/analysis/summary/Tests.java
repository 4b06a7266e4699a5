package castfix.analysis.summary;

import castfix.analysis.builtin.BuiltinGuards;
import castfix.analysis.builtin.PcrePattern;
import castfix.analysis.source.Literals;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.value.Operators;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads conditions, and keeps of each tested value what passes. */
record Tests(Body body) {
  private static final int BLANK = Types.NULL | Types.FALSE | Types.EMPTY_STRING;

  /** Goes on where the condition holds, and returns the state in which it does not. */
  Locals test(Node condition) {
    Node node = condition.unparenthesized();
    if (node.is(NodeKind.UNARY) && node.firstKind() == TokenKind.NOT) {
      return body.swap(test(node.child(0)));
    }
    if (node.is(NodeKind.BINARY) && Operators.isLogical(node.operator())) {
      boolean both = Operators.isConjunction(node.operator());
      Locals decided = both ? test(node.child(0)) : body.swap(test(node.child(0)));
      Locals otherwise = test(node.child(1));
      (both ? otherwise : body.locals).join(decided);
      return otherwise;
    }
    return split(node, body.terms.tested(node));
  }

  /** The same for a condition that has been read, with the terms of its parts. */
  Locals split(Node node, Map<Node, Term> parts) {
    if (Literals.keyword(node) == Types.TRUE) {
      return body.locals.unreached();
    }
    Locals holds = body.locals.copy();
    assume(node, false, parts);
    Locals fails = body.swap(holds);
    assume(node, true, parts);
    return fails;
  }

  /** Like {@link #test}, for a subject that equals one of the labels, or for any true label. */
  Locals matches(@Nullable Term subject, List<Node> labels) {
    if (subject == null) {
      Locals matched = body.locals.unreached();
      labels.forEach(label -> matched.join(body.swap(test(label))));
      return body.swap(matched);
    }
    List<Term> values = labels.stream().map(body.terms::of).toList();
    Locals holds = body.locals.copy();
    choose(subject, values, false);
    Locals fails = body.swap(holds);
    choose(subject, values, true);
    return fails;
  }

  private void choose(Term subject, List<Term> values, boolean holds) {
    if (subject.bare() instanceof Term.Argument argument
        && values.stream().allMatch(Tests::mayBeConstant)) {
      Condition outer = body.locals.condition;
      body.locals.condition =
          new Condition(
              argument.position(), values, holds, outer, outer == null ? 1 : outer.depth() + 1);
    }
  }

  private static boolean mayBeConstant(Term term) {
    return term instanceof Term.Made made
        ? made.constant() != null
        : term instanceof Term.Global global
            ? !global.name().startsWith("$")
            : term instanceof Term.Property constant && constant.name().startsWith("::");
  }

  private void assume(Node node, boolean truth, Map<Node, Term> parts) {
    switch (node.kind()) {
      case EMPTY -> keep(node.child(0), truth ? Types.FALSY : Types.TRUTHY, parts);
      case ISSET -> {
        if (truth) {
          node.children().forEach(place -> assumeSet(place, parts));
        } else if (node.childCount() == 1) {
          keep(node.child(0), Types.NULL, parts);
        }
      }
      case INSTANCEOF -> {
        if (truth && node.child(1).is(NodeKind.NAME)) {
          String name = body.file.className(node.child(1).compactText(), node, body.owner);
          change(node.child(0), new Hint(Types.OBJECT, Types.ANY, name)::around, parts);
        }
      }
      case BINARY -> {
        compare(node, 0, truth, parts);
        compare(node, 1, truth, parts);
      }
      case CALL, METHOD_CALL, STATIC_CALL -> assumeResult(new CallView(node), truth, parts);
      default -> keep(node, truth ? Types.TRUTHY : Types.FALSY, parts);
    }
  }

  /** A value that is found among an array's keys is one that the code expects. */
  private void assumeSet(Node place, Map<Node, Term> parts) {
    keep(place, ~Types.NULL, parts);
    if (place.is(NodeKind.INDEX) && place.childCount() > 1) {
      trust(place.child(1), parts);
    }
  }

  private void compare(Node comparison, int side, boolean truth, Map<Node, Term> parts) {
    Node subject = comparison.child(side).unparenthesized();
    Term other = parts.get(comparison.child(1 - side).unparenthesized());
    Term tested = parts.get(subject);
    TokenKind operator = comparison.operator();
    boolean strict = operator == TokenKind.IDENTICAL || operator == TokenKind.NOT_IDENTICAL;
    boolean equality = strict || operator == TokenKind.EQUAL || operator == TokenKind.NOT_EQUAL;
    boolean equal = truth == (operator == TokenKind.IDENTICAL || operator == TokenKind.EQUAL);
    if (tested != null && other != null && equality && !(other instanceof Term.Made)) {
      choose(tested, List.of(other), equal);
    }
    if (tested == null || !(other instanceof Term.Made made)) {
      return;
    }
    int types = made.types();
    if (CallView.isCall(subject) && equality && (types & ~(Types.BOOL | Types.INT)) == 0) {
      boolean truthy = types == Types.TRUE || Objects.equals(made.constant(), 1L);
      assume(subject, equal == truthy, parts);
    } else if (equality && equal) {
      choose(tested, List.of(made), true);
      keep(subject, strict ? types : loosely(types), parts);
    } else if (equality) {
      choose(tested, List.of(made), false);
      if (Integer.bitCount(types) == 1 && (types & BLANK) != 0) {
        keep(subject, strict ? ~types : ~BLANK, parts);
      }
    } else if (types == Types.INT
        && truth
            == (side == 0 == (operator == TokenKind.GREATER || operator == TokenKind.GREATER_EQUAL))
        && Operators.isLoose(operator)) {
      keep(subject, ~BLANK, parts);
    }
  }

  private static int loosely(int types) {
    int numbers = Types.NUMBER | Types.NUMERIC_STRING;
    return (types & BLANK) != 0
        ? Types.FALSY
        : types == Types.TRUE
            ? Types.TRUTHY
            : (types & numbers) != 0 ? numbers | Types.BOOL : types;
  }

  private void assumeResult(CallView call, boolean truth, Map<Node, Term> parts) {
    List<Node> arguments = call.arguments();
    if (arguments.isEmpty() || !call.isPositional()) {
      return;
    }
    if (parts.get(call.node()) instanceof Term.Call check) {
      if (truth) {
        change(arguments.get(0), value -> new Term.Checked(value, check), parts);
      }
      return;
    }
    String name = CallView.isNamed(call.node()) ? BuiltinTerms.nameOf(call) : "";
    if (BuiltinGuards.testsType(name)) {
      keep(arguments.get(0), BuiltinGuards.passing(name, truth), parts);
    } else if (truth && name.equals("preg_match") && arguments.size() > 1) {
      assumeMatch(arguments.get(0), arguments.get(1), parts);
    } else if (truth
        && BuiltinGuards.vetted(name) >= 0
        && !call.node().text().contains("THOUSAND")) {
      trust(arguments.get(Math.min(BuiltinGuards.vetted(name), arguments.size() - 1)), parts);
    } else if (truth) {
      // Most built-ins answer no to an empty value.
      arguments.forEach(argument -> keep(argument, ~BLANK, parts));
    }
  }

  /** A pattern that spans its subject says what that is, wherever it came from. */
  private void assumeMatch(Node pattern, Node subject, Map<Node, Term> parts) {
    String text = Literals.string(pattern);
    PcrePattern parsed = text == null ? null : PcrePattern.of(Value.ofString(text));
    if (parsed == null) {
      trust(subject, parts);
    } else if ((parsed.subjectTypes() & Types.NUMERIC_STRING) == 0) {
      change(
          subject,
          value ->
              body.terms.made(parsed.subjectTypes(), "text that preg_match() accepts", pattern),
          parts);
    } else {
      keep(subject, (parsed.subjectTypes() | ~Types.STRING) & ~BLANK, parts);
    }
  }

  private void keep(Node subject, int types, Map<Node, Term> parts) {
    change(subject, value -> new Term.Only(value, types & Types.ANY), parts);
  }

  /** After a check that is not understood, the value's origin is no evidence of text. */
  private void trust(Node subject, Map<Node, Term> parts) {
    change(
        subject,
        value ->
            Term.either(
                new Term.Only(value, Types.ANY & ~Types.FUZZY_STRING & ~BLANK), Term.Leaf.VETTED),
        parts);
  }

  private void change(Node subject, UnaryOperator<Term> change, Map<Node, Term> parts) {
    Node node = subject.unparenthesized();
    Term value = parts.get(node);
    Node place = node.is(NodeKind.ASSIGN) ? node.child(0) : node;
    if (value != null && (place.is(NodeKind.VARIABLE) || PlaceSyntax.isStep(place))) {
      body.stores.narrow(place, change.apply(value));
    }
  }
}
