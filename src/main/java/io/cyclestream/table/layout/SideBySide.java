package io.cyclestream.table.layout;

import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads tables that stand side by side, each with its own column of periods. */
final class SideBySide {
  private static final int MOST_TABLES = 1000;
  private static final int MOST_CAPTION_ROWS = 30;

  private SideBySide() {}

  /**
   * The columns of each table, with that of its periods first; fewer than two if there is one
   * table.
   *
   * @param found the columns of periods, the likeliest first
   */
  static List<int[]> find(Grid grid, List<PeriodColumn> found) {
    if (found.size() < 2 || found.size() > MOST_TABLES) {
      return List.of();
    }
    List<PeriodColumn> inOrder =
        found.stream()
            .filter(c -> c.distinct() > 1)
            .sorted(Comparator.comparingInt(PeriodColumn::index))
            .toList();
    List<int[]> own = new OwnPeriods(grid, inOrder).tables();
    if (!own.isEmpty()) {
      return own;
    }
    String title = stem(found.get(0).title());
    boolean apart = standsApart(grid, found.get(0));
    return beginningAt(
        grid,
        inOrder.stream()
            .filter(
                c ->
                    (c.isSure() && stem(c.title()).equals(title))
                        || (apart && standsApart(grid, c)))
            .toList());
  }

  /** Tables that run from each of these columns to the next; none if one would have no values. */
  static List<int[]> beginningAt(Grid grid, List<PeriodColumn> starts) {
    List<int[]> tables =
        IntStream.range(0, starts.size())
            .mapToObj(
                i ->
                    IntStream.range(
                            starts.get(i).index(),
                            i + 1 < starts.size() ? starts.get(i + 1).index() : grid.width())
                        .toArray())
            .toList();
    return tables.stream().allMatch(columns -> columns.length > 1) ? tables : List.of();
  }

  /**
   * @param first the first row that holds periods
   */
  static DraftsById read(Grid grid, List<int[]> tables, int first, String stem, Flags flags) {
    List<String> captions = captions(grid, tables, first - 1);
    List<TableMerge.Named> named = new ArrayList<>();
    for (int[] columns : tables) {
      Grid slice = grid.slice(columns);
      int top = flags.headerLine() > 0 ? slice.rowAt(flags.headerLine()) + 1 : 0;
      RowPeriods periods = RowPeriods.read(slice, PeriodColumn.given(slice, 0, top), null, flags);
      named.add(
          new TableMerge.Named(
              captions.get(named.size()),
              "column" + (columns[1] + 1),
              Shapes.down(slice, periods, stem, flags).drafts()));
    }
    grid.notes.guess(
        "tables", tables.size() + " side by side", "each has its periods", "--period-column");
    return new DraftsById("columns", TableMerge.merge(named, stem, "--period-column", grid.notes));
  }

  /** A title without the number that tells it from its namesakes, as in Date.1. */
  static String stem(String title) {
    return Words.fold(title).replaceAll("[.\\d]", "");
  }

  /** The last text over each table, in the first row above the header that tells them all apart. */
  private static List<String> captions(Grid grid, List<int[]> tables, int header) {
    for (int row = Math.max(0, header - MOST_CAPTION_ROWS); row < header; row++) {
      String[] cells = grid.row(row);
      List<String> captions =
          tables.stream()
              .map(
                  columns ->
                      IntStream.of(columns)
                          .mapToObj(c -> cells[c])
                          .filter(cell -> !cell.isEmpty())
                          .reduce("", (left, right) -> right))
              .map(cell -> Periods.looksLike(cell) ? "" : Ids.code(cell))
              .toList();
      if (!captions.contains("") && Set.copyOf(captions).size() == tables.size()) {
        return captions;
      }
    }
    return Collections.nCopies(tables.size(), "");
  }

  /** Whether a column has nothing to its left and values to its right, as a table's first has. */
  private static boolean standsApart(Grid grid, PeriodColumn column) {
    int[] rows = grid.sample(column.first());
    return Arrays.stream(rows).allMatch(row -> grid.cell(row, column.index() - 1).isEmpty())
        && Arrays.stream(rows)
            .anyMatch(row -> Numbers.isNumber(grid.cell(row, column.index() + 1)));
  }
}
