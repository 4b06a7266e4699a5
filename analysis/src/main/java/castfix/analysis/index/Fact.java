package castfix.analysis.index;

import castfix.lexer.Tokens;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;

/**
 * Names what a file's findings can rest on, each by one number. Two things that share a number only
 * cost work: a search reads a file more, or the cache keeps a result less.
 */
public final class Fact {
  /** Which files the project's dependencies have. */
  public static final int VENDOR_FILES = of("VENDOR");

  /** Which SQL files and mappings the project has. */
  public static final int SCHEMA_FILES = of("SCHEMA");

  private Fact() {}

  /** The file's bytes. */
  public static int content(Path file) {
    return 2 * file.hashCode();
  }

  /** What the file declares, without the bodies and wherever in the file it stands. */
  public static int declarations(Path file) {
    return 2 * file.hashCode() + 1;
  }

  /** Which files have a key of {@link Outline}'s. {@link NameUses} numbers its own facts. */
  static int of(String key) {
    int hash = 0x811c9dc5;
    for (int i = 0; i < key.length(); i++) {
      hash = (hash ^ key.charAt(i)) * 16777619;
    }
    return hash;
  }

  /** The facts that hold for a file by the names that it declares and uses, sorted. */
  public static int[] ofNames(Tokens tokens) {
    int[] uses = NameUses.of(tokens);
    Set<String> keys = Outline.keys(tokens);
    int[] all = Arrays.copyOf(uses, uses.length + keys.size());
    int count = uses.length;
    for (String key : keys) {
      all[count++] = of(key);
    }
    return distinct(all, count);
  }

  /** The first so many numbers, sorted and each once. It sorts the given array. */
  static int[] distinct(int[] facts, int count) {
    Arrays.sort(facts, 0, count);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (distinct == 0 || facts[i] != facts[distinct - 1]) {
        facts[distinct++] = facts[i];
      }
    }
    return Arrays.copyOf(facts, distinct);
  }
}
