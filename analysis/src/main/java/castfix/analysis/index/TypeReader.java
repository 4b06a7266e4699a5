package castfix.analysis.index;

import castfix.analysis.source.Docblock;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.Declarations;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads type declarations, as they resolve within one class or outside any. */
public record TypeReader(SourceFile file, @Nullable Node enclosingClass) {
  public DeclaredType read(@Nullable Node type) {
    return read(type, false);
  }

  /** A default of null makes the type nullable. */
  public DeclaredType read(ParameterView parameter) {
    Node fallback = parameter.defaultValue();
    return read(parameter.type(), fallback != null && Literals.keyword(fallback) == Types.NULL);
  }

  private DeclaredType read(@Nullable Node type, boolean nullable) {
    if (type == null) {
      return DeclaredType.NONE;
    }
    List<String> members = new ArrayList<>();
    if (nullable || type.firstKind() == TokenKind.QUESTION) {
      members.add("null");
    }
    for (Node member : type.children()) {
      Node name = member.is(NodeKind.INTERSECTION) ? member.child(0) : member;
      String text = name.compactText();
      String key = DeclaredType.isKeyword(text) ? text : ClassKeys.of(file, name, enclosingClass);
      members.add(key == null ? "object" : key);
    }
    return DeclaredType.of(type.compactText(), members);
  }

  /** The type after a tag of the node's docblock. A variable's name picks among several tags. */
  public Value documented(Node node, String tag, String variable) {
    return Docblock.type(
        Declarations.docComment(node),
        tag,
        variable,
        name -> {
          if (name.matches("(?i)self|static|\\$this")) {
            return enclosingClass == null || enclosingClass.hasToken(TokenKind.TRAIT)
                ? null
                : ClassKeys.of(file, enclosingClass);
          }
          return file.names().candidates(Names.Kind.CLASS, name, node).get(0);
        });
  }
}
