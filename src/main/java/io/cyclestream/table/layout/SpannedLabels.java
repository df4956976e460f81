package io.cyclestream.table.layout;

import io.cyclestream.table.cell.Grid;
import java.util.List;

/** Labels that span rows, and so are printed only in the first. */
final class SpannedLabels {
  private SpannedLabels() {}

  /** Fills the blank cells that begin a row from the row above. */
  static void fillDown(Grid grid, List<ColumnProfile> descriptors, int[] rows, int edge) {
    List<Integer> leading =
        descriptors.stream()
            .filter(c -> c.index() < edge && !c.isNumeric())
            .map(ColumnProfile::index)
            .toList();
    for (int i = 1; i < rows.length; i++) {
      int blanks = 0;
      while (blanks < leading.size() && grid.cell(rows[i], leading.get(blanks)).isEmpty()) {
        blanks++;
      }
      int row = rows[i];
      int above = rows[i - 1];
      List<Integer> carried =
          leading.subList(0, blanks).stream()
              .filter(column -> column < grid.length(row) && !grid.cell(above, column).isEmpty())
              .toList();
      if (!carried.isEmpty()) {
        grid.edit(row, cells -> carried.forEach(c -> cells[c] = grid.cell(above, c)));
        grid.notes.guess("labels", "carried down", "some rows leave theirs blank", "");
      }
    }
  }
}
