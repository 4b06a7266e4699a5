package castfix.stored;

import java.util.List;

/**
 * What PHP logged of a conversion, and where. Text is byte strings.
 *
 * @param recipes those that it may be about, the likeliest first
 * @param function the built-in that it names, in lower case, or the empty string
 * @param argument that one's argument, from 1, or 0
 * @param path as the server has it, or the empty string if the log does not say
 */
public record Complaint(
    List<String> recipes, String function, int argument, String path, int line) {

  Complaint at(String file, int number) {
    return new Complaint(recipes, function, argument, file, number);
  }
}
