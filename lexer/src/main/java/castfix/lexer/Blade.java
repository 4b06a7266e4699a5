package castfix.lexer;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the PHP in a Blade view, in the order of Laravel's compiler: {@code @verbatim} and
 * {@code @php} blocks, then comments, then PHP's own tags, and in the text between those the
 * components, directives and echoes.
 */
public final class Blade {
  private static final Pattern VERBATIM = Pattern.compile("(?s)(?<!@)@verbatim.*?@endverbatim");
  private static final Pattern PHP_BLOCK = Pattern.compile("(?s)(?<!@)@php.*?@endphp");
  private static final Pattern COMMENT = Pattern.compile("(?s)\\{\\{--.*?--\\}\\}");
  private static final Pattern DIRECTIVE = Pattern.compile("@(@?\\w+(?:::\\w+)?)");
  private static final Pattern CLOSING_TAG = Pattern.compile("</\\s*x[-:]([\\w:.-]*)\\s*>");
  private static final Pattern ASSIGNMENT =
      Pattern.compile("\\$\\w+[^\"=<>!]*(?:=(?![=>])|\\+\\+|--)|(?:\\+\\+|--)\\$");
  private static final Pattern ENDING = Pattern.compile("(?i)\\B@end(\\w+)");

  /** What stands for each byte of a raw block, and of a comment, while the rest is read. */
  private static final char RAW = '\2';

  private static final char REMARK = '\1';

  private final byte[] view;
  private final String source;
  private final Predicate<Tokens> parses;
  private final TreeMap<Integer, Integer> phpBlocks = new TreeMap<>();
  private final TreeMap<Integer, Integer> comments = new TreeMap<>();
  private final String text;
  private final ViewTokens out;

  /** The application's own directives that have an end. */
  private final Set<String> paired = new HashSet<>();

  private boolean guesses;
  private boolean beforeFirstCase;
  private int escapedUpTo;

  /**
   * Reads a view.
   *
   * @param flat whether to give up on how its blocks nest
   * @param parses whether the tokens of an unknown directive's call are PHP
   */
  public Blade(byte[] view, Dialect dialect, boolean flat, Predicate<Tokens> parses) {
    this.view = view;
    this.source = Bytes.string(view);
    this.parses = parses;
    String masked = withoutVerbatim(dialect);
    this.text = mask(mask(masked, PHP_BLOCK, RAW, phpBlocks), COMMENT, REMARK, comments);
    this.out = new ViewTokens(asCode(text), dialect, flat);
    ENDING.matcher(text).results().forEach(end -> paired.add(Bytes.lower(end.group(1))));
    Tokens php = Tokens.scan(Bytes.of(asCode(text)), dialect);
    for (int i = 0; i < php.count() - 1; i++) {
      if (php.kind(i) == TokenKind.INLINE_HTML) {
        html(php.end(i), false);
      } else {
        out.upTo(php.end(i), php.kind(i));
      }
    }
    out.empty(TokenKind.EOF);
  }

  public static boolean isView(Path file) {
    return file.toString().endsWith(".blade.php");
  }

  /** Whether Blade itself has the directive, which is named in lower case. */
  public static boolean hasDirective(String name) {
    return Directive.named(name) != null;
  }

  public Tokens tokens() {
    return new Tokens(view, out.list, true);
  }

  /** Whether the view has blocks that only the application can know the nesting of. */
  public boolean hasGuessed() {
    return guesses;
  }

  private static String mask(
      String text, Pattern pattern, char filler, Map<Integer, Integer> found) {
    char[] chars = text.toCharArray();
    Matcher match = pattern.matcher(text);
    while (match.find()) {
      Arrays.fill(chars, match.start(), match.end(), filler);
      found.put(match.start(), match.end());
    }
    return new String(chars);
  }

