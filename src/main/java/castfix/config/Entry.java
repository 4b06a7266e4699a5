package castfix.config;

import castfix.files.UserError;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value in a TOML or JSON file, with the line that an error about it names.
 *
 * @param value a String, Boolean, Number, List of entries or Map of entries, or null for JSON's
 *     null
 */
public record Entry(String file, int line, String key, @Nullable Object value) {
  public UserError error(String problem) {
    return new UserError(file + ":" + line + ": " + problem);
  }

  /** The members of a table or object, which are none for any other value. */
  public Map<String, Entry> members() {
    Map<String, Entry> members = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((name, member) -> members.put((String) name, (Entry) member));
    }
    return members;
  }

  /** Its keys and values as text, which no entry with other ones has. */
  String content() {
    StringBuilder text = new StringBuilder().append(key.length()).append(':').append(key);
    if (value instanceof Map<?, ?> || value instanceof List<?>) {
      text.append('(');
      (value instanceof List<?> ? items() : members().values())
          .forEach(part -> text.append(part.content()));
      return text.append(')').toString();
    }
    String plain = value instanceof String string ? '"' + string : String.valueOf(value);
    return text.append(plain.length()).append('=').append(plain).toString();
  }

  /** Follows a path of keys. */
  public @Nullable Entry find(String... keys) {
    Entry at = this;
    for (String name : keys) {
      at = at != null && at.value instanceof Map<?, ?> map ? (Entry) map.get(name) : null;
    }
    return at;
  }

  /** This entry, which must be a table with no other keys than the given ones. */
  Entry table(String what, Collection<String> keys) {
    // PHP writes an empty object as [].
    if (!(value instanceof Map<?, ?>) && !List.of().equals(value)) {
      throw error("\"" + key + "\" must be a table");
    }
    for (Entry member : members().values()) {
      if (!keys.contains(member.key)) {
        throw member.error(Words.unknown(what, member.key, keys));
      }
    }
    return this;
  }

  /** The items of a list. A single value counts as a list of one. */
  public List<Entry> items() {
    return value instanceof List<?> list
        ? list.stream().map(Entry.class::cast).toList()
        : List.of(this);
  }

  public String string() {
    if (value instanceof String text && !text.contains("\0")) {
      return text;
    }
    throw error("\"" + key + "\" takes a string, in quotes");
  }

  boolean bool() {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw error("\"" + key + "\" takes true or false");
  }

  /** A string that must have the given form. */
  String string(String regex, String expected) {
    if (!string().matches(regex)) {
      throw error("\"" + string() + "\" is not " + expected);
    }
    return string();
  }

  <T> @Nullable T read(String member, Function<Entry, T> reader) {
    Entry found = find(member);
    return found == null ? null : reader.apply(found);
  }

  public <T> T read(String member, Function<Entry, T> reader, T fallback) {
    return Objects.requireNonNullElse(read(member, reader), fallback);
  }

  public <T> List<T> list(String member, Function<Entry, T> reader) {
    return read(member, found -> found.items().stream().map(reader).toList(), List.of());
  }

  /** A member that must be there, and be a string. */
  public String required(String member) {
    Entry found = find(member);
    if (found == null) {
      throw error("\"" + member + "\" is missing");
    }
    return found.string();
  }
}
