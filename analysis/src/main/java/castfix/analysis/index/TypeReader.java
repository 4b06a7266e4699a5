package castfix.analysis.index;

import castfix.analysis.source.Literals;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Types;
import castfix.lexer.TokenKind;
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
}
