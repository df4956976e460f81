package io.cyclestream.table.format;

import io.cyclestream.table.cell.Grid;
import java.util.List;
import java.util.Map;

/** What a file holds, whatever its format. */
public sealed interface Content {
  /** One table. */
  record Single(Grid grid) implements Content {}

  /** The sheets of a workbook, by name. */
  record Workbook(List<Map.Entry<String, Grid>> sheets) implements Content {}

  /** Records of the observations topic, as maps, lists and text. */
  record Records(List<?> items) implements Content {}
}
