package castfix.analysis.program;

import castfix.analysis.source.PropertyNames;
import castfix.analysis.source.SourceFile;
import castfix.lexer.Bytes;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The places in a class's body that may reach its members, from one walk. */
final class MemberUses {
  /** The key for a property whose name is computed. */
  private static final String ANY = "";

  private final Map<String, List<Node>> properties = new HashMap<>();
  private final Map<String, List<Node>> calls = new HashMap<>();
  private boolean open;

  private MemberUses(Node declaration) {
    declaration.get(NodeKind.MEMBERS).walk(this::visit);
  }

  static MemberUses of(SourceFile file, Node declaration) {
    return file.table(declaration, MemberUses.class, MemberUses::new);
  }

  private boolean visit(Node node) {
    switch (node.kind()) {
      case PROPERTY, STATIC_PROPERTY -> add(properties, PropertyNames.of(node), node);
      case METHOD_CALL, STATIC_CALL -> {
        String name = new CallView(node).methodName();
        if (name != null) {
          add(calls, Bytes.lower(name), node);
        }
      }
      default -> open |= node.is(NodeKind.TRAIT_USE) || node.is(NodeKind.INCLUDE);
    }
    return true;
  }

  private static void add(Map<String, List<Node>> byName, @Nullable String name, Node use) {
    byName.computeIfAbsent(name == null ? ANY : name, unused -> new ArrayList<>()).add(use);
  }

  /** Whether code that is not in the class's body may reach them all. */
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

  List<Node> calls(String method) {
    return calls.getOrDefault(method, List.of());
  }
}
