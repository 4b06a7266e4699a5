package castfix.analysis.flow;

import castfix.analysis.source.SourceFile;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The places in a class's body that may reach its members, from one walk. */
final class MemberUses {
  /** The key for a member whose name is computed. */
  private static final String ANY = "";

  private final Map<String, List<Node>> properties = new HashMap<>();
  private final Map<String, List<Node>> calls = new HashMap<>();
  private final StringBuilder strings = new StringBuilder();
  private boolean open;
  private boolean makesCallables;

  private MemberUses(Node declaration) {
    declaration.get(NodeKind.MEMBERS).walk(this::visit);
  }

  static MemberUses of(SourceFile file, Node declaration) {
    return file.table(declaration, MemberUses.class, MemberUses::new);
  }

  private boolean visit(Node node) {
    switch (node.kind()) {
      case PROPERTY, STATIC_PROPERTY -> add(properties, Watch.nameOf(node), node);
      case METHOD_CALL, STATIC_CALL -> {
        String name = new CallView(node).methodName();
        add(calls, name == null ? null : Bytes.lower(name), node);
      }
      case STRING -> strings.append(Bytes.lower(node.text()));
      case MAGIC_CONSTANT ->
          makesCallables |=
              node.parent().is(NodeKind.ARRAY)
                  && Set.of("__function__", "__method__").contains(Bytes.lower(node.text()));
      case ARRAY ->
          makesCallables |=
              node.childCount() == 2
                  && !node.child(1).is(NodeKind.STRING)
                  && mayBeOwnClass(node.child(0));
      default -> open |= opensClass(node);
    }
    return true;
  }

  private static void add(Map<String, List<Node>> byName, @Nullable String name, Node use) {
    byName.computeIfAbsent(name == null ? ANY : name, unused -> new ArrayList<>()).add(use);
  }

  private static boolean opensClass(Node node) {
    return switch (node.kind()) {
      case TRAIT_USE, INCLUDE -> true;
      case CLONE -> node.child(0).is(NodeKind.ARGUMENTS);
      case FOREACH ->
          Assignments.takesReference(node.child(1)) && node.child(0).isVariable("$this");
      case CALL ->
          node.child(1).childCount() > 0
              && node.child(1).child(0).isVariable("$this")
              && Bytes.lower(node.child(0).text()).contains("array_walk");
      default -> false;
    };
  }

  private static boolean mayBeOwnClass(Node node) {
    return switch (node.kind()) {
      case VARIABLE -> node.isVariable("$this");
      case STRING -> Bytes.lower(node.text()).matches(".(self|static).");
      case CLASS_CONSTANT -> node.lastKind() == TokenKind.CLASS;
      case MAGIC_CONSTANT, CALL, NEW -> true;
      default -> false;
    };
  }

  /** Whether code that is not in the class's body, or that names no member, may reach them all. */
  boolean isOpen() {
    return open;
  }

  /** The accesses that may be to the property, in source order. */
  List<Node> accesses(String property) {
    return Stream.of(property, ANY)
        .flatMap(name -> properties.getOrDefault(name, List.of()).stream())
        .sorted(Comparator.comparingInt(Node::start))
        .toList();
  }

  /** Whether the method, named in lower case, may also be called through a computed name. */
  boolean mayBeCalledIndirectly(String method) {
    return makesCallables || calls.containsKey(ANY) || strings.indexOf(method) >= 0;
  }

  List<Node> calls(String method) {
    return calls.getOrDefault(method, List.of());
  }
}
