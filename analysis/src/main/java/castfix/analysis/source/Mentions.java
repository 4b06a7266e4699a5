package castfix.analysis.source;

import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where a function or script, with the closures in it, names each variable. */
public final class Mentions {
  private static final int LONGEST_EXPRESSION = 60;

  private final Map<String, List<Node>> byName = new HashMap<>();

  private Mentions(Node scope) {
    scope.walk(
        node -> {
          if (node.is(NodeKind.VARIABLE)) {
            byName.computeIfAbsent(node.text(), name -> new ArrayList<>()).add(node);
          }
          return node == scope || !(node.is(NodeKind.FUNCTION) || node.is(NodeKind.MEMBERS));
        });
  }

  /** The VARIABLE nodes of that name, in source order. */
  public static List<Node> of(SourceFile file, Node scope, String variable) {
    return file.table(scope, Mentions.class, Mentions::new)
        .byName
        .getOrDefault(variable, List.of());
  }

  /** The first so many mentions of a VARIABLE in its own function, or none for any other node. */
  public static List<Node> first(SourceFile file, Node node, int most) {
    List<Node> all =
        node.is(NodeKind.VARIABLE) ? of(file, file.scopes().of(node), node.text()) : List.of();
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

  /** Whether the expression is short enough to be compared with others. */
  public static boolean isBrief(Node expression) {
    return expression.endToken() - expression.firstToken() <= LONGEST_EXPRESSION;
  }

  /** Whether two brief expressions are the same code, but for their layout. */
  public static boolean areSame(Node one, Node other) {
    return one.kind() == other.kind()
        && isBrief(one)
        && isBrief(other)
        && one.compactText().equals(other.compactText());
  }
}
