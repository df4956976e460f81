package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.FinancialYears;
import io.cyclestream.table.period.LocalMidnights;
import io.cyclestream.table.period.PartOfYear;
import io.cyclestream.table.period.PeriodText;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The period of each row of a table whose periods run down it.
 *
 * @param columns those that spell it: one; a date and a time; or a year, a part of it and perhaps a
 *     day
 * @param first the first row of data
 * @param texts for each row of the grid, what those columns say
 * @param stamps for each row of the grid; null where it has no period
 */
record RowPeriods(List<Integer> columns, int first, String[] texts, @Nullable Stamp[] stamps) {
  private static final Pattern TIME = Pattern.compile("\\d\\d?:\\d\\d(:\\d\\d)?( ?[AP]M)?");

  /**
   * @param given the further columns that the user named; null if the user named none at all
   */
  static RowPeriods read(Grid grid, PeriodColumn main, @Nullable List<Integer> given, Flags flags) {
    String[] texts = carried(grid, main);
    List<Integer> columns = new ArrayList<>(List.of(main.index()));
    int next = main.index() + 1;
    if (PeriodColumn.kindOf(texts[Math.min(main.first(), texts.length - 1)])
            == PeriodColumn.Kind.DATES
        && TIME.matcher(grid.cell(main.first(), next)).matches()
        && (given == null || given.contains(next))) {
      columns.add(next);
      Arrays.setAll(
          texts, row -> texts[row].isEmpty() ? "" : withTime(texts[row], grid.cell(row, next)));
    }
    @Nullable Stamp[] stamps = Periods.read(texts, grid::line, main.heading(), flags, grid.notes);
    LocalMidnights.apply(stamps, texts, flags, grid.notes);
    boolean years = Arrays.stream(stamps).allMatch(s -> s == null || s.unit() == Unit.YEAR);
    List<PartColumn> parts = years ? parts(grid, main, given) : List.of();
    int first = main.first();
    if (!parts.isEmpty()) {
      PartColumn part = parts.get(0);
      int day = given != null ? (given.size() > 1 ? given.get(1) : -1) : dayColumn(grid, main);
      first = firstWithPart(grid, main, part);
      combine(grid, main, first, part, day, texts, stamps, flags);
      parts.forEach(each -> columns.add(each.index()));
      if (day >= 0) {
        columns.add(day);
      }
    }
    return new RowPeriods(columns, first, texts, stamps);
  }

