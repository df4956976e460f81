package io.cyclestream.table.layout;

import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.ReadException;
import io.cyclestream.table.cell.Words;
import java.util.Arrays;
import java.util.List;

/** Finds where a grid has its periods: down a column, across a row, or nowhere. */
final class Shapes {

  private Shapes() {}

  static DraftsById read(Grid grid, String stem, Flags flags) {
    int top = flags.headerLine() > 0 ? grid.rowAt(flags.headerLine()) + 1 : 0;
    if (top >= grid.height()) {
      throw grid.notes.fault(
          ReadException.Kind.NO_DATA,
          0,
          top == 0
              ? "It is empty. Check that the download or the export finished, and name that file."
              : "It has no rows below --header-row. Give the line that names the columns.");
    }
    String shape = flags.choice("shape");
    String named = flags.text("period-column");
    if (named != null) {
      List<Integer> columns = grid.columns("period-column", named, titles(grid, top, named));
      PeriodColumn main = PeriodColumn.given(grid, columns.get(0), top);
      List<Integer> rest = columns.subList(1, columns.size());
      return down(grid, RowPeriods.read(grid, main, rest, flags), stem, flags);
    }
    List<PeriodColumn> found =
        shape.equals("rows") ? List.of() : PeriodColumn.find(grid, top, flags);
    PeriodColumn main = found.isEmpty() ? null : found.get(0);
    if ((shape.isEmpty() || shape.equals("rows")) && (main == null || !main.titled())) {
      // Under a header of years, a short column of values can happen to run as years do.
      int end =
          main == null
              ? grid.height()
              : main.first() + (main.isSure() || main.index() == 0 ? 0 : 1);
      PeriodRow header = PeriodRow.find(grid, end, flags);
      if (header != null && (main == null || !isAxis(main, header))) {
        return new PeriodsInColumns(grid, header, flags).layout(stem).gather(flags);
      }
    }
    if (shape.equals("rows")) {
      throw grid.noTable(0, "No row holds periods. Name its line with --header-row.");
    }
    if (main == null) {
      return down(grid, CountedRows.read(grid, top, flags), stem, flags);
    }
    if (flags.start() != null) {
      throw grid.notes.fault(0, "--start is for files with no dates, and this has them.");
    }
    List<int[]> tables = SideBySide.find(grid, found);
    return tables.size() > 1
        ? SideBySide.read(
            grid, tables, found.stream().mapToInt(PeriodColumn::first).min().orElse(0), stem, flags)
        : down(grid, RowPeriods.read(grid, main, null, flags), stem, flags);
  }

  static DraftsById down(Grid grid, RowPeriods periods, String stem, Flags flags) {
    return new PeriodsInRows(grid, periods, flags).layout(stem).gather(flags);
  }

  /** With periods both ways, a column that only dates each series' last update is no axis. */
  private static boolean isAxis(PeriodColumn column, PeriodRow header) {
    return column.index() < header.from()
        && column.distinct() * 2 > column.sampled()
        && (column.index() == 0 || !Words.isAttribute(column.title()));
  }

  /** The row in which to look up a column's name: the header, or the first that has the name. */
  private static String[] titles(Grid grid, int top, String names) {
    String first = names.split(",", -1)[0].strip();
    for (int row = 0;
        top == 0 && row < Math.min(grid.height(), 200) && !Numbers.isInteger(first);
        row++) {
      if (Arrays.stream(grid.row(row))
          .anyMatch(c -> c.equalsIgnoreCase(first) || c.equals(names))) {
        return grid.row(row);
      }
    }
    return grid.row(Math.max(0, top - 1));
  }
}
