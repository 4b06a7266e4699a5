package castfix.project.loading;

import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.DeclaredNames;
import castfix.analysis.source.Literals;
import castfix.analysis.source.SourceFile;
import castfix.analysis.source.StartGuards;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.project.Unit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * What one file does about loading, without its tree.
 *
 * @param loads in the order of the source
 * @param quiet whether its top-level code reads no request, prints nothing and stays in its unit
 * @param firstReturn the offset of the first {@code return} that may end it early
 * @param firstOwnCall the offset of the first top-level code that names its functions or classes
 */
record FileLoads(
    TopLevel.Kind kind, List<Load> loads, boolean quiet, int firstReturn, int firstOwnCall) {
  static final int NEVER = Integer.MAX_VALUE;

  /** For a file that is known to load nothing. */
  static FileLoads none(SourceFile file, Unit unit, ProjectIndex index) {
    TopLevel top = new TopLevel(file, unit, index);
    return new FileLoads(top.kind(), List.of(), top.isQuiet(), NEVER, NEVER);
  }

  static FileLoads read(SourceFile file, Unit unit, ProjectIndex index, FileTable table) {
    TopLevel top = new TopLevel(file, unit, index);
    List<Load> loads = new ArrayList<>();
    int firstReturn = NEVER;
    int firstOwnCall = NEVER;
    for (Node statement : top.statements()) {
      if (firstReturn == NEVER
          && TopLevel.runs(statement, NodeKind.RETURN)
          && !StartGuards.isGuard(file, statement)) {
        firstReturn = statement.is(NodeKind.RETURN) ? statement.end() : statement.start();
      }
      if (firstOwnCall == NEVER
          && !statement.is(NodeKind.USE)
          && TopLevel.runs(statement, node -> namesOwnCode(file, node))) {
        firstOwnCall = statement.start();
      }
      statement.walk(
          node -> {
            if (node.is(NodeKind.INCLUDE) && node.firstKind() != TokenKind.EVAL) {
              List<String> paths = new IncludePaths(index, table.top()).of(file, node.child(0));
              loads.addAll(table.loads(file.path(), paths, place(file, node, statement)));
            } else if (CallView.namesFunction(node, "spl_autoload_register")) {
              loads.add(table.autoloader(unit, place(file, node, statement)));
            }
            return true;
          });
    }
    boolean leaves = loads.stream().anyMatch(load -> !load.deferred() && load.files().isEmpty());
    return new FileLoads(
        top.kind(), List.copyOf(loads), !leaves && top.isQuiet(), firstReturn, firstOwnCall);
  }

  private static boolean namesOwnCode(SourceFile file, Node node) {
    String name =
        node.is(NodeKind.NAME) && !node.parent().is(NodeKind.EXTENDS)
            ? node.text()
            : Literals.string(node);
    return name != null
        && DeclaredNames.of(file)
            .contains(name.contains("::") ? name.substring(0, name.indexOf("::")) : name);
  }

  /** A load of no file yet, at the node. */
  private static Load place(SourceFile file, Node node, Node statement) {
    Node scope = file.scopes().outermost(node);
    return new Load(
        Load.Kind.NAMED,
        statement.end(),
        new BitSet(),
        isSure(node, statement),
        !scope.is(NodeKind.SCRIPT));
  }

  private static boolean isSure(Node node, Node statement) {
    for (Node at = node; at != statement; at = at.parent()) {
      Node parent = at.parent();
      boolean always =
          switch (parent.kind()) {
            case EXPRESSION_STATEMENT, RETURN, ASSIGN, UNARY, PARENTHESIZED -> true;
            case BLOCK, TRY -> parent.child(0) == at;
            default -> false;
          };
      if (!always) {
        return false;
      }
    }
    return true;
  }
}
