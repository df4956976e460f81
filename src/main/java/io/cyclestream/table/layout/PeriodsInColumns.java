package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.layout.Layout.Slot;
import io.cyclestream.table.period.FinancialYears;
import io.cyclestream.table.period.PartOfYear;
import io.cyclestream.table.period.PeriodTitle;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays out a table whose periods run across its header, with a series in each row. */
final class PeriodsInColumns {
  private final Grid grid;
  private final PeriodRow header;
  private final Flags flags;
  private final List<Integer> dated;

  PeriodsInColumns(Grid grid, PeriodRow header, Flags flags) {
    this.grid = grid;
    this.header = header;
    this.flags = flags;
    dated =
        IntStream.range(0, grid.width())
            .filter(c -> !header.periods()[c].isEmpty())
            .boxed()
            .toList();
  }

  Layout layout(String stem) {
    ColumnPeriods periods = new ColumnPeriods(grid, header, flags);
    int[] rows = rows(periods.lastRow() + 1);
    List<ColumnProfile> columns = ColumnProfile.of(grid, rows, flags.missing());
    List<Slot> across = periods.slots(columns);
    if (grid.delimiter != Grid.TYPED) {
      int longest =
          grid.length(periods.lastRow()) > grid.length(header.row())
              ? periods.lastRow()
              : header.row();
      SkippedRows.checkLengths(grid, rows, longest, dated.get(dated.size() - 1));
    }
    boolean[] isValue = new boolean[grid.width()];
    across.forEach(slot -> isValue[slot.index()] = true);
    List<ColumnProfile> descriptors =
        new ArrayList<>(columns.stream().filter(c -> !isValue[c.index()]).toList());
    String[] titles = titles(periods.lastRow(), rows[0]);
    @Nullable PartOfYear[] parts = parts(descriptors, titles, rows, across);
    descriptors.removeIf(c -> c.index() > header.from() && titles[c.index()].isEmpty());
    SpannedLabels.fillDown(
        grid,
        descriptors,
        IntStream.rangeClosed(periods.lastRow() + 1, rows[rows.length - 1]).toArray(),
        header.from());
    List<ColumnProfile> filled = ColumnProfile.of(grid, rows, flags.missing());
    descriptors.replaceAll(column -> filled.get(column.index()));
    RowIds ids =
        new RowIds(
            grid, titles, rows, i -> Objects.requireNonNullElse(parts[i], PartOfYear.WHOLE_YEAR));
    ids.choose(descriptors, header.from(), header.from() == 0, false, flags);
    ids.partBySection(periods.lastRow());
    if (flags.choice("duplicates").isEmpty()) {
      ids.numberRepeats();
    }
    // A title such as 999 was meant as a period.
    Map<Boolean, List<ColumnProfile>> suspect =
        descriptors.stream()
            .collect(
                Collectors.partitioningBy(
                    c -> c.index() > header.from() || Numbers.isNumber(titles[c.index()])));
    suspect.forEach((warn, some) -> ids.explain(some, warn));
    List<Slot> down = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      down.add(Slot.of(rows[i], ids.of(i), null, parts[i]));
    }
    grid.notes.guess("shape", "rows", "periods run across, with a series in each row", "--shape");
    String place = grid.notes.place(grid.line(header.row()));
    grid.notes.guess("header", place, "it holds the periods", "--header-row");
    TableLabels labels = new TableLabels(grid, titles, descriptors, header.from(), rows, null);
    return new Layout(
        "rows", grid, down, across, Header.statedId(grid, header.row(), stem), labels);
  }

  /** The rows with values, or with marks for missing ones. Each other row is accounted for. */
  private int[] rows(int first) {
    for (int row = 0; row < header.row(); row++) {
      grid.skip(row, "above the header");
    }
    int last = grid.height() - 1;
    while (last >= first && !(hasValues(last) && !isCutShort(last))) {
      last--;
    }
    List<Integer> rows = new ArrayList<>();
    for (int row = first; row < grid.height(); row++) {
      int at = row;
      if (dated.stream().allMatch(c -> grid.cell(at, c).equals(grid.cell(header.row(), c)))) {
        grid.skip(row, "the header again");
      } else if (row <= last && hasValues(row)) {
        rows.add(row);
      } else {
        boolean filled = dated.stream().anyMatch(c -> !grid.cell(at, c).isEmpty());
        grid.skip(row, filled ? "a title or a note" : "it has no values");
        if (filled
            && (dated.stream().anyMatch(c -> Numbers.isNumber(grid.cell(at, c)))
                || (row < last && !rows.isEmpty() && !isFlags(row)))) {
          grid.notes.warn(grid.line(row), "This row is skipped: " + Text.quote(grid.text(row)));
        }
      }
      if (isHeader(row)) {
        throw grid.notes.fault(
            grid.line(row),
            "A second table begins here, with other periods. Put each in a file of its own.");
      }
    }
    if (rows.isEmpty()) {
      throw grid.noTable(
          0,
          "It has periods, but no row of numbers below them. Download the table again, with more series selected.");
    }
    return rows.stream().mapToInt(Integer::intValue).toArray();
  }

  private boolean isHeader(int row) {
    if (!grid.cell(row, 0).equals(grid.cell(header.row(), 0))
        || !Periods.looksLike(grid.cell(row, header.from()))) {
      return false;
    }
    PeriodRow other = PeriodRow.of(grid, row, flags, false);
    return other != null && other.count() > 2 && !Arrays.equals(other.periods(), header.periods());
  }

  private boolean hasValues(int row) {
    for (int column = header.from(); column < grid.length(row); column++) {
      String cell = grid.cell(row, column);
      if (!cell.isEmpty() && (Numbers.isNumber(cell) || Numbers.isMissing(cell))) {
        return true;
      }
    }
    return false;
  }

  private boolean isFlags(int row) {
    return dated.stream().allMatch(column -> grid.cell(row, column).length() <= 2);
  }

  /** A footnote with a comma in it can reach into the first columns of values. */
  private boolean isCutShort(int row) {
    int reach = grid.length(row) - header.from();
    boolean legend = reach == 1 && !Numbers.isNumber(grid.cell(row, header.from()));
    return grid.delimiter != Grid.TYPED
        && (reach * 4 < dated.size() || (legend && dated.size() > 1));
  }

  /** The titles of the columns before the periods, which may have a row of their own below. */
  private String[] titles(int lastHeader, int first) {
    String[] titles = grid.row(header.row());
    boolean below = first > lastHeader + 1 && Words.isPeriod(titles[0]);
    for (int column = 0; column < header.from(); column++) {
      String own = grid.cell(below ? lastHeader + 1 : lastHeader, column);
      titles[column] = own.isEmpty() && !below ? titles[column] : own;
    }
    return titles;
  }

  /** Where years run across, a column may give each row its month or quarter. */
  private @Nullable PartOfYear[] parts(
      List<ColumnProfile> descriptors, String[] titles, int[] rows, List<Slot> across) {
    @Nullable PartOfYear[] parts = new PartOfYear[rows.length];
    if (!across.stream().map(Slot::period).allMatch(PeriodsInColumns::isYear)) {
      return parts;
    }
    for (ColumnProfile column : List.copyOf(descriptors)) {
      List<String> cells =
          Arrays.stream(rows).mapToObj(row -> grid.cell(row, column.index())).toList();
      PartColumn found =
          PartColumn.of(
              column.index(),
              titles[column.index()],
              cells.subList(0, Math.min(300, cells.size())),
              false);
      if (found != null) {
        descriptors.remove(column);
        for (int i = 0; i < rows.length; i++) {
          parts[i] = found.read(cells.get(i));
          if (parts[i] == null) {
            throw grid.notes.fault(
                grid.line(rows[i]), Text.quote(cells.get(i)) + " is not a month or a quarter.");
          }
        }
        FinancialYears.shift(
            parts,
            i -> header.periods()[header.from()],
            PeriodTitle.NONE,
            grid.line(rows[0]),
            flags,
            grid.notes);
        break;
      }
    }
    return parts;
  }

  private static boolean isYear(@Nullable Stamp stamp) {
    return stamp != null && stamp.unit() == Unit.YEAR;
  }
}
