package io.cyclestream.table.layout;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.ReadException;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.PeriodSpacing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives periods to a table of numbers alone, by counting its rows. */
final class CountedRows {
  private CountedRows() {}

  static RowPeriods read(Grid grid, int top, Flags flags) {
    int first = top;
    while (first < grid.height() && !isData(grid, first)) {
      first++;
    }
    int last = grid.height() - 1;
    while (last >= first && !isData(grid, last)) {
      last--;
    }
    if (first > last) {
      throw withoutNumbers(grid);
    }
    boolean told = flags.start() != null || Frequency.INDEX.equals(flags.frequency());
    if (!told) {
      refuseUnreadPeriods(grid, first, last);
    }
    boolean counted = flags.start() == null && isCounter(grid, first, last);
    Timeline timeline = timeline(grid, flags);
    Stamp start = flags.start();
    long period = start == null ? 1 : timeline.period(start);
    String[] texts = new String[grid.height()];
    Arrays.fill(texts, "");
    @Nullable Stamp[] stamps = new Stamp[grid.height()];
    for (int row = first; row <= last; row++) {
      if (grid.cell(row, 0).startsWith("#")
          && !Numbers.isMissing(grid.cell(row, 0))
          && grid.cell(row, 0).contains(" ")) {
        continue;
      }
      stamps[row] = timeline.stamp(counted ? Long.parseLong(grid.cell(row, 0)) : period++);
      if (row > first && !counted && !grid.adjoin(row - 1, row)) {
        grid.notes.warn(
            grid.line(row) - 1,
            "This empty row is skipped. If it is a missing value, write NA in it.");
      }
    }
    for (int row = last + 1; row < grid.height(); row++) {
      grid.notes.warn(grid.line(row), "This row is skipped: " + Text.quote(grid.text(row)));
    }
    boolean titledCounter = counted || (isCounter(grid, first, last) && first > 0);
    return new RowPeriods(List.of(titledCounter ? 0 : -1), first, texts, stamps);
  }

  private static ReadException withoutNumbers(Grid grid) {
    int last = grid.height() - 1;
    int header =
        IntStream.rangeClosed(Math.max(0, last - 2), last)
            .filter(
                row ->
                    grid.length(row) > 1
                        && (grid.cells(row).anyMatch(Words::isPeriod)
                            || (last == 0 && !grid.cell(0, 0).contains(" "))))
            .findFirst()
            .orElse(-1);
    if (header >= 0) {
      return grid.notes.fault(
          ReadException.Kind.NO_DATA,
          grid.line(header),
          "This header has no rows of values below it. Download or export the table again, with a wider range of dates or fewer filters.");
    }
    return grid.noTable(
        0,
        "It has no rows of numbers, and begins %s. Name a file with periods and values, in rows such as 2024-07,101.5."
            .formatted(Text.quote(grid.text(0))));
  }

  private static Timeline timeline(Grid grid, Flags flags) {
    Stamp start = flags.start();
    Frequency frequency = flags.frequency();
    if (start == null) {
      if (frequency != null && !frequency.equals(Frequency.INDEX)) {
        throw grid.notes.fault(
            0,
            "It has no dates. To make it " + frequency + ", give its first period with --start.");
      }
      return Timeline.of(Frequency.INDEX);
    }
    frequency = frequency != null ? frequency : PeriodSpacing.of(List.of(start));
    if (frequency == null) {
      throw grid.notes.fault(0, "--start is a date, which needs --frequency too.");
    }
    return Timeline.through(frequency, start);
  }

  /** Dates in a spelling that is not known must not pass for a file with no dates. */
  private static void refuseUnreadPeriods(Grid grid, int first, int last) {
    int[] rows = Arrays.stream(grid.sample(first)).filter(row -> row <= last).toArray();
    List<ColumnProfile> columns = ColumnProfile.of(grid, rows, Set.of());
    // The message shows the cell that is likeliest to have been meant as a period.
    List<ColumnProfile> suspects = new ArrayList<>(columns);
    suspects.sort(
        Comparator.comparing((ColumnProfile c) -> !Words.isPeriod(grid.cell(first - 1, c.index())))
            .thenComparing(c -> c.withDigits() == 0));
    for (ColumnProfile column : suspects) {
      String title = grid.cell(first - 1, column.index());
      boolean titled =
          grid.width() > 1
              && title.length() > 2
              && !title.equalsIgnoreCase("data")
              && Words.isPeriod(title);
      if (column.isText() || titled) {
        throw grid.noTable(
            grid.line(first),
            "No periods were found: %s is not one, such as 2024-Q3 or 2024-07-05. Name their column with --period-column, or count the rows with --frequency index."
                .formatted(Text.quote(grid.cell(first, column.index()))));
      }
    }
    if (first == 0
        && grid.delimiter == ','
        && grid.width() == 2
        && columns.get(1).whole()
        && !isCounter(grid, first, last)
        && !grid.cell(0, 0).contains(".")) {
      throw grid.notes.fault(
          grid.line(0),
          Text.quote(grid.cell(0, 0) + "," + grid.cell(0, 1))
              + " may be one number or two. Give --delimiter semicolon for one, or --frequency index for two.");
    }
  }

  /** Whether the first column only numbers the rows, as pandas and R do. */
  private static boolean isCounter(Grid grid, int first, int last) {
    String title = grid.cell(first - 1, 0);
    if (grid.width() < 2 || last == first || !(title.isEmpty() || Words.COUNTER.has(title))) {
      return false;
    }
    for (int row = first; row <= last; row++) {
      if (!Numbers.isInteger(grid.cell(row, 0))
          || Long.parseLong(grid.cell(row, 0))
              != Long.parseLong(grid.cell(first, 0)) + row - first) {
        return false;
      }
    }
    return true;
  }

  private static boolean isData(Grid grid, int row) {
    boolean any = false;
    boolean onlyMissing = true;
    for (String cell : grid.row(row)) {
      any |= Numbers.isNumber(cell);
      onlyMissing &= Numbers.isMissing(cell) && !cell.matches("(?i)[xf]");
    }
    boolean pandasHeader = row == 0 && grid.cell(0, 0).isEmpty() && grid.cell(0, 1).equals("0");
    return !pandasHeader && (any || onlyMissing);
  }
}
