package castfix.analysis.schema;

import castfix.analysis.index.Resources;
import castfix.analysis.value.Types;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The lists of words in {@code schema.txt}. Words are in lower case. */
public enum Vocabulary {
  SQL,
  FUNCTION,
  BLUEPRINT,
  CAST,
  MAPPING,
  MODEL,
  CALL,
  BUILDER,
  DIRECT;

  private static final Map<Vocabulary, Map<String, String>> KINDS = load();

  private static Map<Vocabulary, Map<String, String>> load() {
    Map<Vocabulary, Map<String, String>> kinds = new EnumMap<>(Vocabulary.class);
    for (String line : Resources.lines(Vocabulary.class, "schema.txt")) {
      String[] words = line.split(" ", -1);
      Map<String, String> own =
          kinds.computeIfAbsent(
              valueOf(words[0].toUpperCase(Locale.ROOT)), unused -> new HashMap<>());
      for (int i = 2; i < words.length; i++) {
        own.put(words[i], words[1]);
      }
    }
    return kinds;
  }

  /** The word's kind, or the empty string. */
  public String kindOf(String word) {
    return KINDS.getOrDefault(this, Map.of()).getOrDefault(word, "");
  }

  public List<String> wordsOf(String kind) {
    return KINDS.getOrDefault(this, Map.of()).keySet().stream()
        .filter(word -> kindOf(word).equals(kind))
        .toList();
  }

  /**
   * What a call that is given a query, or builds one, gives: "first", "column", "row" or "rows".
   */
  public static String resultOf(String call) {
    return Stream.of(DIRECT, BUILDER, CALL)
        .map(vocabulary -> vocabulary.kindOf(call))
        .filter(kind -> !kind.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** The {@link Types} that PHP gets for a value of which the word is said. */
  public int typesOf(String word) {
    return switch (kindOf(word)) {
      case "int" -> Types.INT | Types.INT_STRING;
      case "decimal" -> Types.NUMBER | Types.NUMERIC_STRING;
      case "bool" -> Types.BOOL;
      case "text" -> Types.STRING;
      default -> Types.ANY;
    };
  }
}
