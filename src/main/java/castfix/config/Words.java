package castfix.config;

import castfix.files.UserError;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Checks a word against those that are valid, and suggests the nearest. */
public final class Words {
  private Words() {}

  /** "unknown level "likley"; did you mean "likely"?", with the full list where it is short. */
  public static String unknown(String what, String word, Collection<String> valid) {
    String choices = valid.size() <= 10 ? " (one of: " + String.join(", ", valid) + ")" : "";
    return "unknown "
        + what
        + " \""
        + word
        + "\"; did you mean \""
        + nearest(word, valid)
        + "\"?"
        + choices;
  }

  public static String nearest(String word, Collection<String> valid) {
    return valid.stream()
        .min(Comparator.comparingInt(candidate -> distance(word, candidate)))
        .orElse("");
  }

  /** The constant whose name is the word. The failure gets the message if there is none. */
  public static <T> T choose(
      String what, String word, T[] constants, Function<String, UserError> failure) {
    List<String> names = Arrays.stream(constants).map(Object::toString).toList();
    if (!names.contains(word)) {
      throw failure.apply(unknown(what, word, names));
    }
    return constants[names.indexOf(word)];
  }

  /** Edits between two words. A swap of neighbours is one, and so is stopping early. */
  public static int distance(String typed, String valid) {
    String word = typed.toLowerCase(Locale.ROOT).substring(0, Math.min(typed.length(), 100));
    int[][] cost = new int[word.length() + 1][valid.length() + 1];
    for (int i = 0; i <= word.length(); i++) {
      for (int j = 0; j <= valid.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int kept = cost[i - 1][j - 1] + (word.charAt(i - 1) == valid.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(kept, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && word.charAt(i - 1) == valid.charAt(j - 2)
            && word.charAt(i - 2) == valid.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return Math.min(
        cost[word.length()][valid.length()],
        word.length() > 2 && valid.startsWith(word) ? 1 : Integer.MAX_VALUE);
  }
}
