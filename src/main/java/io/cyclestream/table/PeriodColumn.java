package io.cyclestream.table;

import io.cyclestream.series.Stamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A column whose cells are periods.
 *
 * @param first the row of its first period
 * @param title the nearest text above that
 * @param titled whether a title says that it holds periods
 * @param spelled whether its cells could be nothing else, as plain numbers could
 * @param distinct how many different periods a sample of it holds, of {@code sampled}
 */
record PeriodColumn(
    int index,
    int first,
    String title,
    boolean titled,
    boolean spelled,
    int distinct,
    int sampled) {
  private static final int TITLE_ROWS = 100;

  /** Each column that holds periods, the likeliest to be the table's own first. */
  static List<PeriodColumn> find(Grid grid, int top, ReadOptions options) {
    int[] rows = grid.sample(top);
    int[] values = Arrays.stream(rows).map(row -> values(grid, row)).toArray();
    List<PeriodColumn> found = new ArrayList<>();
    for (int index = 0; index < grid.width(); index++) {
      PeriodColumn column = examine(grid, index, rows, values, options);
      if (column != null) {
        found.add(column);
      }
    }
    found.sort(
        Comparator.comparing((PeriodColumn c) -> c.distinct > 1)
            .thenComparing(c -> !Words.isAttribute(c.title))
            .thenComparing(c -> c.spelled || c.titled)
            .thenComparingInt(c -> c.distinct)
            .thenComparing(c -> c.titled)
            .thenComparing(c -> c.spelled && !c.holdsDates(grid))
            .reversed());
    return found;
  }

  /** The column that the user names. */
  static PeriodColumn given(Grid grid, int index, int top) {
    int first = top;
    while (first < grid.height() && !isPeriodic(grid.cell(first, index), true)) {
      first++;
    }
    return new PeriodColumn(index, first, grid.cell(first - 1, index), true, true, 2, 2);
  }

  /** Whether plain numbers run as periods do: mostly by one step, and a small one. */
  static boolean isOrderly(@Nullable Stamp[] stamps) {
    Map<Long, Integer> steps = new HashMap<>();
    List<Stamp> read = Arrays.stream(stamps).filter(Objects::nonNull).toList();
    int moves = 0;
    for (int i = 1; i < read.size(); i++) {
      long step = Math.abs(read.get(i).count() - read.get(i - 1).count());
      if (step > 0) {
        moves++;
        steps.merge(step, step <= 12 ? 1 : 0, Integer::sum);
      }
    }
    int usual = steps.values().stream().max(Integer::compare).orElse(0);
    var span = read.stream().mapToLong(Stamp::count).distinct().summaryStatistics();
    boolean shuffled = span.getCount() > 3 && span.getMax() - span.getMin() + 1 == span.getCount();
    return read.size() * 5 >= stamps.length * 4
        && moves > 0
        && (usual * 5 >= moves * 2 || shuffled || read.get(0).unit() == Stamp.Unit.DATE);
  }

  private boolean holdsDates(Grid grid) {
    Stamp stamp = PeriodText.read(PeriodText.bare(grid.cell(first, index)));
    return stamp == null || Cadence.isDate(stamp);
  }

  private static @Nullable PeriodColumn examine(
      Grid grid, int index, int[] rows, int[] values, ReadOptions options) {
    List<String> numbers = new ArrayList<>();
    List<String> spelled = new ArrayList<>();
    int others = 0;
    int start = -1;
    boolean yearSeen = false;
    boolean titled = false;
    for (int i = 0; i < rows.length && others <= 10 + numbers.size() + spelled.size(); i++) {
      String cell = grid.cell(rows[i], index);
      boolean number = isNumber(cell);
      if (cell.isEmpty() || (number && !titled && index > 1 && !Periods.looksLike(cell))) {
        others += number && start >= 0 ? 1 : 0;
        if (number && i > TITLE_ROWS && start < 0) {
          return null;
        }
        continue;
      }
      boolean period = number || Periods.looksLike(cell) || (yearSeen && Part.read(cell) != null);
      yearSeen = yearSeen || (period && Periods.looksLike(cell));
      boolean hasValue = values[i] > (isValue(cell) ? 1 : 0);
      if (!period
          && spelled.size() + numbers.size() < 3
          && i < TITLE_ROWS
          && Words.isPeriod(cell)) {
        titled = true;
        numbers.clear();
        spelled.clear();
        others = 0;
        start = -1;
      } else if (period && hasValue) {
        (number ? numbers : spelled).add(cell);
        start = start < 0 ? rows[i] : start;
      } else if (hasValue && (start >= 0 || i > TITLE_ROWS)) {
        others++;
      }
    }
    titled = titled || Words.isPeriod(grid.cell(rows[0] - 1, index));
    int years = (int) numbers.stream().filter(n -> Periods.looksLike(PeriodText.bare(n))).count();
    boolean isSpelled =
        spelled.size() > 0 && spelled.size() + years > others + numbers.size() - years;
    int count = spelled.size() + numbers.size();
    if (start < 0
        || (count < 2 && !titled && start < grid.height() - 1)
        || !(isSpelled || (numbers.size() > others && arePeriods(numbers, titled, options)))) {
      return null;
    }
    int first = first(grid, index, rows[0], start, !isSpelled);
    spelled.addAll(numbers);
    String title = "";
    for (int row = first - 1; row >= 0 && title.isEmpty(); row--) {
      title = grid.cell(row, index);
    }
    return new PeriodColumn(
        index, first, title, titled, isSpelled, new HashSet<>(spelled).size(), count);
  }

  private static boolean arePeriods(List<String> numbers, boolean titled, ReadOptions options) {
    @Nullable Stamp[] stamps =
        Periods.read(numbers.toArray(String[]::new), i -> 0, titled, options, new Notes(""));
    if (!titled) {
      return numbers.size() > 2
          && isOrderly(stamps)
          && stamps[0] != null
          && stamps[0].unit() != Stamp.Unit.NUMBER;
    }
    return Arrays.stream(stamps).filter(Objects::nonNull).count() * 2 > stamps.length;
  }

  /** The sample may have passed over the first period, and rows with no values come before it. */
  private static int first(Grid grid, int index, int top, int start, boolean numeric) {
    int first = start;
    while (first > top
        && (isPeriodic(grid.cell(first - 1, index), numeric)
            || (grid.cell(first - 1, index).isEmpty()
                && first - 2 >= top
                && isPeriodic(grid.cell(first - 2, index), numeric)))) {
      first--;
    }
    return first;
  }

  private static boolean isPeriodic(String cell, boolean numeric) {
    return Periods.looksLike(cell) || (numeric && isNumber(cell));
  }

  /** A year with a flag counts as a number: values can look the same. */
  private static boolean isNumber(String cell) {
    return !Double.isNaN(Numbers.plain(cell, '.'))
        || (!cell.isEmpty() && Character.isDigit(cell.charAt(0)) && Numbers.isNumber(cell));
  }

  private static boolean isValue(String cell) {
    return !cell.isEmpty() && (Numbers.isNumber(cell) || Numbers.isMissing(cell));
  }

  /** How many values a row has, counting no further than two. */
  private static int values(Grid grid, int row) {
    int count = 0;
    for (int column = grid.length(row) - 1; column >= 0 && count < 2; column--) {
      count += isValue(grid.cell(row, column)) ? 1 : 0;
    }
    return count;
  }
}
