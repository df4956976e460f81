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
      int next = end(grid, alike, i);
      if (next - alike.get(i).index() < 2 || alike.size() > MOST_TABLES) {
        return List.of();
      }
    }
    return alike;
  }

  static DraftsById read(Grid grid, List<PeriodColumn> starts, String stem, Flags flags) {
    List<TableMerge.Named> tables = new ArrayList<>();
    List<String> captions = captions(grid, starts);
    for (int i = 0; i < starts.size(); i++) {
      int from = starts.get(i).index();
      Grid slice = grid.slice(from, end(grid, starts, i));
      int top = flags.headerLine() > 0 ? slice.rowAt(flags.headerLine()) + 1 : 0;
      RowPeriods periods = RowPeriods.read(slice, PeriodColumn.given(slice, 0, top), null, flags);

      List<SeriesDraft> drafts = Shapes.down(slice, periods, stem, flags).drafts();
      tables.add(new TableMerge.Named(captions.get(i), "column" + (from + 2), drafts));
    }
    grid.notes.guess(
        "tables", starts.size() + " side by side", "each has its periods", "--period-column");
    return new DraftsById("columns", TableMerge.merge(tables, stem, "--period-column", grid.notes));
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

  /** The last text over each table, in the first row above the header that tells them all apart. */
  private static List<String> captions(Grid grid, List<PeriodColumn> starts) {
    int header = starts.stream().mapToInt(PeriodColumn::first).min().orElse(0) - 1;
    for (int row = Math.max(0, header - MOST_CAPTION_ROWS); row < header; row++) {
      List<String> cells = List.of(grid.row(row));
      List<String> captions =
          IntStream.range(0, starts.size())
              .mapToObj(
                  i ->
                      cells.subList(starts.get(i).index(), end(grid, starts, i)).stream()
                          .filter(cell -> !cell.isEmpty())
                          .reduce("", (left, right) -> right))
              .map(cell -> Periods.looksLike(cell) ? "" : Ids.code(cell))
              .toList();
      if (!captions.contains("") && Set.copyOf(captions).size() == starts.size()) {
        return captions;
      }
    }
    return Collections.nCopies(starts.size(), "");
  }

  private static int end(Grid grid, List<PeriodColumn> starts, int table) {
    return table + 1 < starts.size() ? starts.get(table + 1).index() : grid.width();
  }

  private static String stem(String title) {
    return Words.fold(title).replaceAll("[.\\d]", "");
  }
}
