package castfix.config;

import castfix.files.UserError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads TOML as entries. */
final class TomlEntries {
  private TomlEntries() {}

  static Entry parse(String text, String file) {
    TomlParseResult result = Toml.parse(text);
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      throw new UserError(
          file + ":" + error.position().line() + ": not valid TOML: " + error.getMessage());
    }
    return entry(file, 1, "castfix", result);
  }

  private static Entry entry(String file, int line, String key, @Nullable Object value) {
    if (value instanceof TomlTable table) {
      Map<String, Entry> members = new LinkedHashMap<>();
      for (String name : table.keySet()) {
        TomlPosition position = table.inputPositionOf(List.of(name));
        members.put(
            name,
            entry(file, position == null ? line : position.line(), name, table.get(List.of(name))));
      }
      return new Entry(file, line, key, members);
    }
    if (value instanceof TomlArray array) {
      List<Entry> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(entry(file, array.inputPositionOf(i).line(), key, array.get(i)));
      }
      return new Entry(file, line, key, items);
    }
    return new Entry(file, line, key, value);
  }
}
