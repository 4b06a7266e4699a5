package castfix.analysis.source;

import castfix.lexer.Bytes;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.HashSet;
import java.util.Set;

/** The functions and classes that a file declares anywhere, by their names without a namespace. */
public final class DeclaredNames {
  private final Set<String> names = new HashSet<>();

  private DeclaredNames(Node root) {
    root.walk(
        node -> {
          Node name =
              node.is(NodeKind.FUNCTION) || node.is(NodeKind.CLASS)
                  ? node.find(NodeKind.IDENTIFIER)
                  : null;
          if (name != null) {
            names.add(Bytes.lower(name.text()));
          }
          return name == null && !node.kind().isExpression();
        });
  }

  public static DeclaredNames of(SourceFile file) {
    return file.table(file.root(), DeclaredNames.class, DeclaredNames::new);
  }

  public boolean contains(String name) {
    return names.contains(Bytes.lower(Names.shortName(name)));
  }
}
