package castfix.analysis.source;

import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Finds where a function or script, with the closures in it, names a variable. */
public final class Mentions {
  private final Scopes scopes;
  private final Map<Node, Map<String, List<Node>>> byScope = new ConcurrentHashMap<>();

  Mentions(Scopes scopes) {
    this.scopes = scopes;
  }

  /** The VARIABLE nodes of that name, in source order. */
  public List<Node> of(Node scope, String variable) {
    return byScope.computeIfAbsent(scope, Mentions::variablesOf).getOrDefault(variable, List.of());
  }

  /** The first so many mentions of a VARIABLE in its own function, or none for any other node. */
  public List<Node> first(Node node, int most) {
    List<Node> all = node.is(NodeKind.VARIABLE) ? of(scopes.of(node), node.text()) : List.of();
    return all.subList(0, Math.min(most, all.size()));
  }

  /** The plain and compound assignments whose target is one of the mentions. */
  public static List<Node> assignments(List<Node> mentions) {
    return mentions.stream()
        .filter(mention -> mention.parent().child(0) == mention)
        .map(Node::parent)
        .filter(parent -> parent.is(NodeKind.ASSIGN) || parent.is(NodeKind.COMPOUND_ASSIGN))
        .toList();
  }

  private static Map<String, List<Node>> variablesOf(Node scope) {
    Map<String, List<Node>> byName = new HashMap<>();
    scope.walk(
        node -> {
          if (node.is(NodeKind.VARIABLE)) {
            byName.computeIfAbsent(node.text(), name -> new ArrayList<>()).add(node);
          }
          return node == scope || !(node.is(NodeKind.FUNCTION) || node.is(NodeKind.MEMBERS));
        });
    return byName;
  }
}
