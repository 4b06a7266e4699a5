package castfix.analysis.builtin;

import castfix.analysis.value.NumberAutomaton;
import castfix.lexer.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the common part of PCRE's syntax, and refuses the rest rather than guess. */
final class RegexParser {
  private static final int DEEPEST_GROUP = 6;
  private static final int ANY = NumberAutomaton.ANY_CHARACTER;
  private static final int OTHER = NumberAutomaton.OTHER;
  private static final int LETTER = OTHER | NumberAutomaton.classOf('e');
  private static final Regex NOTHING = new Regex.Sequence(List.of());
  private static final Pattern COUNT = Pattern.compile("\\{(\\d+)(,\\d*)?\\}");
  private static final Pattern GROUP_KIND =
      Pattern.compile("\\?(?:([:>])|(<?[=!])|P?<(\\w+)>|'(\\w+)')");
  private static final Pattern POSIX_CLASS = Pattern.compile("\\[:(\\^?\\w+):\\]");
  private static final Pattern CODE =
      Pattern.compile("x(?:\\{(\\p{XDigit}{1,6})\\}|(\\p{XDigit}{2}))");

  /** The pattern uses something that this parser does not model. */
  static final class Unsupported extends Exception {
    private static final long serialVersionUID = 1;

    Unsupported() {
      super(null, null, false, false);
    }
  }

  /** A capturing group. */
  static final class Group {
    final String name;
    Regex content = NOTHING;

    /** Whether a match can leave it unset. */
    boolean optional;

    Group(String name) {
      this.name = name;
    }
  }

  private final String text;
  private final String flags;
  private final List<Group> groups = new ArrayList<>();
  private int at;
  private int depth;

  RegexParser(String text, String flags) {
    this.text = text;
    this.flags = flags;
  }

  List<Group> groups() {
    return groups;
  }

  Regex parse() throws Unsupported {
    Regex whole = choice();
    if (at < text.length()) {
      throw new Unsupported();
    }
    return whole;
  }

  private Regex choice() throws Unsupported {
    int firstGroup = groups.size();
    List<Regex> options = new ArrayList<>();
    do {
      List<Regex> parts = new ArrayList<>();
      for (skipLayout(); at < text.length() && !sees('|') && !sees(')'); skipLayout()) {
        parts.add(quantified());
      }
      options.add(new Regex.Sequence(parts));
    } while (take('|'));
    if (options.size() > 1) {
      makeOptional(firstGroup);
    }
    return new Regex.Choice(options);
  }

  private void makeOptional(int firstGroup) {
    groups.subList(firstGroup, groups.size()).forEach(group -> group.optional = true);
  }

  private void skipLayout() {
    while (flags.contains("x") && at < text.length()) {
      if (sees('#')) {
        at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
      } else if (NumberAutomaton.classOf(text.charAt(at)) == NumberAutomaton.SPACE) {
        at++;
      } else {
        return;
      }
    }
  }

  private Regex quantified() throws Unsupported {
    int firstGroup = groups.size();
    Regex atom = atom();
    skipLayout();
    boolean optional = sees('?') || sees('*');
    boolean many = !sees('?');
    if (!take('?') && !take('*') && !take('+')) {
      Matcher count = COUNT.matcher(text);
      if (!takes(count)) {
        return atom;
      }
      optional = count.group(1).matches("0+");
    }
    if (!take('?')) {
      take('+');
    }
    if (optional) {
      makeOptional(firstGroup);
    }
    return new Regex.Repeat(atom, optional, many);
  }

  private Regex atom() throws Unsupported {
    char c = next();
    return switch (c) {
      case '(' -> group();
      case '[' -> new Regex.OneOf(characterClass());
      case '.' -> new Regex.OneOf(ANY);
      case '^', '$' -> flags.contains("m") ? NOTHING : new Regex.Anchor(c == '$');
      case '\\' -> escape();
      // Newer PCRE versions take "{,3}" as a quantifier, and older ones as text.
      case '*', '+', '?', '{' -> throw new Unsupported();
      default -> new Regex.OneOf(literal(c));
    };
  }

  /** In UTF-8 mode a character's bytes are one character, which a quantifier takes whole. */
  private int literal(char c) {
    while (c >= 0xc0
        && flags.contains("u")
        && at < text.length()
        && (text.charAt(at) & 0xc0) == 0x80) {
      at++;
    }
    return NumberAutomaton.classOf(c);
  }

