package castfix.engine;

import castfix.config.FileSettings;
import castfix.config.Words;
import castfix.files.Notice;
import castfix.lexer.Bytes;
import castfix.lexer.Lines;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.recipes.RecipeInfo;
import castfix.recipes.all.Recipes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file's {@code @castfix-ignore} comments. */
final class Suppressions {
  private static final String TAG = "@castfix-ignore";
  private static final Pattern DIRECTIVE =
      Pattern.compile(TAG + "(-file)?(?![\\w-])[ \\t]*(\\w[\\w,-]*?(?=--\\}\\}|[^\\w,-]|$)|)");

  /** The line is 0 for the whole file, and no rules means all. */
  private record Directive(int offset, int line, List<String> rules) {}

  private final Map<Integer, List<Directive>> byLine = new TreeMap<>();
  private final Set<Directive> used = new HashSet<>();
  private final Lines lines;

  Suppressions(Tokens tokens, Lines lines) {
    this.lines = lines;
    for (int i = mayOccurIn(tokens) ? 0 : tokens.count(); i < tokens.count(); i++) {
      Matcher directive = tokens.kind(i).isComment() ? DIRECTIVE.matcher(tokens.text(i)) : null;
      while (directive != null && directive.find()) {
        int line = directive.group(1) != null ? 0 : governedLine(tokens, i);
        byLine
            .computeIfAbsent(line, unused -> new ArrayList<>())
            .add(
                new Directive(
                    tokens.start(i) + directive.start(), line, rules(directive.group(2))));
      }
    }
  }

  static boolean mayOccurIn(Tokens tokens) {
    return Bytes.contains(tokens.source(), TAG);
  }

  /** The comment that ignores one recipe. The reason cannot end the comment, nor PHP. */
  static String directive(String recipe, String reason) {
    String text =
        reason
            .replaceAll("[\\x00-\\x1f]", " ")
            .replace("*/", "* /")
            .replace("?>", "? >")
            .replace("}}", "} }")
            .replace("@", "(at)")
            .strip();
    return TAG + " " + recipe + (text.isEmpty() ? "" : " " + text);
  }

  /** Its own line if there is code on it, and otherwise the next line that has some. */
  private int governedLine(Tokens tokens, int comment) {
    int line = lines.line(tokens.start(comment));
    int before = tokens.significantBefore(comment);
    int after = tokens.significantFrom(comment);
    if (tokens.isView() && tokens.text(comment).startsWith("{{--")) {
      while (before >= 0 && tokens.kind(before) == TokenKind.INLINE_HTML) {
        before = tokens.significantBefore(before);
      }
      while (tokens.kind(after) == TokenKind.INLINE_HTML) {
        after = tokens.significantFrom(after + 1);
      }
      return before >= 0 && lines.line(tokens.start(before)) == line
          ? line
          : lines.line(tokens.start(after));
    }
    boolean ownBlock =
        tokens.kind(after) == TokenKind.CLOSE_TAG
            && (before < 0
                || tokens.kind(before) == TokenKind.INLINE_HTML
                || tokens.kind(before) == TokenKind.CLOSE_TAG);
    if (ownBlock) {
      while (tokens.kind(after) == TokenKind.CLOSE_TAG
          || tokens.kind(after) == TokenKind.INLINE_HTML) {
        after = tokens.significantFrom(after + 1);
      }
      return lines.line(tokens.start(after));
    }
    boolean trails =
        before >= 0
            && tokens.kind(before) != TokenKind.INLINE_HTML
            && lines.line(tokens.end(before) - 1) == line;
    return trails ? line : lines.line(tokens.start(after));
  }

  /**
   * The first word names rules if it is, or nearly is, the name of one. Otherwise it starts the
   * reason.
   */
  private static List<String> rules(String word) {
    List<String> words =
        Arrays.stream(word.split(",", -1)).filter(part -> !part.isEmpty()).toList();
    boolean named =
        !words.isEmpty()
            && Words.distance(words.get(0), Words.nearest(words.get(0), Recipes.rules()))
                <= (word.contains("-") ? 2 : 0);
    return named ? words : List.of();
  }

  boolean ignores(Site site) {
    RecipeInfo recipe = site.recipe().info();
    boolean ignored = false;
    for (int line :
        byLine.isEmpty()
            ? List.<Integer>of()
            : List.of(0, lines.line(site.finding().node().start()))) {
      for (Directive directive : byLine.getOrDefault(line, List.of())) {
        if (directive.rules.isEmpty()
            || directive.rules.contains(recipe.name())
            || Recipes.isInSet(recipe, directive.rules)) {
          used.add(directive);
          ignored = true;
        }
      }
    }
    return ignored;
  }

  /** The comments that ignored nothing, but for those whose recipes did not run. */
  List<Notice> unused(String path, FileSettings settings) {
    List<Notice> notices = new ArrayList<>();
    for (Directive directive : byLine.values().stream().flatMap(List::stream).toList()) {
      String typo =
          directive.rules.stream()
              .filter(rule -> !Recipes.rules().contains(rule))
              .findFirst()
              .orElse(null);
      boolean ran =
          directive.rules.isEmpty()
              ? Recipes.DEFAULT_RULES.stream().allMatch(settings::isOn)
              : directive.rules.stream().allMatch(settings::isOn);
      if (typo != null || (ran && !used.contains(directive))) {
        String problem =
            typo != null
                ? Words.unknown("recipe", typo, Recipes.rules())
                : "there is nothing to ignore";
        notices.add(
            new Notice(
                path,
                lines.line(directive.offset),
                lines.column(directive.offset),
                "unused " + TAG + (directive.line == 0 ? "-file: " : ": ") + problem));
      }
    }
    return notices;
  }
}