  /** The rows that have a period. */
  int[] rows() {
    int[] rows = new int[stamps.length];
    int count = 0;
    for (int row = 0; row < stamps.length; row++) {
      if (stamps[row] != null) {
        rows[count++] = row;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  Stamp of(int row) {
    return Objects.requireNonNull(stamps[row]);
  }

  private static String withTime(String date, String time) {
    return (date + (time.indexOf(':') == 1 ? " 0" : " ") + time).strip();
  }

  /** The column's cells, where a month or quarter with no year takes the last year above it. */
  private static String[] carried(Grid grid, PeriodColumn main) {
    String[] texts = new String[grid.height()];
    Arrays.fill(texts, "");
    String above = "";
    for (int row = main.first(); row < texts.length; row++) {
      String cell = grid.cell(row, main.index());
      texts[row] = cell;
      boolean dated =
          cell.length() > 3
              && Numbers.hasDigit(cell.substring(cell.length() - 1))
              && Numbers.hasDigit(cell.substring(0, 1));
      PartOfYear part = dated ? null : PartOfYear.read(PeriodText.bare(cell));
      if (part == null || part.unit() == Unit.YEAR) {
        above = cell.isEmpty() ? above : cell;
        continue;
      }
      Stamp last = PeriodText.read(PeriodText.bare(above));
      Stamp stamp = last == null ? null : part.in(last.firstDay().getYear());
      if (stamp != null) {
        texts[row] = stamp.toString();
        grid.notes.guess("years", "carried down", "some rows have only a month or quarter", "");
      }
    }
    return texts;
  }

  /** The columns that hold parts of the year, the finest first. */
  private static List<PartColumn> parts(
      Grid grid, PeriodColumn main, @Nullable List<Integer> given) {
    int[] rows =
        Arrays.stream(grid.sample(main.first()))
            .filter(
                row ->
                    grid.length(row) > 1
                        && (grid.cell(row, main.index()).isEmpty()
                            || Numbers.hasDigit(grid.cell(row, main.index()))))
            .toArray();
    List<PartColumn> parts = new ArrayList<>();
    for (int index = 0; index < grid.width(); index++) {
      int column = index;
      if (given == null ? index != main.index() : !given.isEmpty() && given.get(0) == index) {
        List<String> cells = Arrays.stream(rows).mapToObj(row -> grid.cell(row, column)).toList();
        PartColumn part = PartColumn.of(index, title(grid, main, index), cells, given != null);
        if (part != null) {
          parts.add(part);
        }
      }
    }
    parts.sort((a, b) -> b.distinct() - a.distinct());
    return parts;
  }

  private static int dayColumn(Grid grid, PeriodColumn main) {
    return titled(grid, main, Words.DAY)
        .filter(index -> Numbers.small(grid.cell(main.first(), index)) > 0)
        .findFirst()
        .orElse(-1);
  }

  private static IntStream titled(Grid grid, PeriodColumn main, Words words) {
    return IntStream.range(0, grid.width()).filter(index -> words.has(title(grid, main, index)));
  }

  private static String title(Grid grid, PeriodColumn main, int index) {
    int row = main.first() - 1;
    // Rows of data may come before the first year.
    while (row > 0
        && grid.cell(row, main.index()).isEmpty()
        && (grid.cell(row, index).isEmpty()
            || Numbers.isNumber(grid.cell(row, index))
            || PartOfYear.read(grid.cell(row, index)) != null)) {
      row--;
    }
    return grid.cell(row, index);
  }

  /** The first rows may come before the first year. */
  private static int firstWithPart(Grid grid, PeriodColumn main, PartColumn parts) {
    int first = main.first();
    while (grid.cell(first - 1, main.index()).isEmpty()
        && !grid.cell(first - 1, parts.index()).isEmpty()
        && parts.read(grid.cell(first - 1, parts.index())) != null) {
      first--;
    }
    return first;
  }

  private static void combine(
      Grid grid,
      PeriodColumn main,
      int first,
      PartColumn parts,
      int day,
      String[] texts,
      @Nullable Stamp[] stamps,
      Flags flags) {
    int frequency = titled(grid, main, Words.FREQUENCY).findFirst().orElse(-1);
    Map<String, @Nullable PartOfYear> known = new HashMap<>();
    @Nullable PartOfYear[] read = new PartOfYear[texts.length];
    for (int row = first; row < texts.length; row++) {
      String cell = grid.cell(row, parts.index());
      String stated = grid.cell(row, frequency);
      read[row] = known.computeIfAbsent(stated + cell, key -> parts.counting(stated).read(cell));
    }
    @Nullable Stamp[] years = stamps.clone();
    YearRows yearRows =
        new YearRows(
            grid::line,
            grid.notes,
            Math.min(first, texts.length - 1),
            texts,
            years,
            read,
            row -> grid.cell(row, parts.index()).isEmpty());
    FinancialYears.shift(
        read,
        row -> texts[yearRows.source(row)],
        main.heading(),
        grid.line(Math.min(first, texts.length - 1)),
        flags,
        grid.notes);
    for (int row = first; row < texts.length; row++) {
      String cell = grid.cell(row, parts.index());
      Stamp year = yearRows.yearOf(row);
      PartOfYear part = read[row];
      Stamp stamp = year == null || part == null ? null : part.in(year.count());
      if (stamp != null && day >= 0) {
        int month = stamp.firstDay().getMonthValue();
        stamp =
            PeriodText.date(stamp.firstDay().getYear(), month, Numbers.small(grid.cell(row, day)));
      }
      stamps[row] = stamp;
      texts[row] =
          stamp != null
              ? texts[row]
              : String.join(" ", texts[row], cell, grid.cell(row, day)).strip();
    }
  }
}
