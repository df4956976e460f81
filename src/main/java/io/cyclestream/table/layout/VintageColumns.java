package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.layout.Layout.Slot;
import io.cyclestream.table.period.VintageNames;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Columns of values whose titles are dates, in a table whose periods run down it. Either the
 * columns are vintages, or the table is turned: the rows are vintages, and the columns periods.
 *
 * @param values the columns
 * @param names one for each of them; none if their titles are no dates
 */
record VintageColumns(
    Grid grid, RowPeriods periods, List<Integer> values, List<VintageNames.Name> names) {
  private static final int LONGEST_FORECAST_YEARS = 7;

  boolean areVintages(Flags flags) {
    return !names.isEmpty() && !(flags.choice("shape").isEmpty() && areCodes());
  }

  /** Data begin before they are published, which shows a table that has its vintages in rows. */
  boolean areTurned() {
    List<Stamp> down = IntStream.of(periods.rows()).mapToObj(periods::of).toList();
    return down.stream().allMatch(period -> period.unit() != Unit.NUMBER)
        && names.stream().allMatch(each -> each.id().isEmpty())
        && earliest(names.stream().map(each -> VintageNames.of(each.published()).stamp()))
            < earliest(down.stream());
  }

  List<Slot> rows(List<Slot> down) {
    return areTurned()
        ? down.stream().map(row -> vintage(row.index(), row.id(), periods.of(row.index()))).toList()
        : down;
  }

  List<Slot> columns() {
    boolean turned = areTurned();
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                turned
                    ? Slot.of(values.get(i), "", names.get(i).published(), null)
                    : vintage(values.get(i), names.get(i).id(), names.get(i).published()))
        .toList();
  }

  /** A column such as S201001 with values many years past that date is named by a code. */
  private boolean areCodes() {
    VintageNames.Name first = names.get(0);
    int limit = first.published().firstDay().getYear() + LONGEST_FORECAST_YEARS;
    return !first.id().isEmpty()
        && first.published().unit() != Unit.DATE
        && IntStream.of(periods.rows())
            .filter(row -> Numbers.isNumber(grid.cell(row, values.get(0))))
            .mapToObj(periods::of)
            .anyMatch(
                period -> period.unit() != Unit.NUMBER && period.firstDay().getYear() > limit);
  }

  private static Slot vintage(int index, String id, Stamp published) {
    return new Slot(index, id, null, null, VintageNames.of(published), null);
  }

  private static long earliest(Stream<Stamp> stamps) {
    return stamps.mapToLong(Stamp::epochMillis).min().orElseThrow();
  }
}
