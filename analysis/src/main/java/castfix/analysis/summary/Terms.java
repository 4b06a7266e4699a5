package castfix.analysis.summary;

import castfix.analysis.index.ConstantInfo;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Names;
import castfix.analysis.value.NumericStrings;
import castfix.analysis.value.Operators;
import castfix.analysis.value.Shape;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns expressions into terms. */
final class Terms {

  /** How far below a condition its tested values lie. */
  private static final int TESTED_DEPTH = 4;

  private final Body body;

  /** While a condition is read: the terms of its parts. */
  private @Nullable Map<Node, Term> parts;

  private int depth;

  Terms(Body body) {
    this.body = body;
  }

  static Term.Made string(String text, int line) {
    return new Term.Made(NumericStrings.classify(text), text, "", line);
  }

  static Term.Made number(long number, int line) {
    return new Term.Made(Types.INT, number, "", line);
  }

  /** What the code calls an object: "request" for {@code $request} and {@code getRequest()}. */
  static String aliasOf(Node receiver) {
    String name =
        switch (receiver.kind()) {
          case VARIABLE -> receiver.text();
          case PROPERTY, STATIC_PROPERTY, METHOD_CALL, STATIC_CALL ->
              receiver.child(1).childCount() == 0 ? receiver.child(1).text() : "";
          case CALL -> CallView.isNamed(receiver) ? receiver.child(0).compactText() : "";
          default -> "";
        };
    String lower = Bytes.lower(name.startsWith("$") ? name.substring(1) : name);
    return CallView.isCall(receiver) && lower.startsWith("get") ? lower.substring(3) : lower;
  }

  /** Reads a condition, and returns the terms of its parts. */
  Map<Node, Term> tested(Node condition) {
    Map<Node, Term> outer = parts;
    int outerDepth = depth;
    Map<Node, Term> own = new HashMap<>(4);
    parts = own;
    depth = 0;
    of(condition);
    parts = outer;
    depth = outerDepth;
    return own;
  }

  Term of(Node node) {
    depth++;
    Term term = compute(node);
    if (parts != null && depth <= TESTED_DEPTH) {
      parts.put(node, term);
    }
    depth--;
    body.file.note(node, body.routine, term);
    return term;
  }

  /** The class that a NAME stands for, or any other expression's term. */
  Term classOf(Node node) {
    if (!node.is(NodeKind.NAME)) {
      return of(node);
    }
    return new Term.Instance(
        body.file.className(node.compactText(), node, body.owner),
        node.firstKind() != TokenKind.STATIC);
  }

  Term made(int types, String label, Node at) {
    return new Term.Made(types, null, label, body.file.line(at));
  }

  private Term compute(Node node) {
    return switch (node.kind()) {
      case VARIABLE -> body.stores.read(node);
      case INDEX, PROPERTY, STATIC_PROPERTY -> body.stores.readPlace(node);
      case STRING -> literal(Objects.requireNonNull(Literals.string(node)), node);
      case BARE_OFFSET -> literal(node.text(), node);
      case STRING_TEXT -> literal(Literals.part(node), node);
      case NUMBER -> {
        Value number = Literals.number(node);
        yield new Term.Made(number.types(), Shape.constantKey(number), "", body.file.line(node));
      }
      case CONSTANT -> constant(node);
      case CLASS_CONSTANT -> classConstant(node);
      case CALL, METHOD_CALL, STATIC_CALL, NEW -> new CallTerms(body).of(new CallView(node));
      case INTERPOLATED_STRING, HEREDOC -> new Term.Text(all(node.children()));
      case ARRAY -> array(node);
      case PARENTHESIZED, CLONE, REFERENCE -> of(node.child(0));
      case ASSIGN, REFERENCE_ASSIGN, COMPOUND_ASSIGN -> assign(node);
      case PREFIX_STEP, POSTFIX_STEP -> {
        Term number = made(Types.INT, "arithmetic", node);
        of(node.child(0));
        body.stores.write(node.child(0), number);
        yield number;
      }
      case BINARY -> binary(node);
      case TERNARY, SHORT_TERNARY -> ternary(node);
      case MATCH -> match(node);
      case CAST -> cast(node, of(node.child(0)));
      case UNARY -> unary(node, of(node.child(0)));
      case CLOSURE, ARROW_FUNCTION -> {
        body.runClosure(new FunctionView(node), List.of());
        yield made(Types.OBJECT, "a closure", node);
      }
      default -> other(node, all(node.children()));
    };
  }

