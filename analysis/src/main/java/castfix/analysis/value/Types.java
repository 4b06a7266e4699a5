package castfix.analysis.value;

import java.util.ArrayList;
import java.util.List;

/** Sets of PHP types, as bits. Floats and strings are split by how they convert. */
public final class Types {
  public static final int NULL = 1;
  public static final int FALSE = 1 << 1;
  public static final int TRUE = 1 << 2;
  public static final int INT = 1 << 3;

  /** A float with no fractional part, INF and NAN included. */
  public static final int WHOLE_FLOAT = 1 << 4;

  public static final int FRACTION = 1 << 5;

  /** A string of digits only. */
  public static final int DIGITS = 1 << 6;

  /** A minus sign, then digits. */
  public static final int NEGATIVE_DIGITS = 1 << 7;

  /** Any other numeric string: "1.5", "1e3", " 7". */
  public static final int OTHER_NUMERIC = 1 << 8;

  public static final int EMPTY_STRING = 1 << 9;

  /** A string that is not numeric, though each of its characters could be in one: "1-2", "e". */
  public static final int SIGNS = 1 << 10;

  /** A string with a character that no numeric string has. */
  public static final int WORDS = 1 << 11;

  public static final int ARRAY = 1 << 12;
  public static final int OBJECT = 1 << 13;
  public static final int RESOURCE = 1 << 14;

  public static final int BOOL = FALSE | TRUE;
  public static final int FLOAT = WHOLE_FLOAT | FRACTION;
  public static final int NUMBER = INT | FLOAT;
  public static final int INT_STRING = DIGITS | NEGATIVE_DIGITS;
  public static final int NUMERIC_STRING = INT_STRING | OTHER_NUMERIC;

  /** The strings for which {@code is_numeric()} is false. */
  public static final int FUZZY_STRING = EMPTY_STRING | SIGNS | WORDS;

  public static final int STRING = NUMERIC_STRING | FUZZY_STRING;
  public static final int SCALAR = BOOL | NUMBER | STRING;
  public static final int ANY = NULL | SCALAR | ARRAY | OBJECT | RESOURCE;

  /** The types that have a value which counts as true. */
  public static final int TRUTHY = ANY & ~(NULL | FALSE | EMPTY_STRING);

  /** The types that have a value which counts as false. An empty SimpleXMLElement is one. */
  public static final int FALSY =
      NULL | FALSE | INT | WHOLE_FLOAT | EMPTY_STRING | DIGITS | ARRAY | OBJECT;

  private Types() {}

  /** The set in words: "an int or a numeric string". */
  public static String describe(int types) {
    List<String> words = new ArrayList<>();
    add(words, types, INT, "an int");
    add(words, types, FLOAT, "a float");
    add(words, types, STRING, (types & FUZZY_STRING) == 0 ? "a numeric string" : "a string");
    add(
        words,
        types,
        BOOL,
        (types & TRUE) == 0 ? "false" : (types & FALSE) == 0 ? "true" : "a bool");
    add(words, types, ARRAY, "an array");
    add(words, types, OBJECT, "an object");
    add(words, types, RESOURCE, "a resource");
    add(words, types, NULL, "null");
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " or " + words.get(last);
  }

  private static void add(List<String> words, int types, int wanted, String word) {
    if ((types & wanted) != 0) {
      words.add(word);
    }
  }
}
