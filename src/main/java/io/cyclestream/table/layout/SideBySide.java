package io.cyclestream.table.layout;

import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads tables that stand side by side, each with its own column of periods. */
final class SideBySide {
  private static final int MOST_TABLES = 1000;

  private SideBySide() {}

  /** The columns of periods that begin a table each; fewer than two if there is one table. */
  static List<PeriodColumn> starts(Grid grid, List<PeriodColumn> found) {
    String title = stem(found.get(0).title());
    boolean apart = standsApart(grid, found.get(0));
    boolean own = haveOwnPeriods(grid, found);
    List<PeriodColumn> alike =
        found.stream()
            .filter(
                c ->
                    c.distinct() > 1
                        && ((c.isSure() && stem(c.title()).equals(title))
                            || (apart && standsApart(grid, c))
                            || (own && leadsValues(grid, c))))
            .sorted(Comparator.comparingInt(PeriodColumn::index))
            .toList();
    for (int i = 0; i < alike.size(); i++) {
      int next = i + 1 < alike.size() ? alike.get(i + 1).index() : grid.width();
      if (next - alike.get(i).index() < 2 || alike.size() > MOST_TABLES) {
        return List.of();
      }
    }
    return alike;
  }

  static DraftsById read(Grid grid, List<PeriodColumn> starts, String stem, Flags flags) {
    List<TableMerge.Named> tables = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      int from = starts.get(i).index();
      Grid slice =
          grid.slice(from, i + 1 < starts.size() ? starts.get(i + 1).index() : grid.width());
      int top = flags.headerLine() > 0 ? slice.rowAt(flags.headerLine()) + 1 : 0;
      RowPeriods periods = RowPeriods.read(slice, PeriodColumn.given(slice, 0, top), null, flags);

      List<SeriesDraft> drafts = Shapes.down(slice, periods, stem, flags).drafts();
      tables.add(
          new TableMerge.Named(caption(slice, periods.first()), "column" + (from + 2), drafts));
    }
    grid.notes.guess(
        "tables", starts.size() + " side by side", "each has its periods", "--period-column");
    return new DraftsById("columns", TableMerge.merge(tables, stem, "--period-column", grid.notes));
  }

  /** The nearest text that stands alone above a table's header; empty if there is none. */
  private static String caption(Grid table, int first) {
    for (int row = first - 2; row >= 0; row--) {
      List<String> cells =
          table.cells(row).filter(cell -> !cell.isEmpty()).distinct().limit(2).toList();
      if (cells.size() == 1 && !Periods.looksLike(cells.get(0))) {
        return Ids.code(cells.get(0));
      }
    }
    return "";
  }

  /** Whether a column has nothing to its left and values to its right, as a table's first has. */
  private static boolean standsApart(Grid grid, PeriodColumn column) {
    int[] rows = grid.sample(column.first());
    return Arrays.stream(rows).allMatch(row -> grid.cell(row, column.index() - 1).isEmpty())
        && Arrays.stream(rows)
            .anyMatch(row -> Numbers.isNumber(grid.cell(row, column.index() + 1)));
  }

  /**
   * Whether the first column holds periods, and a later one holds others for the values after it,
   * as in "Copper date, Copper, Zinc date, Zinc".
   */
  private static boolean haveOwnPeriods(Grid grid, List<PeriodColumn> found) {
    List<PeriodColumn> leading =
        found.stream()
            .filter(c -> leadsValues(grid, c))
            .sorted(Comparator.comparingInt(PeriodColumn::index))
            .toList();
    if (leading.size() < 2) {
      return false;
    }
    PeriodColumn first = leading.get(0);
    int[] rows = grid.sample(first.first());
    boolean labelled =
        ColumnProfile.of(grid, rows, Set.of()).subList(0, first.index()).stream()
            .anyMatch(ColumnProfile::isText);
    return !labelled
        && leading.stream()
            .anyMatch(
                other ->
                    other.kind() == PeriodColumn.Kind.NUMBERS
                        || IntStream.of(rows)
                            .anyMatch(
                                row ->
                                    !grid.cell(row, other.index())
                                        .equals(grid.cell(row, first.index()))));
  }

  /** Whether a column has each period once, and numbers after it, and is no date of publication. */
  private static boolean leadsValues(Grid grid, PeriodColumn column) {
    String title = column.title();
    return (Words.isPeriod(title)
            || Words.PERIOD.in(stem(title))
            || (column.isSure() && !Words.LABEL.ends(title)))
        && !Words.isPeriod(grid.cell(column.first() - 1, column.index() + 1))
        && column.kind() != PeriodColumn.Kind.COUNTS
        && column.distinct() * 10 > column.sampled() * 9
        && !Words.isAttribute(title)
        && !Words.REFRESHED.in(title)
        && !Words.BOUND.in(title)
        && !Words.PUBLICATION.in(title)
        && IntStream.of(grid.sample(column.first()))
            .anyMatch(row -> Numbers.isNumber(grid.cell(row, column.index() + 1)));
  }

  private static String stem(String title) {
    return Words.fold(title).replaceAll("[.\\d]", "");
  }
}
