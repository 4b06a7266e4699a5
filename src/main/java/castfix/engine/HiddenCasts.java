package castfix.engine;

import castfix.files.Notice;
import castfix.lexer.Lines;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.project.InputFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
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

  /** In a view: a bound attribute of a tag that a package compiles, such as Livewire's. */
  private static final Pattern BOUND =
      Pattern.compile(
          "<[\\w-]+:[\\w.:-]+\\s(?:[^<>]|[=-]>)*?(?<=\\s):[\\w-]+=\"[^\"]*\"(?:[^<>]|[=-]>)*+");

  private HiddenCasts() {}

  static @Nullable Notice in(InputFile input, Tokens tokens) {
    List<Integer> offsets = new ArrayList<>();
    for (int i = 0; tokens.has(TokenKind.INLINE_HTML) && i < tokens.count(); i++) {
      if (tokens.kind(i) == TokenKind.INLINE_HTML && tokens.isView()) {
        collectInView(tokens, i, offsets);
      } else if (tokens.kind(i) == TokenKind.INLINE_HTML) {
        collect(tokens.text(i), tokens.start(i), offsets);
      }
    }
    if (offsets.isEmpty()) {
      return null;
    }
    Lines lines = new Lines(tokens.source());
    String count = offsets.size() == 1 ? "1 cast" : offsets.size() + " casts";
    String where =
        tokens.isView()
            ? " in a tag or directive that Blade itself does not have"
            : " in template syntax or after a short open tag";
    return new Notice(
        input.shownName(),
        lines.line(offsets.get(0)),
        lines.column(offsets.get(0)),
        count + where + " could not be checked, since castfix reads only PHP and Blade");
  }

  private static void collectInView(Tokens tokens, int html, List<Integer> offsets) {
    String text = tokens.text(html);
    if (!CAST.matcher(text).find()) {
      return;
    }
    Consumer<MatchResult> add =
        part ->
            CAST.matcher(part.group())
                .results()
                .forEach(cast -> offsets.add(tokens.start(html) + part.start() + cast.start()));
    BOUND.matcher(text).results().forEach(add);
    if (html > 1 && tokens.kind(html - 2) == TokenKind.OPEN_DIRECTIVE) {
      Pattern.compile("^[ \\t]*\\(.*").matcher(text).results().forEach(add);
    }
  }

  /** Only what is marked as code counts. */
  private static void collect(String html, int offset, List<Integer> offsets) {
    if (!html.contains("{{")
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
      if (Set.of("{{", "{!!", "@php", "<?").contains(last)) {
        offsets.add(offset + cast.start());
      }
    }
  }
}
