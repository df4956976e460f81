package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.PartOfYear;
import io.cyclestream.table.period.PeriodSpacing;
import io.cyclestream.table.period.PeriodTitle;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A header row whose cells are periods.
 *
 * @param from the column of its first period
 * @param periods for each column, the period in its cell; empty if there is none
 * @param labels for each column, the rest of a cell such as "Exports 2024Q1"
 */
record PeriodRow(int row, int from, int count, String[] periods, String[] labels) {
  private static final int MOST_ROWS = 100;

  /** The first row before {@code end} that has about as many periods as any; null if none has. */
  static @Nullable PeriodRow find(Grid grid, int end, Flags flags) {
    boolean told = flags.choice("shape").equals("rows");
    int top = flags.headerLine() > 0 ? grid.rowAt(flags.headerLine()) : 0;
    int rows = flags.headerLine() < 0 ? MOST_ROWS : Math.min(flags.headerLine(), 1);
    PeriodRow best = null;
    for (int row = top; row < Math.min(Math.min(end, grid.height() - 1), top + rows); row++) {
      PeriodRow found = of(grid, row, flags, told);
      if (found != null && (best == null || found.count > best.count * 2)) {
        best = found;
      }
    }
    return best;
  }

  static @Nullable PeriodRow of(Grid grid, int row, Flags flags, boolean told) {
    String[] periods = new String[grid.width()];
    String[] labels = new String[grid.width()];
    Arrays.fill(periods, "");
    Arrays.fill(labels, "");
    List<String> found = new ArrayList<>();
    int from = -1;
    int others = 0;
    for (int column = 0; column < grid.length(row) && column < periods.length; column++) {
      String cell = grid.cell(row, column);
      periods[column] = periodIn(cell);
      if (!periods[column].isEmpty()) {
        String period = periods[column];
        int rest = cell.length() - period.length();
        String label =
            cell.startsWith(period) ? cell.substring(period.length()) : cell.substring(0, rest);
        labels[column] = rest == 0 ? "" : Ids.clean(label.replaceAll("^[_ ]|[_ ]$", ""));
        found.add(period);
        from = from < 0 ? column : from;
      } else if (from >= 0 && !cell.isEmpty() && !Words.isAttribute(cell)) {
        others++;
      }
    }
    boolean parted =
        from >= 0
            && PartOfYear.read(grid.cell(row + 1, from)) != null
            && PartOfYear.read(grid.cell(row + 1, from + 1)) != null;
    // The first parts may come before the first year.
    while (parted
        && from > 1
        && grid.cell(row, from - 1).isEmpty()
        && PartOfYear.isWithinYear(grid.cell(row + 1, from - 1))) {
      from--;
    }
    boolean several = found.stream().distinct().count() > 1;
    if (found.isEmpty() || (found.size() <= others && !told) || !(several || parted || told)) {
      return null;
    }
    if (found.stream().allMatch(Numbers::isNumber) && !told && !parted) {
      @Nullable Stamp[] stamps =
          Periods.read(
              found.toArray(String[]::new), i -> 0, PeriodTitle.NONE, flags, Notes.scratch());
      boolean labelled = from > 0 && !Numbers.isNumber(grid.cell(row, from - 1));
      boolean ordered =
          PeriodSpacing.isOrderly(stamps) || (row == 0 && labelled && stamps[0] != null);
      if (!ordered || (found.size() < 3 && row > 0 && !labelled)) {
        return null;
      }
    }
    return new PeriodRow(row, from, found.size(), periods, labels);
  }

  private static String periodIn(String cell) {
    boolean packed = Numbers.isInteger(cell) && (cell.length() == 6 || cell.length() == 8);
    packed |= cell.length() <= 7 && cell.indexOf('.') == 4 && Numbers.isInteger(cell.substring(5));
    if (Periods.looksLike(cell) || (packed && Periods.looksLike(cell.substring(0, 4)))) {
      return cell;
    }
    int last = Math.max(cell.lastIndexOf(' '), cell.lastIndexOf('_'));
    if (last < 0 || Numbers.isNumber(cell)) {
      return "";
    }
    String end = cell.substring(last + 1);
    String start = cell.substring(0, Math.max(cell.indexOf(' '), 0));
    return Periods.looksLike(end) ? end : Periods.looksLike(start) ? start : "";
  }
}
