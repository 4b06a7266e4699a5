package castfix.analysis.program;

import castfix.analysis.source.Names;
import castfix.analysis.source.PropertyNames;
import castfix.analysis.source.SourceFile;
import castfix.lexer.Bytes;
import castfix.parser.CallView;
import castfix.parser.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The calls and the accesses to properties in a whole file, by name, from one walk. */
final class FileUses {
  private final Map<String, List<Node>> calls = new HashMap<>();
  private final Map<String, List<Node>> accesses = new HashMap<>();
  private final List<Node> creations = new ArrayList<>();

  private FileUses(Node root) {
    root.walk(
        node -> {
          switch (node.kind()) {
            case NEW -> creations.add(node);
            case CALL ->
                add(
                    calls,
                    CallView.isNamed(node)
                        ? Bytes.lower(Names.shortName(node.child(0).compactText()))
                        : null,
                    node);
            case METHOD_CALL, STATIC_CALL -> {
              String name = new CallView(node).methodName();
              add(calls, name == null ? null : Bytes.lower(name), node);
            }
            case PROPERTY, STATIC_PROPERTY -> add(accesses, PropertyNames.of(node), node);
            default -> {}
          }
          return true;
        });
  }

  static FileUses of(SourceFile file) {
    return file.table(file.root(), FileUses.class, FileUses::new);
  }

  private static void add(Map<String, List<Node>> byName, @Nullable String name, Node use) {
    if (name != null) {
      byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(use);
    }
  }

  /** Takes the short name in lower case. */
  List<Node> calls(String name) {
    return calls.getOrDefault(name, List.of());
  }

  List<Node> accesses(String property) {
    return accesses.getOrDefault(property, List.of());
  }

  List<Node> creations() {
    return creations;
  }
}
