package castfix.recipes.deprecations;

import castfix.analysis.source.Effects;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.source.Superglobals;
import castfix.analysis.value.Types;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Probe;
import castfix.recipes.Remedy;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Style;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A write to an element of {@code false}. */
final class FalseToArray extends Deprecation {
  FalseToArray() {
    super(
        "false-to-array",
        "php81",
        "false turned into an array by a write to an element",
        "This is deprecated since PHP 8.1. The fix makes the array first.",
        "function add(array|false $rows) {\n    $rows[] = 1;\n    return $rows;\n}",
        "function add(array|false $rows) {\n    if ($rows === false) {\n        $rows = [];\n    }\n    $rows[] = 1;\n    return $rows;\n}",
        "turning false into an array is deprecated since PHP 8.1");
  }

  @Override
  List<Node> operands(Node node, Context context) {
    boolean writes =
        node.is(NodeKind.ASSIGN)
            || node.is(NodeKind.COMPOUND_ASSIGN)
            || node.is(NodeKind.REFERENCE_ASSIGN)
            || node.is(NodeKind.PREFIX_STEP)
            || node.is(NodeKind.POSTFIX_STEP);
    List<Node> containers = new ArrayList<>(0);
    for (Node place = writes ? node.child(0) : node;
        writes && place.is(NodeKind.INDEX);
        place = place.child(0)) {
      if (PlaceSyntax.isPlace(place.child(0))
          && !place.child(0).isVariable("$this")
          && !Superglobals.isShared(place.child(0).text())) {
        containers.add(place.child(0));
      }
    }
    return containers;
  }

  @Override
  public List<Node> inputs(Node site, Context context) {
    return List.of(site.child(0));
  }

  @Override
  int affected(Node node, Node operand, Context context) {
    return Types.FALSE;
  }

  @Override
  Remedy remedy(Node node, Node container, Context context) {
    Node statement = node.parent();
    Style style = context.style();
    if (!statement.is(NodeKind.EXPRESSION_STATEMENT) || !style.hasRoomBeside(statement)) {
      return new Remedy.None("there is no place for a check before the statement");
    }
    if (!Rereading.isSafe(container, context)
        || (!container.is(NodeKind.VARIABLE)
            && !container.is(NodeKind.INDEX)
            && context.facts().propertyOf(container) == null)) {
      return new Remedy.None("the container cannot be read a second time to the same effect");
    }
    List<Node> between = new ArrayList<>(node.children().subList(1, node.childCount()));
    for (Node place = node.child(0); place != container; place = place.child(0)) {
      between.addAll(place.children().subList(1, place.childCount()));
    }
    String root = container.tokens().text(container.firstToken());
    if (!between.stream()
        .allMatch(
            part ->
                Effects.isQuiet(part)
                    ? root.equals("$this")
                        ? !part.compactText().contains(container.compactText())
                        : !part.holds(inner -> inner.isVariable(root))
                    : Rereading.isUntouchedBy(container, part, context)
                        && !statement.parent().parent().is(NodeKind.TRY))) {
      return new Remedy.None(
          "the rest of the statement may see the value before it becomes an array");
    }
    String name = container.text();
    String read =
        container.is(NodeKind.VARIABLE) && context.facts().isPlainAndSet(container)
            ? name + " === false"
            : style.call("isset", name) + " && " + name + " === false";
    return Remedy.Fix.of(
        List.of(
            Edit.statements(
                statement.start(),
                style.ifBefore(statement.start(), read, name + " = " + style.array() + ";"))));
  }

  /** The check that a fix writes leaves no false behind, though the analysis may not see that. */
  @Override
  @Nullable Finding judge(Node node, Node container, Context context) {
    Node statement = node.parent();
    Node block = statement.parent();
    for (int at =
            statement.is(NodeKind.EXPRESSION_STATEMENT) ? block.indexAt(statement.start()) - 1 : -1;
        at >= 0 && block.child(at).is(NodeKind.IF);
        at--) {
      if (block.child(at).child(0).compactText().endsWith(container.compactText() + "===false")
          && block.child(at).child(1).compactText().contains(container.compactText() + "=")) {
        return null;
      }
    }
    return super.judge(node, container, context);
  }

  @Override
  public @Nullable Probe probe(Node site, Node operand, Context context) {
    return null;
  }
}
