package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.layout.Layout.Slot;
import io.cyclestream.table.period.FinancialYears;
import io.cyclestream.table.period.LocalMidnights;
import io.cyclestream.table.period.PartOfYear;
import io.cyclestream.table.period.PeriodTitle;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The period of each column of a table whose periods run across it. Years may have a row of their
 * parts below them, and a further row may name what each column measures.
 */
final class ColumnPeriods {
  private final Grid grid;
  private final PeriodRow header;
  private final Flags flags;
  private final @Nullable Stamp[] stamps;
  private final @Nullable PartColumn parts;

  ColumnPeriods(Grid grid, PeriodRow header, Flags flags) {
    this.grid = grid;
    this.header = header;
    this.flags = flags;
    stamps =
        Periods.read(header.periods(), i -> grid.line(header.row()), title(), flags, grid.notes);
    LocalMidnights.apply(stamps, header.periods(), flags, grid.notes);
    List<String> below =
        Arrays.asList(grid.row(header.row() + 1)).subList(header.from(), grid.width());
    boolean years = Arrays.stream(stamps).allMatch(s -> s == null || s.unit() == Unit.YEAR);
    // Bare numbers below the years are parts only if each year has several columns.
    boolean spread =
        Arrays.stream(stamps).filter(s -> s != null).distinct().count() * 2 <= below.size();
    boolean numbers = Numbers.isNumber(below.get(0));
    parts = years && (spread || !numbers) ? PartColumn.of(-1, "", below, false) : null;
  }

  /** What stands before the periods in their row. */
  PeriodTitle title() {
    return new PeriodTitle(false, grid.cell(header.row(), header.from() - 1));
  }

  /** The last row of the header that holds periods. */
  int lastRow() {
    return header.row() + (parts == null ? 0 : 1);
  }

  List<Slot> slots(List<ColumnProfile> columns) {
    List<Slot> slots = new ArrayList<>();
    @Nullable PartOfYear[] read = new PartOfYear[grid.width()];
    for (int index = header.from(); parts != null && index < read.length; index++) {
      read[index] = parts.read(grid.cell(lastRow(), index));
    }
    int line = grid.line(lastRow());
    YearRows years =
        new YearRows(
            index -> line,
            grid.notes,
            header.from(),
            header.periods(),
            stamps,
            read,
            index -> false);
    FinancialYears.shift(
        read, index -> header.periods()[years.source(index)], title(), line, flags, grid.notes);
    Stamp left = null;
    for (ColumnProfile column : columns.subList(header.from(), columns.size())) {
      int index = column.index();
      String title = grid.cell(header.row(), index);
      // A merged cell has its text only in its first column. Flags have no title either.
      left = title.isEmpty() ? left : stamps[index];
      if (parts != null && title.isEmpty() && (left != null || years.source(index) > index)) {
        left = years.yearOf(index);
      }
      Stamp period = left;
      if (parts != null && left != null) {
        title = (title + " " + grid.cell(lastRow(), index)).strip();
        PartOfYear part = read[index];
        period = part == null ? null : part.in(left.count());
      }
      boolean labelled = !header.labels()[index].isEmpty();
      boolean again =
          !slots.isEmpty() && Objects.equals(slots.get(slots.size() - 1).period(), period);
      if ((title.isEmpty() && !column.isNumeric()) || ((labelled || again) && column.isText())) {
        continue;
      }
      if (period != null) {
        slots.add(Slot.of(index, header.labels()[index], period, null));
      } else if (column.isNumeric()
          && (left != null || Numbers.isInteger(title.substring(0, Math.min(4, title.length()))))) {
        throw grid.notes.fault(
            grid.line(header.row()),
            "%s, in column %d, is not a period. Mend it, or remove the column."
                .formatted(Text.quote(title), index + 1));
      } else if (column.isNumeric() && column.whole() && !Words.isAttribute(title)) {
        grid.notes.warn(
            grid.line(header.row()),
            "There is no period above " + Grid.describe(index, title) + ", so it is skipped.");
      }
    }
    if (slots.isEmpty()) {
      throw grid.noTable(0, "No column under a period holds numbers.");
    }
    for (int row : new int[] {lastRow() + 1, header.row() - 1}) {
      if (!areDistinct(slots) && !Numbers.isNumber(grid.cell(row, slots.get(0).index()))) {
        slots = labelled(slots, row);
      }
    }
    return slots;
  }

  private List<Slot> labelled(List<Slot> slots, int row) {
    List<Slot> labelled = new ArrayList<>();
    String label = "";
    for (Slot slot : slots) {
      String cell = grid.cell(row, slot.index());
      label = cell.isEmpty() ? label : Ids.code(cell);
      labelled.add(Slot.of(slot.index(), Ids.join(label, slot.id()), slot.period(), null));
    }
    return labelled;
  }

  private static boolean areDistinct(List<Slot> slots) {
    Set<Slot> seen = new HashSet<>();
    return slots.stream().allMatch(slot -> seen.add(Slot.of(0, slot.id(), slot.period(), null)));
  }
}
