package io.cyclestream.table.format;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads JSON and JSON Lines. Records of the observations topic are read as such. Any other list of
 * objects becomes a table with a column for each key. Values are maps, lists and text.
 */
final class JsonFile {
  private static final Set<String> RECORD_FIELDS =
      Set.of("period", "value", "vintage", "frequency", "transform", "replace", "title", "units");

  private static final List<String> PATH = List.of("provider_code", "dataset_code", "series_code");

  private final Notes notes;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<String[]> rows = new ArrayList<>();

  private JsonFile(Notes notes) {
    this.notes = notes;
  }

  static Content read(String text, String stem, Notes notes) throws IOException {
    JsonFile file = new JsonFile(notes);
    List<?> items = JsonTree.parse(text, notes);
    while (items.size() == 1 && items.get(0) instanceof List<?> only) {
      items = only;
    }

    if (!items.isEmpty() && isRecord(items.get(0))) {
      notes.countIn("record");
      return new Content.Records(items);
    }
    // Some replies are a list of two: an object about the page, and the list of rows.
    boolean paged =
        items.size() == 2 && items.get(0) instanceof Map && !(items.get(1) instanceof Map);
    Map<?, ?> reply = items.size() == 1 || paged ? JsonTree.object(items.get(0)) : Map.of();
    ErrorReplies.check(reply, paged ? items : reply, notes);
    if (SdmxJson.isMessage(reply)) {
      return SdmxJson.read(reply, notes);
    }
    if (JsonStat.isDataset(reply)) {
      return JsonStat.read(reply, notes);
    }
    notes.countIn("record");
    List<?> listed = paged ? JsonTree.list(items.get(1)) : items;
    int held = paged ? listed.size() : collect(reply, "", new HashMap<>()).size();
    if (listed.isEmpty() || (held == 0 && Paging.isEmpty(reply))) {
      throw ErrorReplies.noData(notes);
    }
    Paging.check(reply, held, notes);
    for (Object item : listed) {
      file.flatten(item, Map.of(), items.size() == 1);
    }
    return new Content.Single(file.grid(stem));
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
    // A series' code is unique only within its provider's data set.
    if (fields.keySet().containsAll(PATH)) {
      fields.put("series_id", PATH.stream().map(fields::get).collect(Collectors.joining("/")));
    }
    fields.keySet().forEach(key -> columns.putIfAbsent(key, columns.size()));
    Limits.checkCells((rows.size() + 1L) * columns.size(), notes);
    Limits.reserve(4L * columns.size(), notes);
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
