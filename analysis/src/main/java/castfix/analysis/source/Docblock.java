package castfix.analysis.source;

import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Shape;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the types that a doc comment claims. A type that it does not understand is {@link
 * Value#UNKNOWN}.
 */
public final class Docblock {
  private static final int DEEPEST_TYPE = 8;
  private static final Pattern CLASS =
      Pattern.compile(
          "\\??((?:array|list|iterable)<(?:\\w+, ?)?)?(\\$this|[\\w\\\\]+)(?:(\\[\\])|>|<.*)?");
  private static final Map<String, Integer> TYPES =
      Map.ofEntries(
          Map.entry("int", Types.INT),
          Map.entry("integer", Types.INT),
          Map.entry("positive-int", Types.INT),
          Map.entry("negative-int", Types.INT),
          Map.entry("non-negative-int", Types.INT),
          Map.entry("float", Types.FLOAT),
          Map.entry("double", Types.FLOAT),
          Map.entry("bool", Types.BOOL),
          Map.entry("boolean", Types.BOOL),
          Map.entry("true", Types.TRUE),
          Map.entry("false", Types.FALSE),
          Map.entry("null", Types.NULL),
          Map.entry("void", Types.NULL),
          Map.entry("string", Types.STRING),
          Map.entry("non-empty-string", Types.STRING & ~Types.EMPTY_STRING),
          Map.entry("numeric-string", Types.NUMERIC_STRING),
          Map.entry("numeric", Types.NUMBER | Types.NUMERIC_STRING),
          Map.entry("scalar", Types.SCALAR),
          Map.entry("array", Types.ARRAY),
          Map.entry("list", Types.ARRAY),
          Map.entry("object", Types.OBJECT),
          Map.entry("stdclass", Types.OBJECT),
          Map.entry("resource", Types.RESOURCE));

  private Docblock() {}

  /**
   * The type after the tag. With a variable's name, only a tag for that variable counts.
   *
   * @param classes gives the key of the class that a name stands for, or null
   */
  public static Value type(
      String comment, String tag, String variable, Function<String, @Nullable String> classes) {
    String text = text(comment, tag, variable);
    return text.isEmpty() ? Value.UNKNOWN : union(text, 0, classes);
  }

  /** The values that the text of a type stands for. */
  public static Value type(String text) {
    return text.isEmpty() ? Value.UNKNOWN : union(text, 0, name -> null);
  }

  /** The first class that a type names, with "[]" for an array of them, or the empty string. */
  public static String className(String text) {
    for (String member : text.isEmpty() ? List.<String>of() : split(text, '|')) {
      Matcher named = CLASS.matcher(member);
      if (!TYPES.containsKey(member) && named.matches()) {
        String name = named.group(2);
        String lower = Bytes.lower(Names.unrooted(name));
        if (!TYPES.containsKey(lower) && !DeclaredType.isKeyword(lower)) {
          return named.group(1) == null && named.group(3) == null ? name : name + "[]";
        }
      }
    }
    return "";
  }

  /** The text of the type after the tag, or the empty string. */
  public static String text(String comment, String tag, String variable) {
    for (int at = comment.indexOf(tag); at >= 0; at = comment.indexOf(tag, at + 1)) {
      int start = skipBlanks(comment, at + tag.length());
      int end = typeEnd(comment, start);
      if (start > at + tag.length() && (variable.isEmpty() || names(comment, end, variable))) {
        return comment.substring(start, end);
      }
    }
    return "";
  }

  private static boolean names(String comment, int typeEnd, String variable) {
    int start = skipBlanks(comment, typeEnd);
    while (comment.startsWith("&", start) || comment.startsWith(".", start)) {
      start++;
    }
    int end = start + variable.length();
    return comment.startsWith(variable, start) && !Bytes.isLabelPart(comment.charAt(end));
  }

  private static int skipBlanks(String text, int from) {
    int at = from;
    while (at < text.length() && Bytes.isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** A type ends at a blank outside brackets, unless a bar is next to it. */
  private static int typeEnd(String text, int start) {
    int depth = 0;
    for (int at = start; at < text.length(); at++) {
      char c = text.charAt(at);
      depth += nesting(c);
      boolean joined = text.charAt(at - 1) == '|' || text.startsWith("|", skipBlanks(text, at));
      if (Bytes.isNewline(c) || c == '*' || (Bytes.isBlank(c) && depth <= 0 && !joined)) {
        return at;
      }
    }
    return text.length();
  }

  private static int nesting(char c) {
    return "<({".indexOf(c) >= 0 ? 1 : ">)}".indexOf(c) >= 0 ? -1 : 0;
  }

  private static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      depth += nesting(text.charAt(at));
      if (depth == 0 && text.charAt(at) == separator) {
        parts.add(text.substring(start, at).strip());
        start = at + 1;
      }
    }
    parts.add(text.substring(start).strip());
    return parts;
  }

  private static Value union(String text, int depth, Function<String, @Nullable String> classes) {
    Value value = Value.NOTHING;
    boolean named = false;
    for (String member : split(text, '|')) {
      Value one = depth > DEEPEST_TYPE ? Value.UNKNOWN : member(member, depth + 1, classes);
      named |= one.instance() != null;
      value = value.join(one);
    }
    if (named) {
      // A name may also be a template's, so it is worth something only while it can be looked up.
      return value.instance() == null ? Value.UNKNOWN : value.withEvident(0);
    }
    // "string|bool" is the old way to write "string|false".
    return value.mayBe(Types.FALSE) && !value.isOnly(Types.BOOL | Types.NULL)
        ? value.withEvident(value.evident() & ~Types.TRUE)
        : value;
  }

  private static Value member(String text, int depth, Function<String, @Nullable String> classes) {
    int last = text.length() - 1;
    if (text.startsWith("?")) {
      return union(text.substring(1), depth, classes).join(Value.ofTypes(Types.NULL));
    }
    if (text.endsWith("[]")) {
      return arrayOf(union(text.substring(0, last - 1), depth, classes));
    }
    if (text.startsWith("(") && text.endsWith(")")) {
      return union(text.substring(1, last), depth, classes);
    }
    int open = text.replace('{', '<').indexOf('<');
    String name = Bytes.lower(open < 0 ? text : text.substring(0, open));
    Integer types = TYPES.get(Names.unrooted(name));
    if (types == null) {
      String written = text.substring(0, name.length());
      String key =
          DeclaredType.isKeyword(name) || !CLASS.matcher(written).matches()
              ? null
              : classes.apply(written);
      return key == null ? Value.UNKNOWN : Value.ofObject(new Instance(key, false));
    }
    if (types == Types.ARRAY && open >= 0 && text.charAt(open) == '<' && text.endsWith(">")) {
      List<String> arguments = split(text.substring(open + 1, last), ',');
      return arrayOf(union(arguments.get(arguments.size() - 1), depth, classes));
    }
    return Value.ofTypes(types);
  }

  private static Value arrayOf(Value elements) {
    return Value.ofArray(Shape.of(Value.ofTypes(Types.INT | Types.STRING, 0), elements));
  }
}
