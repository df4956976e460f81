package io.cyclestream.table.layout;

import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What each column is for, in a table whose periods run down it. */
final class ColumnRoles {
  private static final int FEW = 10;

  final List<Integer> values = new ArrayList<>();

  /** Columns that may tell one series from another. */
  final List<ColumnProfile> descriptors = new ArrayList<>();

  /** The column whose title says only that it holds the values; -1 if there is none. */
  final int generic;

  final int vintage;
  final int until;

  private final Grid grid;
  private final String[] titles;
  private final int[] rows;

  /**
   * @param columns all but those of the period
   * @param side the first column of the period
   */
  ColumnRoles(
      Grid grid, List<ColumnProfile> columns, String[] titles, int[] rows, int side, Flags flags) {
    this.grid = grid;
    this.titles = titles;
    this.rows = rows;
    List<Integer> vintages = given("vintage-column", flags.text("vintage-column"));
    boolean undated = flags.choice("shape").equals("columns");
    vintage = !vintages.isEmpty() ? vintages.get(0) : undated ? -1 : dated(columns, Words.VINTAGE);
    until = vintages.size() > 1 ? vintages.get(1) : vintage < 0 ? -1 : dated(columns, Words.UNTIL);
    List<Integer> ids = given("id-column", flags.text("id-column"));
    List<ColumnProfile> rest =
        columns.stream()
            .filter(c -> c.index() != vintage && c.index() != until && !ids.contains(c.index()))
            .toList();
    values.addAll(given("value-column", flags.text("value-column")));
    boolean anyNumeric = rest.stream().anyMatch(ColumnProfile::isNumeric);
    ColumnProfile named =
        rest.stream()
            .filter(
                c -> values.isEmpty() ? c.isNumeric() || !anyNumeric : values.contains(c.index()))
            .filter(c -> Words.VALUE.has(titles[c.index()]))
            .findFirst()
            .orElse(null);
    generic = named == null ? -1 : named.index();
    // The output of the filter command has the series' values among its results.
    boolean results = String.join(",", titles).startsWith("series,period,filter,value,trend,cycle");
    boolean settled =
        !values.isEmpty()
            || isSdmx()
            || results
            || (generic >= 0 && flags.choice("shape").equals("long"));
    if (settled && values.isEmpty()) {
      values.add(generic);
    }
    int last =
        rest.stream()
            .filter(ColumnProfile::isNumeric)
            .mapToInt(ColumnProfile::index)
            .max()
            .orElse(-1);
    boolean isLong = generic >= 0 && rest.stream().anyMatch(ColumnProfile::isText);
    for (ColumnProfile column : rest) {
      if (settled && values.contains(column.index())) {
        continue;
      }
      if (column.index() == generic || (!settled && isValues(column, side, last, isLong))) {
        values.add(column.index());
      } else if (!(results && column.index() > 0)) {
        descriptors.add(column);
      }
    }
  }

  /** Whether this is SDMX-CSV, whose dimensions come before the period and attributes after. */
  boolean isSdmx() {
    return generic >= 0 && String.join("", Words.of(titles[generic])).startsWith("obsvalue");
  }

  /** Takes a column of few whole numbers for a code instead; false if there is none. */
  boolean promote(List<ColumnProfile> columns) {
    for (ColumnProfile column : columns) {
      int at = values.indexOf(column.index());
      if (at >= 0 && values.size() > 1 && column.index() != generic && repeats(column)) {
        values.remove(at);
        descriptors.add(column);
        return true;
      }
    }
    return false;
  }

  /**
   * Numbers that never change within a series describe it, if they stand beside a column that is
   * titled as the values, or are whole and differ between series.
   */
  void dropConstants(RowIds ids, List<ColumnProfile> columns) {
    Set<Integer> candidates = ids.isEmpty() ? Set.of() : Set.copyOf(values);
    for (ColumnProfile profile : columns) {
      int column = profile.index();
      if (candidates.contains(column)
          && column != generic
          && values.size() > 1
          && (generic >= 0 ? ids.isConstant(column) : ids.isNumberedBy(profile))) {
        values.remove(Integer.valueOf(column));
        grid.notes.skip("column " + (column + 1), titles[column], "it is constant in each series");
      }
    }
  }

  private boolean isValues(ColumnProfile column, int side, int last, boolean isLong) {
    String title = titles[column.index()];
    if (!column.isNumeric()) {
      // An empty column is a series with no values yet, unless it is plainly something else.
      return !column.isText()
          && column.index() > side
          && !isLong
          && !title.isEmpty()
          && !Words.isAttribute(title)
          && !Words.CODE.ends(title);
    }
    if (column.index() == last && values.isEmpty() && generic < 0) {
      return true;
    }
    if (isLong && Words.isAttribute(title)) {
      return false;
    }
    if (title.length() > 2 && Words.isPeriod(title) && !title.equalsIgnoreCase("data")) {
      return false;
    }
    if (!column.whole()) {
      return true;
    }
    boolean counter =
        column.index() == 0 && side > 0 && (title.isEmpty() || Words.COUNTER.has(title));
    boolean code = Words.CODE.ends(title) || Words.KEY.has(title) || Words.WEAK_KEY.has(title);
    boolean flag = Words.of(title).size() <= 2 && Words.isAttribute(title);
    return !counter
        && !(code && (column.index() < Math.max(side, generic) || repeats(column)))
        && !(flag
            && Arrays.stream(rows).allMatch(row -> grid.cell(row, column.index()).length() <= 1))
        && !(isLong && column.index() < generic && repeats(column));
  }

  private boolean repeats(ColumnProfile column) {
    return column.whole() && column.distinct(grid, rows) * 2 <= rows.length;
  }

  private int dated(List<ColumnProfile> columns, Words words) {
    for (ColumnProfile column : columns) {
      if (words.has(titles[column.index()]) && holdsDates(column.index(), words == Words.UNTIL)) {
        return column.index();
      }
    }
    return -1;
  }

  private boolean holdsDates(int column, boolean mayBeOpen) {
    int dates = 0;
    for (int i = 0; i < Math.min(rows.length, FEW); i++) {
      String cell = grid.cell(rows[i], column);
      boolean packed = Numbers.isInteger(cell) && (cell.length() == 6 || cell.length() == 8);
      dates += packed || Periods.looksLike(cell) || (mayBeOpen && Numbers.isMissing(cell)) ? 1 : 0;
    }
    return dates * 2 > Math.min(rows.length, FEW);
  }

  private List<Integer> given(String flag, @Nullable String names) {
    return names == null ? List.of() : grid.columns(flag, names, titles);
  }
}
