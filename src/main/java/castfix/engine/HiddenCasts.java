package castfix.engine;

import castfix.files.Notice;
import castfix.lexer.Lines;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.placement.Helper;
import castfix.project.InputFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Counts the casts in text that is not PHP to castfix, but that a template engine or PHP may run.
 */
final class HiddenCasts {
  private static final Pattern CAST =
      Pattern.compile(
          "(?i)\\([ \\t]*(?:int|integer|float|double|object)[ \\t]*\\)|\\b(?:intval|floatval|doubleval|settype)\\s*\\(");
  private static final Pattern BOUNDARY =
      Pattern.compile(
          "\\{\\{--|--\\}\\}|\\{\\{|\\}\\}|\\{!!|!!\\}|@php\\b|@endphp\\b|<\\?(?!xml)|\\?>");

  private HiddenCasts() {}

  static @Nullable Notice in(InputFile input, Tokens tokens) {
    boolean blade = Helper.isBlade(input.path());
    List<Integer> offsets = new ArrayList<>();
    for (int i = 0; tokens.has(TokenKind.INLINE_HTML) && i < tokens.count(); i++) {
      if (tokens.kind(i) == TokenKind.INLINE_HTML) {
        collect(tokens.text(i), tokens.start(i), blade, offsets);
      }
    }
    if (offsets.isEmpty()) {
      return null;
    }
    Lines lines = new Lines(tokens.source());
    String count = offsets.size() == 1 ? "1 cast" : offsets.size() + " casts";
    String where = blade ? " in Blade syntax" : " in template syntax or after a short open tag";
    return new Notice(
        input.shownName(),
        lines.line(offsets.get(0)),
        lines.column(offsets.get(0)),
        count + where + " could not be checked, since castfix reads only PHP");
  }

  /**
   * In Blade any directive takes PHP, so all but its comments count. Elsewhere only marked code
   * does.
   */
  private static void collect(String html, int offset, boolean blade, List<Integer> offsets) {
    if (!blade
        && !html.contains("{{")
        && !html.contains("<?")
        && !html.contains("@php")
        && !html.contains("{!!")) {
      return;
    }
    Matcher cast = CAST.matcher(html);
    Matcher boundary = BOUNDARY.matcher(html);
    boolean more = boundary.find();
    String last = "}}";
    while (cast.find()) {
      for (; more && boundary.start() < cast.start(); more = boundary.find()) {
        last = last.equals("{{--") && !boundary.group().equals("--}}") ? last : boundary.group();
      }
      if (blade ? !last.equals("{{--") : Set.of("{{", "{!!", "@php", "<?").contains(last)) {
        offsets.add(offset + cast.start());
      }
    }
  }
}
