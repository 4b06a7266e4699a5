package castfix.analysis.flow;

import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.TypeReader;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Declarations;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Infers a class's private properties and private methods' parameters, from the class's own code.
 */
record PrivateMembers(Inference inference, SourceFile file, Node declaration, int depth) {
  private static final int MOST_ROUNDS = 6;

  /** An annotation, such as an ORM's, that asks a library to write the property by reflection. */
  private static final Pattern ANNOTATION = Pattern.compile("@[A-Z\\\\]");

  Value property(ClassInfo owner, String name) {
    MemberUses uses = MemberUses.of(file, declaration);
    Value value = uses.isOpen() ? Value.UNKNOWN : initial(name);
    Map<Node, List<Node>> mentions = new LinkedHashMap<>();
    for (Node mention : uses.accesses(name)) {
      if (mayBeWritten(mention)) {
        mentions
            .computeIfAbsent(file.scopes().outermost(mention), unit -> new ArrayList<>())
            .add(mention);
      }
    }
    DeclaredType type = Objects.requireNonNull(owner.properties().get(name)).type();
    for (int round = 0; round < MOST_ROUNDS && !value.isUnknown(); round++) {
      Value next = value;
      for (Map.Entry<Node, List<Node>> method : mentions.entrySet()) {
        Watch watch = new Watch(owner, name, value);
        Run run = new Run(inference, file, method.getKey(), depth);
        run.watch(watch, method.getValue());
        run.execute(false);
        next = next.join(type.admit(watch.written()));
      }
      if (next.equals(value)) {
        // A property that the class never sets is set by something that the analysis cannot see.
        return value.isOnly(Types.NULL) ? Value.UNKNOWN : value;
      }
      value = next;
    }
    return Value.UNKNOWN.join(value);
  }

  /** What code that names no property may write to them all. */
  Value unnamedWrites(ClassInfo owner) {
    return IndirectCalls.of(file, inference.index(), declaration).mayWriteProperties()
            || inference.walks().mayWrite(file, declaration, owner)
        ? Value.UNKNOWN
        : Value.NOTHING;
  }

  private Value initial(String name) {
    for (Node group : declaration.get(NodeKind.MEMBERS).children(NodeKind.PROPERTIES)) {
      for (Node definition : group.children(NodeKind.DEFINITION)) {
        if (definition.child(0).text().equals("$" + name)) {
          if (group.find(NodeKind.ATTRIBUTE_GROUP) != null
              || ANNOTATION.matcher(Declarations.docComment(group)).find()) {
            return Value.UNKNOWN;
          }
          DeclaredType type = new TypeReader(file, declaration).read(group.find(NodeKind.TYPE));
          boolean typed = !type.text().isEmpty();
          return definition.childCount() > 1
              ? type.admit(inference.valueOf(file, definition.child(1), depth))
              : typed ? Value.NOTHING : Value.MISSING;
        }
      }
    }
    return Value.UNKNOWN;
  }

  private static boolean mayBeWritten(Node mention) {
    Node place = mention;
    while ((Places.isPlace(place.parent()) || place.parent().is(NodeKind.PARENTHESIZED))
        && place.parent().child(0) == place) {
      place = place.parent();
    }
    return switch (place.parent().kind()) {
      case BINARY,
          UNARY,
          CAST,
          TERNARY,
          SHORT_TERNARY,
          ISSET,
          EMPTY,
          INSTANCEOF,
          IF,
          ELSE_IF,
          WHILE,
          ECHO,
          INDEX,
          METHOD_CALL,
          INTERPOLATED_STRING,
          HEREDOC,
          SWITCH ->
          false;
      default -> true;
    };
  }

  Value parameter(Node method, int position) {
    FunctionView function = new FunctionView(method);
    String name = Bytes.lower(function.name());
    ParameterView parameter = function.parameters().get(position);
    MemberUses uses = MemberUses.of(file, declaration);
    if (name.startsWith("__")
        || uses.isOpen()
        || declaration.hasToken(TokenKind.TRAIT)
        || method.find(NodeKind.ATTRIBUTE_GROUP) != null) {
      return Value.UNKNOWN;
    }
    List<Node> arguments = new ArrayList<>();
    for (Node use : uses.calls(name)) {
      CallView call = new CallView(use);
      if (call.hasSpread() || call.isPartial()) {
        return Value.UNKNOWN;
      }
      Node argument = call.argument(position, parameter.variable().text().substring(1));
      Node passed = argument == null ? parameter.defaultValue() : argument;
      if (passed != null) {
        arguments.add(passed);
      }
    }
    Facts facts = Run.facts(inference, file, arguments, depth);
    Value passed = arguments.stream().map(facts::valueOf).reduce(Value::join).orElse(Value.UNKNOWN);
    return !passed.isUnknown()
            && IndirectCalls.of(file, inference.index(), declaration).mayReach(name)
        ? Value.UNKNOWN.join(passed)
        : passed;
  }
}