  private Term other(Node node, List<Term> operands) {
    switch (node.kind()) {
      case ISSET, EMPTY, INSTANCEOF -> {
        return made(Types.BOOL, "a test", node);
      }
      case THROW, EXIT -> {
        body.leave();
        return Term.Leaf.NOTHING;
      }
      case YIELD -> {
        Term last = operands.isEmpty() ? Term.Leaf.NOTHING : operands.get(operands.size() - 1);
        Term key = operands.size() > 1 ? operands.get(0) : null;
        body.yields(
            node.firstKind() == TokenKind.YIELD_FROM
                ? last
                : new Term.Store(Term.Leaf.NOTHING, key, last));
      }
      default -> {}
    }
    return Term.Leaf.OPAQUE;
  }

  List<Term> all(List<Node> nodes) {
    Term[] terms = new Term[nodes.size()];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = of(nodes.get(i));
    }
    return List.of(terms);
  }

  private Term literal(String text, Node at) {
    return string(text, body.file.line(at));
  }

  private Term constant(Node node) {
    int keyword = Literals.keyword(node);
    if (keyword != 0) {
      return made(keyword, "", node);
    }
    String name = Names.shortName(node.compactText());
    ConstantInfo builtin = body.file.builtins.constant(name);
    if (name.equals("PHP_VERSION")) {
      return made(Types.SIGNS, name, node);
    }
    return builtin == null
        ? new Term.Global(name, body.file.line(node))
        : builtin.type().allows(Types.STRING)
            ? Term.Leaf.OPAQUE
            : made(builtin.type().types(), name, node);
  }

  private Term classConstant(Node node) {
    Term owner = classOf(node.child(0));
    if (node.child(1).firstKind() == TokenKind.CLASS) {
      return owner;
    }
    return new Term.Property(owner, "", "::" + node.child(1).text(), body.file.line(node));
  }

  private Term array(Node node) {
    Map<Object, Term> elements = new LinkedHashMap<>(2 * node.childCount());
    Term array = new Term.Items(elements, body.file.line(node));
    long next = 0;
    for (Node item : node.children()) {
      Term key = item.is(NodeKind.KEY_VALUE) ? of(item.child(0)) : null;
      Term value =
          of(item.is(NodeKind.KEY_VALUE) || item.is(NodeKind.SPREAD) ? item.lastChild() : item);
      if (item.is(NodeKind.SPREAD)) {
        array = Term.either(array, value);
      } else if (key == null) {
        elements.put(next++, value);
      } else if (key instanceof Term.Made made && made.constant() != null) {
        elements.put(Shape.keyOf(made.constant()), value);
      } else {
        array = new Term.Store(array, key, value);
      }
    }
    return array;
  }

  private Term assign(Node node) {
    Node target = node.child(0);
    if (target.is(NodeKind.VARIABLE) && node.child(1).kind().isFunction()) {
      body.closures.put(target.text(), node.child(1));
    }
    Term value = of(node.child(1));
    if (node.is(NodeKind.COMPOUND_ASSIGN)) {
      value = operate(node, of(target), value);
    }
    // A null that is assigned as it is holds a place, until the code sets the real value.
    value =
        Literals.keyword(node.child(1)) == Types.NULL
            ? Term.Leaf.VETTED
            : body.stores.documented(node, target, value);
    body.stores.write(target, body.conditional(value));
    return value;
  }

  private Term binary(Node node) {
    if (Operators.isLogical(node.operator())) {
      Locals otherwise = body.tests.test(node);
      body.locals.join(otherwise);
      return made(Types.BOOL, "a test", node);
    }
    Term left = of(node.child(0));
    boolean dead = body.locals.dead;
    Term right = of(node.child(1));
    // What follows "??" may throw without ending the path.
    body.locals.dead = dead;
    return operate(node, left, right);
  }

  private Term operate(Node node, Term left, Term right) {
    return switch (node.operator()) {
      case DOT, DOT_ASSIGN -> new Term.Text(List.of(left, right));
      case COALESCE, COALESCE_ASSIGN ->
          Term.either(new Term.Only(left, Types.ANY & ~Types.NULL), right);
      case PLUS, PLUS_ASSIGN ->
          new Term.Either(
              List.of(
                  new Term.Only(Term.either(left, right), Types.ARRAY),
                  left.bare() instanceof Term.Items || right.bare() instanceof Term.Items
                      ? Term.Leaf.NOTHING
                      : made(Types.INT, "arithmetic", node)));
      case PIPE -> Term.Leaf.OPAQUE;
      case IDENTICAL, NOT_IDENTICAL, XOR -> made(Types.BOOL, "a test", node);
      default ->
          Operators.isLoose(node.operator()) && node.operator() != TokenKind.SPACESHIP
              ? made(Types.BOOL, "a test", node)
              : made(Types.INT, "arithmetic", node);
    };
  }

  private Term ternary(Node node) {
    Locals otherwise;
    Term first;
    if (node.is(NodeKind.SHORT_TERNARY)) {
      Map<Node, Term> tested = tested(node.child(0));
      first = new Term.Only(Objects.requireNonNull(tested.get(node.child(0))), Types.TRUTHY);
      otherwise = body.tests.split(node.child(0).unparenthesized(), tested);
    } else {
      otherwise = body.tests.test(node.child(0));
      first = body.conditional(of(node.child(1)));
    }
    Locals taken = body.swap(otherwise);
    Term second = body.conditional(of(node.lastChild()));
    body.locals.join(taken);
    return Term.either(first, second);
  }

  private Term match(Node node) {
    Term subject = of(node.child(0));
    boolean onTrue = Literals.keyword(node.child(0)) == Types.TRUE;
    List<Term> results = new ArrayList<>();
    Locals after = body.locals.unreached();
    List<Node> arms = node.children(NodeKind.MATCH_ARM);
    // The default arm is tried last, wherever it stands.
    arms.sort(Comparator.comparing(arm -> arm.childCount() == 1));
    for (Node arm : arms) {
      List<Node> labels = arm.children().subList(0, arm.childCount() - 1);
      Locals otherwise =
          labels.isEmpty()
              ? body.locals.unreached()
              : body.tests.matches(onTrue ? null : subject, labels);
      results.add(body.conditional(of(arm.lastChild())));
      after.join(body.swap(otherwise));
    }
    body.locals = after;
    return new Term.Either(results);
  }

  private Term cast(Node node, Term operand) {
    return switch (node.firstKind()) {
      case STRING_CAST -> new Term.Only(operand, Types.STRING | Types.NUMBER);
      case ARRAY_CAST, OBJECT_CAST ->
          Term.either(
              new Term.Only(operand, Types.ARRAY | Types.OBJECT),
              new Term.Store(Term.Leaf.NOTHING, null, new Term.Only(operand, Types.SCALAR)));
      case INT_CAST -> made(Types.INT, "a cast", node);
      case FLOAT_CAST -> made(Types.FLOAT, "a cast", node);
      case BOOL_CAST -> made(Types.BOOL, "a cast", node);
      default -> Term.Leaf.OPAQUE;
    };
  }

  private Term unary(Node node, Term operand) {
    return switch (node.firstKind()) {
      case AT -> operand;
      case NOT -> made(Types.BOOL, "a test", node);
      default -> made(Types.INT, "arithmetic", node);
    };
  }
}
