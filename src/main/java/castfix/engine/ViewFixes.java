package castfix.engine;

import castfix.lexer.Blade;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Splicer;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Withdraws the fixes that are right as PHP, but that Blade's compiler would take apart. */
record ViewFixes(Parser parser, Tokens view) {
  /** The compiler splits the arguments of these at every comma, as an application's own may. */
  private static final Set<String> SPLITTING =
      Set.of("@json", "@component", "@pushif", "@elsepushif", "@pushonce", "@prependonce");

  /** Why the view cannot take the fix, or null. */
  @Nullable String obstacle(Node site, List<Edit> edits) {
    byte[] source = view.source();
    boolean addsComma =
        commas(edits.stream().map(Edit::text))
            != commas(edits.stream().map(edit -> Bytes.string(source, edit.start(), edit.end())));
    for (Node at = site; !at.is(NodeKind.SCRIPT); at = at.parent()) {
      String name = at.is(NodeKind.DIRECTIVE) ? Bytes.lower(view.text(at.firstToken())) : "";
      boolean unknown = name.startsWith("@") && !Blade.hasDirective(name.substring(1));
      if (addsComma && (unknown || SPLITTING.contains(name))) {
        return name + " may split its arguments at the comma that the fix needs";
      }
      if (unknown
          && at.parent().is(NodeKind.EXPRESSION_STATEMENT)
          && view.kind(at.firstToken() + 1) == TokenKind.WHITESPACE) {
        return name + " may be only text, which Blade prints as it stands";
      }
    }
    try {
      Tokens fixed =
          parser.parse(Bytes.of(Splicer.apply(source, 0, source.length, edits))).tokens();
      return text(fixed).equals(text(view)) ? null : "Blade would read a part of the fix as text";
    } catch (SyntaxError e) {
      return "Blade has no place for the fix here";
    }
  }

  private static long commas(Stream<String> texts) {
    return texts.flatMapToInt(String::chars).filter(c -> c == ',').count();
  }

  private static List<String> text(Tokens tokens) {
    return IntStream.range(0, tokens.count())
        .filter(i -> tokens.kind(i) == TokenKind.INLINE_HTML)
        .mapToObj(tokens::text)
        .toList();
  }
}