  /** PHP's own tags run in a verbatim block too. */
  private String withoutVerbatim(Dialect dialect) {
    char[] chars = source.toCharArray();
    for (MatchResult block : VERBATIM.matcher(source).results().toList()) {
      Tokens tokens = Tokens.scan(Bytes.of(block.group()), dialect);
      for (int i = 0; i < tokens.count(); i++) {
        if (tokens.kind(i) == TokenKind.INLINE_HTML) {
          Arrays.fill(chars, block.start() + tokens.start(i), block.start() + tokens.end(i), RAW);
        }
      }
    }
    return new String(chars);
  }

  /** Blade removes its comments from code too, so there they are comments of PHP's. */
  private String asCode(String masked) {
    StringBuilder code = new StringBuilder(masked);
    comments.forEach(
        (start, end) -> code.replace(start, end, "/*" + " ".repeat(end - start - 4) + "*/"));
    return code.toString();
  }

  /** Reads on up to the offset. In a component's tag, few words are directives. */
  private void html(int limit, boolean inTag) {
    int at = out.list.end();
    while (at < limit) {
      int next =
          switch (text.charAt(at)) {
            case REMARK, RAW -> masked(at, limit);
            case '{' -> echo(at, limit);
            case '@' -> directive(at, limit, inTag);
            case '<' -> inTag ? at : tag(at, limit);
            default -> at;
          };
      at = Math.max(next, at + 1);
    }
    textUpTo(limit);
  }

  /** Between {@code @switch} and its first case, PHP's tag is still open. */
  private void textUpTo(int offset) {
    boolean blank =
        beforeFirstCase
            && text.substring(out.list.end(), Math.max(offset, out.list.end())).isBlank();
    out.upTo(offset, blank ? TokenKind.WHITESPACE : TokenKind.INLINE_HTML);
  }

  private int masked(int at, int limit) {
    Integer end = text.charAt(at) == REMARK ? comments.get(at) : phpBlocks.get(at);
    if (end == null || end > limit) {
      return at;
    }
    textUpTo(at);
    if (text.charAt(at) == REMARK) {
      out.upTo(end, TokenKind.COMMENT);
    } else {
      out.upTo(at + "@php".length(), TokenKind.OPEN_TAG);
      out.code(source.substring(out.list.end(), end - "@endphp".length()));
      out.upTo(end, TokenKind.CLOSE_TAG);
    }
    return end;
  }

  /** An echo ends at the first closing mark, even inside a string. */
  private int echo(int at, int limit) {
    String close =
        text.startsWith("{!!", at)
            ? "!!}"
            : text.startsWith("{{{", at) && find("}}}", at, limit) >= 0 ? "}}}" : "}}";
    boolean opens =
        close.length() == 3
            || (text.startsWith("{{", at)
                && !(text.startsWith("{!!", at + 1) && find("!!}", at, limit) >= 0));
    int start = at + close.length();
    int end = opens ? find(close, start + 1, limit) : -1;
    if (end < 0) {
      return at;
    }
    if (at > 0 && text.charAt(at - 1) == '@') {
      // Directives and raw echoes have been compiled by the time that Blade sees the escape.
      escapedUpTo = end;
      return close.equals("!!}") ? end : start;
    }
    if (at < escapedUpTo && !close.equals("!!}")) {
      return at;
    }
    if (!text.substring(start, end).isBlank()) {
      textUpTo(at);
      out.expression(start, end, end + close.length());
    }
    return end + close.length();
  }

  private int find(String mark, int from, int limit) {
    int found = text.indexOf(mark, from);
    return found >= 0 && found + mark.length() <= limit ? found : -1;
  }

