package io.cyclestream.table.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads JSON and JSON Lines. Records of the observations topic are read as such. Any other list of
 * objects becomes a table with a column for each key. Values are maps, lists and text.
 */
final class JsonFile {
  private static final Set<String> RECORD_FIELDS =
      Set.of("period", "value", "vintage", "frequency", "transform", "replace");

  private final Notes notes;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<String[]> rows = new ArrayList<>();
  private long values;

  private JsonFile(Notes notes) {
    this.notes = notes;
  }

  static Content read(String text, String stem, Notes notes) throws IOException {
    JsonFile file = new JsonFile(notes);
    List<?> items = file.parse(text);
    while (items.size() == 1 && items.get(0) instanceof List<?> only) {
      items = only;
    }
    notes.countIn("record");
    if (!items.isEmpty() && isRecord(items.get(0))) {
      return new Content.Records(items);
    }
    if (items.size() == 1 && items.get(0) instanceof Map<?, ?> reply) {
      file.checkReply(reply);
    }
    // Some replies are a list of two: an object about the page, and the list of rows.
    boolean paged = items.size() == 2 && items.get(0) instanceof Map;
    for (Object item : paged && items.get(1) instanceof List<?> page ? page : items) {
      file.flatten(item, Map.of(), items.size() == 1);
    }
    return new Content.Single(file.grid(stem));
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

  private void checkReply(Map<?, ?> reply) {
    if (reply.containsKey("dimension") || reply.containsKey("dataSets")) {
      throw notes.fault(0, "JSON-stat and SDMX-JSON are not read. Download the table as CSV.");
    }
    if (reply.get("error_message") instanceof String message) {
      throw notes.fault(0, "This is an error from a server, not data: " + Text.quote(message));
    }
    if (reply.get("observations") instanceof List<?> page
        && reply.get("count") instanceof String count
        && Numbers.plain(count, '.') > page.size()) {
      notes.warn(0, "This reply holds " + page.size() + " of " + count + " observations.");
    }
  }

  /** An object that holds a list of objects stands for those, and hands down what names them. */
  private void flatten(Object item, Map<String, String> inherited, boolean envelope) {
    if (item instanceof List<?> cells) {
      rows.add(cells.stream().map(c -> c instanceof String s ? s : "").toArray(String[]::new));
    } else if (item instanceof Map<?, ?> given) {
      Map<?, ?> object = JsonColumns.asRows(given, envelope);
      Map<String, String> fields = new LinkedHashMap<>(inherited);
      List<?> inner = collect(object, "", fields);
      if (inner.isEmpty()) {
        add(fields);
        return;
      }
      fields.keySet().removeIf(key -> envelope && !Words.KEY.has(key));

      inner.forEach(each -> flatten(each, fields, false));
    } else {
      rows.add(new String[] {item.toString()});
    }
  }

  /** Gathers an object's plain fields at any depth, and returns its longest list of rows. */
  private static List<?> collect(Map<?, ?> object, String prefix, Map<String, String> fields) {
    List<Object> longest = new ArrayList<>();
    for (Map.Entry<?, ?> field : object.entrySet()) {
      String key = Text.shorten(prefix + field.getKey(), 200);
      List<?> list = List.of();
      if (field.getValue() instanceof Map<?, ?> inner) {
        if (inner.size() == 1 && inner.values().iterator().next() instanceof String only) {
          fields.put(key, only);
        } else {
          list = collect(inner, key + ".", fields);
        }
      } else if (field.getValue() instanceof List<?> items) {
        boolean isRows = !items.isEmpty() && !(items.get(0) instanceof String);
        list = isRows && !Words.isAttribute(key) ? items : list;
      } else {
        fields.put(key, field.getValue().toString());
      }
      if (areAlike(list, longest)) {
        longest.addAll(list);
      } else if (list.size() > longest.size()) {
        longest = new ArrayList<>(list);
      }
    }
    return longest;
  }

  /**
   * Lists of rows with the same keys are one table, such as the years and the months of a series.
   */
  private static boolean areAlike(List<?> some, List<?> others) {
    return !some.isEmpty()
        && !others.isEmpty()
        && some.get(0) instanceof Map<?, ?> one
        && others.get(0) instanceof Map<?, ?> other
        && one.keySet().equals(other.keySet());
  }

  private void add(Map<String, String> fields) {
    fields.keySet().forEach(key -> columns.putIfAbsent(key, columns.size()));
    Limits.checkCells((rows.size() + 1L) * columns.size(), notes);
    String[] cells = new String[columns.size()];
    Arrays.fill(cells, "");
    fields.forEach((key, text) -> cells[columns.getOrDefault(key, 0)] = text);
    rows.add(cells);
  }

  private Grid grid(String stem) {
    Grid grid = new Grid(Grid.TYPED, notes);
    // A reply that names no series has only its file's name to go by.
    boolean nameless = columns.containsKey("realtime_start") && columns.size() == 4;
    grid.add(
        0,
        columns.keySet().stream()
            .map(key -> nameless && key.equals("value") ? stem : key)
            .toArray(String[]::new));
    for (int row = 0; row < rows.size(); row++) {
      grid.add(row + 1, rows.get(row));
    }
    return grid;
  }

  private static boolean isRecord(Object item) {
    if (!(item instanceof Map<?, ?> record)) {
      return false;
    }
    if (record.get("observations") instanceof List<?> list) {
      return list.isEmpty()
          ? record.containsKey("series")
          : list.get(0) instanceof Map<?, ?> first && first.containsKey("period");
    }
    return record.get("period") instanceof String period
        && Stamp.parse(period).isPresent()
        && record.containsKey("value")
        && (record.containsKey("series") || RECORD_FIELDS.containsAll(record.keySet()));
  }
}
