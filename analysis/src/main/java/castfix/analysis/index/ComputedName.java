package castfix.analysis.index;

import castfix.analysis.source.Literals;
import castfix.analysis.source.SourceFile;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What is known of a name that {@code define()} is given: how it starts and how it ends. */
public record ComputedName(String start, String end, boolean whole) {
  public static final ComputedName ANY = new ComputedName("", "", false);

  public static ComputedName of(SourceFile file, Node expression) {
    List<Optional<String>> parts = new ArrayList<>();
    expression.walk(
        node -> {
          boolean joins =
              node.is(NodeKind.PARENTHESIZED)
                  || node.is(NodeKind.INTERPOLATED_STRING)
                  || (node.is(NodeKind.BINARY) && node.operator() == TokenKind.DOT);
          if (!joins) {
            parts.add(Optional.ofNullable(text(file, node)));
          }
          return joins;
        });
    int first = parts.indexOf(Optional.<String>empty());
    return first < 0
        ? new ComputedName(joined(parts), "", true)
        : new ComputedName(
            joined(parts.subList(0, first)),
            joined(parts.subList(parts.lastIndexOf(Optional.<String>empty()), parts.size())),
            false);
  }

  private static @Nullable String text(SourceFile file, Node part) {
    if (part.is(NodeKind.MAGIC_CONSTANT) && part.text().equalsIgnoreCase("__NAMESPACE__")) {
      return file.names().regionOf(part).namespace();
    }
    return part.is(NodeKind.STRING_TEXT) ? Literals.part(part) : Literals.string(part);
  }

  private static String joined(List<Optional<String>> parts) {
    return parts.stream().flatMap(Optional::stream).collect(Collectors.joining());
  }

  public boolean mayBe(String name) {
    return Bytes.lower(name).startsWith(Bytes.lower(start))
        && Bytes.lower(name).endsWith(Bytes.lower(end));
  }
}
