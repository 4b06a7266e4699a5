package castfix.config;

import castfix.files.UserError;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads JSON as entries. */
public final class JsonEntries {
  private static final JsonFactory FACTORY = new JsonFactory();

  private JsonEntries() {}

  /** Parses one JSON value, which starts on the given line of its file. */
  public static Entry parse(String text, String file, int firstLine) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() == null) {
        throw new UserError(file + ":" + firstLine + ": not valid JSON: it is empty");
      }
      Entry root = entry(parser, file, firstLine - 1, "");
      if (parser.nextToken() != null) {
        throw new UserError(
            file
                + ":"
                + (firstLine - 1 + parser.currentLocation().getLineNr())
                + ": not valid JSON: more follows the value");
      }
      return root;
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw new UserError(
          file
              + ":"
              + (firstLine - 1 + line)
              + ": not valid JSON: "
              + e.getOriginalMessage().replaceFirst("(?s) \\(start marker.*", ""));
    } catch (IOException e) {
      throw new UserError(file, e);
    }
  }

  private static Entry entry(JsonParser parser, String file, int linesBefore, String key)
      throws IOException {
    int line = linesBefore + parser.currentTokenLocation().getLineNr();
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Entry> members = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        parser.nextToken();
        members.put(name, entry(parser, file, linesBefore, name));
      }
      return new Entry(file, line, key, members);
    }
    if (token == JsonToken.START_ARRAY) {
      List<Entry> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(entry(parser, file, linesBefore, key));
      }
      return new Entry(file, line, key, items);
    }
    Object value =
        token.isBoolean()
            ? (Object) parser.getBooleanValue()
            : token.isNumeric() ? parser.getNumberValue() : parser.getValueAsString();
    return new Entry(file, line, key, value);
  }
}
