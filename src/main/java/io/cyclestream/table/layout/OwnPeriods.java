package io.cyclestream.table.layout;

import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Pairs columns of values with columns of periods that have other titles, as in "Copper date,
 * Copper, Zinc date, Zinc". Titles pair them if they can, and otherwise their order does.
 */
final class OwnPeriods {
  private final Grid grid;
  private final List<PeriodColumn> periods;

  /** For each of those, the words of its title that say what it dates. */
  private final List<List<String>> names;

  private final int first;
  private final int[] rows;
  private final List<ColumnProfile> columns;

  /**
   * @param found the columns of periods, from the left
   */
  OwnPeriods(Grid grid, List<PeriodColumn> found) {
    this.grid = grid;
    periods = found.stream().filter(OwnPeriods::mayDateValues).toList();
    names =
        periods.stream()
            .map(
                each ->
                    Words.of(each.title()).stream()
                        .filter(word -> !Words.PERIOD.has(word))
                        .toList())
            .toList();
    first = periods.stream().mapToInt(PeriodColumn::first).min().orElse(0);
    rows = grid.sample(first);
    columns = periods.size() < 2 ? List.of() : ColumnProfile.of(grid, rows, Set.of());
  }

  /** The columns of each table, with that of its periods first; none if there is one table. */
  List<int[]> tables() {
    if (periods.size() < 2 || !differ()) {
      return List.of();
    }
    Set<Integer> dating = periods.stream().map(PeriodColumn::index).collect(Collectors.toSet());
    int[] values =
        IntStream.range(0, grid.width())
            .filter(
                c -> columns.get(c).isNumeric() && !dating.contains(c) && !Words.isPeriod(title(c)))
            .toArray();
    // Text before the first periods names the rows of one long table.
    if (values.length < periods.size()
        || columns.subList(0, periods.get(0).index()).stream().anyMatch(ColumnProfile::isText)) {
      return List.of();
    }
    List<int[]> byTitle = grouped(values, this::byTitle);
    if (!byTitle.isEmpty()) {
      return byTitle;
    }
    if (values[values.length - 1] < periods.get(periods.size() - 1).index()) {
      return grouped(
          values,
          c ->
              IntStream.range(0, periods.size())
                  .filter(i -> periods.get(i).index() > c)
                  .findFirst()
                  .orElse(-1));
    }
    List<PeriodColumn> leading =
        periods.stream()
            .filter(each -> Arrays.binarySearch(values, each.index() + 1) >= 0)
            .toList();
    return leading.size() < 2 ? List.of() : SideBySide.beginningAt(grid, leading);
  }

  /** Copies of one column of dates change nothing, but copies of years would pass for series. */
  private boolean differ() {
    int one = periods.get(0).index();
    return periods.stream()
        .anyMatch(
            other ->
                other.kind() == PeriodColumn.Kind.NUMBERS
                    || IntStream.of(rows)
                        .anyMatch(
                            row -> !grid.cell(row, other.index()).equals(grid.cell(row, one))));
  }

  /**
   * @param owner for a column of values, the position of its periods; -1 if it has none
   * @return none unless all values have periods, and all periods values
   */
  private List<int[]> grouped(int[] values, IntUnaryOperator owner) {
    Map<Integer, List<Integer>> owned =
        IntStream.of(values).boxed().collect(Collectors.groupingBy(owner::applyAsInt));
    if (owned.containsKey(-1) || owned.size() < periods.size()) {
      return List.of();
    }
    return IntStream.range(0, periods.size())
        .mapToObj(
            i ->
                Stream.concat(
                        Stream.of(periods.get(i).index()),
                        owned.getOrDefault(i, List.of()).stream())
                    .mapToInt(c -> c)
                    .toArray())
        .toList();
  }

  /**
   * The one column of periods whose title, less its word for a period, is in that of the values.
   */
  private int byTitle(int column) {
    List<String> words = Words.of(title(column));
    int[] fitting =
        IntStream.range(0, periods.size())
            .filter(i -> !names.get(i).isEmpty() && words.containsAll(names.get(i)))
            .toArray();
    return fitting.length == 1 ? fitting[0] : -1;
  }

  private String title(int column) {
    return grid.cell(first - 1, column);
  }

  /** Whether a column has each period once, and is no date of publication or end of a span. */
  private static boolean mayDateValues(PeriodColumn column) {
    String title = column.title();
    return (Words.isPeriod(title)
            || Words.PERIOD.in(SideBySide.stem(title))
            || (column.isSure() && !Words.LABEL.ends(title)))
        && column.kind() != PeriodColumn.Kind.COUNTS
        && column.distinct() * 10 > column.sampled() * 9
        && !Words.isAttribute(title)
        && Stream.of(Words.REFRESHED, Words.BOUND, Words.PUBLICATION)
            .noneMatch(words -> words.in(title));
  }
}
