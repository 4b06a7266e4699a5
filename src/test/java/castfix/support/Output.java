package castfix.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.config.Entry;
import castfix.config.JsonEntries;
import castfix.lexer.Bytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a command printed, as byte strings, and how it ended. */
public record Output(int status, String out, String err) {
  /** Fails unless the command ended with the given status. */
  public Output expect(int wanted) {
    assertEquals(wanted, status, () -> err + out);
    return this;
  }

  public Output says(String text) {
    assertTrue(
        Bytes.decode(err + out).contains(text), () -> "no \"" + text + "\" in:\n" + err + out);
    return this;
  }

  public Entry json() {
    return JsonEntries.parse(Bytes.decode(out), "output", 1);
  }

  /** The objects in a list of the JSON output. */
  public List<Map<String, Object>> list(String... keys) {
    return objects(json().find(keys));
  }

  public static List<Map<String, Object>> objects(Entry list) {
    List<Map<String, Object>> objects = new ArrayList<>();
    for (Object item : (List<?>) list.value()) {
      Map<String, Object> fields = new HashMap<>();
      ((Entry) item).members().forEach((key, entry) -> fields.put(key, entry.value()));
      objects.add(fields);
    }
    return objects;
  }
}
