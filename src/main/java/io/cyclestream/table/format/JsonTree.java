package io.cyclestream.table.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON as maps, lists and text, and lenient ways into it: what is absent is empty. */
final class JsonTree {
  /** About what a value takes, with its key and its place in a row. */
  private static final int VALUE_BYTES = 110;

  private final Notes notes;
  private long values;

  private JsonTree(Notes notes) {
    this.notes = notes;
  }

  /** The values at the top of a text: one, or one for each line. Null is an empty text. */
  static List<Object> parse(String text, Notes notes) throws IOException {
    return new JsonTree(notes).parse(text);
  }

  static Map<?, ?> object(@Nullable Object value) {
    return value instanceof Map<?, ?> object ? object : Map.of();
  }

  static List<?> list(@Nullable Object value) {
    return value instanceof List<?> list ? list : List.of();
  }

  static String text(@Nullable Object value) {
    return value instanceof String text ? text : "";
  }

  /** The item at a position that the file gives as text; null if there is none. */
  static @Nullable Object item(List<?> list, @Nullable Object position) {
    double index = Numbers.plain(text(position), '.');
    return index >= 0 && index < list.size() ? list.get((int) index) : null;
  }

  private List<Object> parse(String text) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .build();
    List<Object> items = new ArrayList<>();
    try (JsonParser parser = factory.createParser(text)) {
      while (parser.nextToken() != null) {
        items.add(value(parser));
      }
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String reason = Text.shorten(e.getOriginalMessage().split(" \\(|\n", 2)[0], 120);
      throw notes.fault(at == null ? 0 : at.getLineNr(), "This is not valid JSON: " + reason + ".");
    }
    return items;
  }

  private Object value(JsonParser parser) throws IOException {
    Limits.checkCells(++values, notes);
    Limits.reserve(VALUE_BYTES, notes);
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> object = new LinkedHashMap<>(8);
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        parser.nextToken();
        object.put(key, value(parser));
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> array = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        array.add(value(parser));
      }
      return array;
    }
    String text = token == JsonToken.VALUE_NULL ? "" : parser.getText();
    return token == JsonToken.VALUE_NUMBER_FLOAT ? Grid.typedNumber(text) : text;
  }
}
