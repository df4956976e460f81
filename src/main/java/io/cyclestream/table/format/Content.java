package io.cyclestream.table.format;

import io.cyclestream.table.cell.Grid;
import java.util.List;
import java.util.Map;

/** What a file holds, whatever its format. */
public sealed interface Content {
  /** One table. */
  record Single(Grid grid) implements Content {}

  /**
   * The sheets of a workbook, by name.
   *
   * @param from1904 whether it counts its days from 1904
   */
  record Workbook(List<Map.Entry<String, Grid>> sheets, boolean from1904) implements Content {}

  /** Series whose format says what each part is, as SDMX and JSON-stat do. */
  record Keyed(List<KeyedSeries> series) implements Content {}

  /** Records of the observations topic, as maps, lists and text. */
  record Records(List<?> items) implements Content {}
}