  private Regex group() throws Unsupported {
    Matcher kind = GROUP_KIND.matcher(text);
    boolean special = takes(kind);
    if (++depth > DEEPEST_GROUP) {
      throw new Unsupported();
    }
    int firstGroup = groups.size();
    Group group =
        new Group(
            !special ? "" : kind.group(3) != null ? kind.group(3) : String.valueOf(kind.group(4)));
    if (!special || (kind.group(1) == null && kind.group(2) == null)) {
      groups.add(group);
    }
    group.content = choice();
    depth--;
    if (!take(')')) {
      throw new Unsupported();
    }
    if (special && kind.group(2) != null) {
      makeOptional(firstGroup);
      return NOTHING;
    }
    return group.content;
  }

  private Regex escape() throws Unsupported {
    if (take('A')) {
      return new Regex.Anchor(false);
    }
    if (take('z') || take('Z')) {
      return new Regex.Anchor(true);
    }
    if (take('b') || take('B') || take('G')) {
      return NOTHING;
    }
    if (at < text.length() && text.charAt(at) >= '1' && text.charAt(at) <= '9') {
      while (at < text.length() && Bytes.isDigit(text.charAt(at))) {
        at++;
      }
      return new Regex.Repeat(new Regex.OneOf(ANY), true, true);
    }
    int classes = escapedClasses();
    return new Regex.OneOf(classes != 0 ? classes : NumberAutomaton.classOf(escapedCharacter()));
  }

  /** Reads the letter of an escape such as {@code \d}, or returns 0 for any other. */
  private int escapedClasses() {
    // PHP's "u" flag makes these match the digits and spaces of every script.
    int unicode = flags.contains("u") ? OTHER : 0;
    int classes =
        switch (at < text.length() ? text.charAt(at) : ' ') {
          case 'd' -> NumberAutomaton.DIGIT | unicode;
          case 's' -> NumberAutomaton.SPACE | unicode;
          case 'h', 'v' -> NumberAutomaton.SPACE | OTHER;
          case 'w' -> NumberAutomaton.DIGIT | LETTER;
          case 'D' -> ANY & ~NumberAutomaton.DIGIT;
          case 'S', 'W', 'H', 'V' -> ANY;
          default -> 0;
        };
    at += classes == 0 ? 0 : 1;
    return classes;
  }

  private int escapedCharacter() throws Unsupported {
    Matcher code = CODE.matcher(text);
    if (takes(code)) {
      return Integer.parseInt(code.group(code.group(1) != null ? 1 : 2), 16);
    }
    char c = next();
    int named = "nrtf".indexOf(c);
    if (named < 0 && c != '_' && Bytes.isLabelPart(c)) {
      throw new Unsupported();
    }
    return named < 0 ? c : "\n\r\t\f".charAt(named);
  }

  private int characterClass() throws Unsupported {
    boolean negated = take('^');
    int classes = 0;
    boolean allDigits = false;
    do {
      Matcher posix = POSIX_CLASS.matcher(text);
      if (takes(posix)) {
        boolean digit = posix.group(1).equals("digit") && !flags.contains("u");
        classes |= digit ? NumberAutomaton.DIGIT : ANY;
        continue;
      }
      boolean escaped = take('\\');
      allDigits |= escaped && sees('d');
      int set = escaped ? escapedClasses() : 0;
      if (set != 0) {
        classes |= set;
        continue;
      }
      int low = escaped ? escapedCharacter() : next();
      int high = low;
      if (sees('-') && !text.startsWith("-]", at)) {
        at++;
        high = take('\\') ? escapedCharacter() : next();
      }
      allDigits |= low <= '0' && high >= '9';
      classes |= low > 0x7f || high > 0x7f ? OTHER : 0;
      for (int c = low; c <= Math.min(high, 0x7f); c++) {
        classes |= NumberAutomaton.classOf(c);
      }
    } while (!take(']'));
    return !negated ? classes : allDigits ? ANY & ~NumberAutomaton.DIGIT : ANY;
  }

  private boolean sees(char c) {
    return at < text.length() && text.charAt(at) == c;
  }

  private boolean take(char c) {
    boolean found = sees(c);
    at += found ? 1 : 0;
    return found;
  }

  private boolean takes(Matcher matcher) {
    boolean found = matcher.region(at, text.length()).lookingAt();
    at = found ? matcher.end() : at;
    return found;
  }

  private char next() throws Unsupported {
    if (at >= text.length()) {
      throw new Unsupported();
    }
    return text.charAt(at++);
  }
}
