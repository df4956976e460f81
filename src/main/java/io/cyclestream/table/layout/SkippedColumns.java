package io.cyclestream.table.layout;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.Periods;

/** Accounts for a column that gives neither values nor a part of an id. */
final class SkippedColumns {
  private SkippedColumns() {}

  /**
   * @param first the first row of data
   * @param warn whether to warn if its cells look like values
   */
  static void note(Grid grid, ColumnProfile column, String title, int first, boolean warn) {
    grid.notes.skip("column " + (column.index() + 1), title, "neither values nor part of an id");
    String example = grid.cell(first, column.index());
    boolean numeric =
        column.isNumeric()
            ? !column.whole()
            : (column.numbers() + column.withDigits()) * 2 > column.texts();
    if (warn
        && numeric
        && !Words.isAttribute(title)
        && !Words.isPeriod(title)
        && !Periods.looksLike(example)
        && !example.matches("[A-Z]\\w*")
        && !Words.BOUND.begins(title)
        && !Words.LABEL.ends(title)
        && !Words.CODE.ends(title)) {
      grid.notes.warn(
          grid.line(first),
          "The cells of %s, such as %s, are not read as values."
              .formatted(Grid.describe(column.index(), title), Text.quote(example)));
    }
  }
}