  private int directive(int at, int limit, boolean inTag) {
    Matcher word = DIRECTIVE.matcher(text).region(at, limit);
    if (followsWord(at) || !word.lookingAt()) {
      return at;
    }
    String name = Bytes.lower(word.group(1));
    if (name.startsWith("@") || (inTag && !name.equals("class") && !name.equals("style"))) {
      return word.end();
    }
    Directive form = Objects.requireNonNullElseGet(Directive.named(name), () -> guess(name));
    boolean known = Directive.named(name) != null && form != Directive.ASSIGNS;
    int end = form.takesArguments() ? argumentsEnd(word.end(), limit) : word.end();
    String arguments = text.substring(word.end(), end);
    if (!known
        && (arguments.contains("{{")
            || arguments.contains("{!!")
            || !parses.test(out.scan("f" + arguments.replace(REMARK, ' ') + ";")))) {
      end = word.end();
    }
    textUpTo(at);
    out.directive(form, word.end(), end);
    beforeFirstCase = form == Directive.SWITCH;
    // Blade drops the parentheses after a directive that takes none.
    out.upTo(known && !form.takesArguments() ? argumentsEnd(end, limit) : end, TokenKind.COMMENT);
    return Math.max(end, out.list.end());
  }

  private boolean followsWord(int at) {
    int before = at - 1;
    while (before >= 0 && text.charAt(before) == REMARK) {
      before--;
    }
    return before >= 0 && text.charAt(before) < 0x80 && Bytes.isLabelPart(text.charAt(before));
  }

  /** {@code Blade::if('x')} gives an application @x, @unlessx, @elsex and @endx. */
  private Directive guess(String name) {
    guesses = true;
    if (paired.contains(name) || paired.contains(name.replaceFirst("^unless", ""))) {
      return Directive.BINDS;
    }
    if (paired.contains(name.replaceFirst("^else", ""))) {
      return Directive.ELSE_BINDS;
    }
    return name.matches("end.+") ? Directive.END_BINDS : Directive.ASSIGNS;
  }

  /** The offset after the parentheses that follow, or the given one if none do. */
  private int argumentsEnd(int from, int limit) {
    int open = from;
    while (open < limit && Bytes.isBlank(text.charAt(open))) {
      open++;
    }
    // Most arguments are short, so the text is scanned in growing pieces.
    for (int size = 256; text.startsWith("(", open); size *= 8) {
      int stop = (int) Math.min(limit, (long) open + size);
      Tokens tokens = out.scan(text.substring(open, stop).replace(REMARK, ' '));
      int depth = 0;
      for (int i = 1; i < tokens.count(); i++) {
        depth +=
            tokens.kind(i) == TokenKind.LPAREN ? 1 : tokens.kind(i) == TokenKind.RPAREN ? -1 : 0;
        if (depth == 0) {
          return open + tokens.end(i) - tokens.end(0);
        }
      }
      if (stop == limit) {
        break;
      }
    }
    return from;
  }

  private int tag(int at, int limit) {
    Matcher closing = CLOSING_TAG.matcher(text).region(at, limit);
    if (closing.lookingAt() && !ComponentTag.isSlot(closing.group(1))) {
      textUpTo(at);
      guesses = true;
      out.directive(Directive.ENDIF, closing.end(), closing.end());
      return closing.end();
    }
    ComponentTag tag = ComponentTag.at(text, at, limit, from -> argumentsEnd(from, limit));
    if (tag == null) {
      return at;
    }
    textUpTo(at);
    // Attributes are evaluated twice, or not at all.
    boolean assigns = ASSIGNMENT.matcher(text).region(at, tag.end()).find();
    if (assigns) {
      out.empty(TokenKind.OPEN_DIRECTIVE, TokenKind.SEMICOLON);
    }
    for (ComponentTag.Bound value : tag.bound()) {
      if (!text.substring(value.start(), value.end()).isBlank()) {
        html(value.start() - 1, true);
        out.expression(value.start(), value.end(), value.end() + (value.quoted() ? 1 : 0));
      }
    }
    html(tag.end() - 1, true);
    guesses |= tag.hasContent();
    Directive closed = assigns ? Directive.ASSIGNS : Directive.BARE;
    Directive open = assigns ? Directive.BINDS : Directive.ASKS;
    out.directive(tag.hasContent() ? open : closed, tag.end(), tag.end());
    return tag.end();
  }
}
