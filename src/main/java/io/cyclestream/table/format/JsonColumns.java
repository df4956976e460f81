package io.cyclestream.table.format;

import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns JSON that lists a table by its columns, as pandas writes it, into a list of rows. */
final class JsonColumns {
  private JsonColumns() {}

  /**
   * The object with its columns replaced by one list of rows; itself if it has no columns.
   *
   * @param whole whether it is the whole file
   */
  static Map<?, ?> asRows(Map<?, ?> object, boolean whole) {
    if (object.get("columns") instanceof List<?> titles
        && object.get("data") instanceof List<?> data) {
      return Map.of(
          "rows", split(titles, object.get("index") instanceof List<?> i ? i : List.of(), data));
    }
    if (whole
        && !object.isEmpty()
        && object.values().stream().allMatch(JsonColumns::isKeyedColumn)) {
      return Map.of("rows", keyed(object));
    }
    int length = object.values().stream().mapToInt(JsonColumns::periodsIn).max().orElse(0);
    return length == 0 ? object : parallel(object, length);
  }

  /** {@code {"columns": ["gdp"], "index": ["2024-01"], "data": [[1.5]]}} */
  private static List<List<?>> split(List<?> titles, List<?> index, List<?> data) {
    List<List<?>> rows = new ArrayList<>();
    for (int i = -1; i < data.size(); i++) {
      List<Object> row = new ArrayList<>();
      if (index.size() == data.size()) {
        row.add(i < 0 ? indexTitle(index) : index.get(i));
      }
      row.addAll(
          i < 0 ? titles : data.get(i) instanceof List<?> cells ? cells : List.of(data.get(i)));
      rows.add(row);
    }
    return rows;
  }

  /** {@code {"gdp": {"2024-01": 1.5}}} */
  private static List<Map<Object, Object>> keyed(Map<?, ?> object) {
    Map<Object, Map<Object, Object>> rows = new LinkedHashMap<>();
    object.forEach(
        (title, column) -> {
          Map<?, ?> cells = (Map<?, ?>) column;
          String index = indexTitle(List.copyOf(cells.keySet()));
          cells.forEach(
              (key, cell) ->
                  rows.computeIfAbsent(key, k -> new LinkedHashMap<>(Map.of(index, k)))
                      .put(title, cell));
        });
    return List.copyOf(rows.values());
  }

  /** {@code {"period": ["2024-01"], "gdp": [1.5]}} */
  private static Map<Object, Object> parallel(Map<?, ?> object, int length) {
    List<Map<Object, Object>> rows = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      rows.add(new LinkedHashMap<>());
    }
    Map<Object, Object> rest = new LinkedHashMap<>();
    object.forEach(
        (title, field) -> {
          if (field instanceof List<?> cells && cells.size() == length) {
            for (int i = 0; i < cells.size(); i++) {
              rows.get(i).put(title, cells.get(i));
            }
          } else {
            rest.put(title, field);
          }
        });
    if (rows.get(0).size() < 2) {
      return new LinkedHashMap<>(object);
    }
    rest.put("rows", rows);
    return rest;
  }

  private static String indexTitle(List<?> index) {
    return index.isEmpty() || String.valueOf(index.get(0)).equals("0") ? "" : "period";
  }

  private static boolean isKeyedColumn(Object field) {
    return field instanceof Map<?, ?> cells
        && !cells.isEmpty()
        && cells.entrySet().stream()
            .allMatch(
                e -> e.getValue() instanceof String && Periods.mayBe(e.getKey().toString(), true));
  }

  /** The length of a list of periods; 0 for anything else. */
  private static int periodsIn(Object field) {
    return field instanceof List<?> cells
            && !cells.isEmpty()
            && cells.get(0) instanceof String first
            && Periods.looksLike(first)
        ? cells.size()
        : 0;
  }
}
