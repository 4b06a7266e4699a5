package castfix.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes JSON that is also safe to show in a terminal. */
public final class Json {
  /** Writes a value, or the fields of an object. */
  public interface Content {
    void write(JsonGenerator json) throws IOException;
  }

  /** JSON allows DEL and the C1 controls as they are, but a terminal would obey them. */
  private static final class Escapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes[0x7f] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return Character.isISOControl(c)
          ? new SerializedString("\\u" + HexFormat.of().toHexDigits((char) c))
          : null;
    }
  }

  private static final JsonFactory FACTORY = new JsonFactory();

  private Json() {}

  /** An indented value, with a final newline. */
  public static String document(Content value) {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(indenter)
            .withArrayIndenter(indenter);
    return text(json -> value.write(json.setPrettyPrinter(printer)));
  }

  /** An object with the given fields on one line, with a final newline. */
  public static String line(Content fields) {
    return text(json -> object(json, fields));
  }

  public static void object(JsonGenerator json, Content fields) throws IOException {
    json.writeStartObject();
    fields.write(json);
    json.writeEndObject();
  }

  public static void object(JsonGenerator json, String name, Content fields) throws IOException {
    json.writeFieldName(name);
    object(json, fields);
  }

  /** A field that holds an object for each item. */
  public static <T> void objects(
      JsonGenerator json, String name, List<T> items, Function<T, Content> fields)
      throws IOException {
    json.writeFieldName(name);
    objects(json, items, fields);
  }

  public static <T> void objects(JsonGenerator json, List<T> items, Function<T, Content> fields)
      throws IOException {
    json.writeStartArray();
    for (T item : items) {
      object(json, fields.apply(item));
    }
    json.writeEndArray();
  }

  private static String text(Content value) {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(out).setCharacterEscapes(new Escapes())) {
      value.write(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out + "\n";
  }
}
