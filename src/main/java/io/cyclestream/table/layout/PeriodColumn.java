package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.PeriodSpacing;
import io.cyclestream.table.period.PeriodText;
import io.cyclestream.table.period.PeriodTitle;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A column whose cells are periods.
 *
 * @param first the row of its first period
 * @param title the nearest text above that
 * @param titled whether a title says that it holds periods
 * @param distinct how many different periods a sample of it holds, of {@code sampled}
 */
record PeriodColumn(
    int index, int first, String title, boolean titled, Kind kind, int distinct, int sampled) {
  /** How its periods are written, from the weakest sign that they are periods to the strongest. */
  enum Kind {
    COUNTS,
    NUMBERS,
    DATES,
    NAMED
  }

  /** Each column that holds periods, the likeliest to be the table's own first. */
  static List<PeriodColumn> find(Grid grid, int top, Flags flags) {
    int[] rows = grid.sample(top);
    int[] values = Arrays.stream(rows).map(row -> PeriodEvidence.values(grid, row)).toArray();
    List<PeriodColumn> found = new ArrayList<>();
    for (int index = 0; index < grid.width(); index++) {
      new PeriodEvidence(grid, index, rows, values)
          .verdict(flags)
          .filter(column -> !column.hasOtherRole(flags))
          .ifPresent(found::add);
    }
    found.sort(
        Comparator.comparing((PeriodColumn c) -> c.kind != Kind.COUNTS)
            .thenComparing(c -> c.titled || !Words.isAttribute(c.title))
            .thenComparing(PeriodColumn::isSure)
            .thenComparingInt(PeriodColumn::distinct)
            .thenComparing(PeriodColumn::titled)
            .thenComparing(PeriodColumn::kind)
            .reversed());
    return found;
  }

  /** The column that the user names. */
  static PeriodColumn given(Grid grid, int index, int top) {
    int first = top;
    while (first < grid.height() && !Periods.mayBe(grid.cell(first, index), true)) {
      first++;
    }
    return new PeriodColumn(index, first, grid.cell(first - 1, index), true, Kind.NAMED, 2, 2);
  }

  PeriodTitle heading() {
    return new PeriodTitle(titled, title);
  }

  /** Whether it cannot be a series whose values happen to run as periods do. */
  boolean isSure() {
    return titled || kind == Kind.DATES || kind == Kind.NAMED;
  }

  private boolean hasOtherRole(Flags flags) {
    return Stream.of("vintage-column", "value-column", "id-column")
        .flatMap(flag -> Stream.of(flags.choice(flag).split(",")))
        .map(String::strip)
        .anyMatch(
            name ->
                !name.isEmpty()
                    && (name.equalsIgnoreCase(title) || name.equals(String.valueOf(index + 1))));
  }

  static Kind kindOf(String cell) {
    Stamp stamp = PeriodText.read(PeriodText.bare(cell));
    return stamp == null || PeriodSpacing.isDate(stamp) ? Kind.DATES : Kind.NAMED;
  }
}
