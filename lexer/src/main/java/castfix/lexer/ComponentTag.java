package castfix.lexer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The opening tag of a Blade component or slot, such as {@code <x-pager :size="$n">}.
 *
 * @param bound the values of its attributes that are PHP
 * @param end the offset after it
 * @param hasContent whether what follows is shown only if the component wants to be
 */
record ComponentTag(List<ComponentTag.Bound> bound, int end, boolean hasContent) {
  /** A value, which has a quote on each side or none. */
  record Bound(int start, int end, boolean quoted) {}

  private static final Pattern START = Pattern.compile("<\\s*x[-:]([\\w:.-]*)");
  private static final Pattern END = Pattern.compile("\\s*(/?)>");
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "[\\s\\x01]+(?:(@(?:class|style)(?=\\())|\\{\\{\\s*\\$attributes[^}]*\\}\\}|:\\$\\w+"
              + "|([\\w:.@%-]+)(?:=(\"[^\"]*\"|'[^']*'|(?:\\{\\{[^\"'=<>]*?\\}\\}|[^\\s\"'=<>/]|/(?!>))+))?|(?=/?>))");

  /**
   * The tag at the offset, or null if Blade takes that for text.
   *
   * @param argumentsEnd gives the offset after the parentheses that start at an offset
   */
  static @Nullable ComponentTag at(
      String text, int start, int limit, IntUnaryOperator argumentsEnd) {
    Matcher name = START.matcher(text).region(start, limit);
    if (!name.lookingAt()) {
      return null;
    }
    List<Bound> bound = new ArrayList<>();
    int at = name.end();
    Matcher attribute = ATTRIBUTE.matcher(text);
    Matcher end = END.matcher(text);
    while (!end.region(at, limit).lookingAt()) {
      if (!attribute.region(at, limit).lookingAt()) {
        return null;
      }
      String value = attribute.group(3);
      if (value != null && attribute.group(2).matches("(?::|bind:)[^:].*")) {
        int quote = value.startsWith("\"") || value.startsWith("'") ? 1 : 0;
        bound.add(new Bound(attribute.start(3) + quote, attribute.end(3) - quote, quote > 0));
      }
      at = attribute.group(1) == null ? attribute.end() : argumentsEnd.applyAsInt(attribute.end());
    }
    return new ComponentTag(bound, end.end(), end.group(1).isEmpty() && !isSlot(name.group(1)));
  }

  static boolean isSlot(String name) {
    return name.equals("slot") || name.startsWith("slot:");
  }
}
