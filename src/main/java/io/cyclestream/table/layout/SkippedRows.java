package io.cyclestream.table.layout;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Accounts for every row that has no period, or the wrong number of cells. */
final class SkippedRows {
  private SkippedRows() {}

  static void check(
      Grid grid,
      RowPeriods periods,
      int[] rows,
      Header header,
      List<Integer> values,
      Set<String> missing) {
    int last = rows.length == 0 ? grid.height() : rows[rows.length - 1];
    for (int row = 0; row < grid.height(); row++) {
      if (periods.stamps()[row] != null || row == header.row() || row == header.idRow()) {
        continue;
      }
      int at = row;
      String label =
          row < periods.first() ? grid.cell(row, periods.columns().get(0)) : periods.texts()[row];
      boolean inside = row >= periods.first() && row < last;
      if (row < Math.max(header.row(), header.idRow())
          || (row < periods.first() && Header.isMetadata(label))) {
        grid.skip(row, row < header.row() ? "above the header" : "about the series");
      } else if (missing.contains(label) || grid.cell(row, 0).startsWith("#")) {
        grid.skip(row, missing.contains(label) ? "its period is missing" : "a comment");
      } else if (Arrays.equals(grid.row(row), header.titles())) {
        grid.skip(row, "the header again");
      } else if (inside && isOtherHeader(grid, row, periods.columns().get(0), header, values)) {
        throw grid.notes.fault(
            grid.line(row),
            "A second table begins here, with other columns. Put each in a file of its own.");
      } else {
        boolean hasValues = values.stream().anyMatch(c -> Numbers.isNumber(grid.cell(at, c)));
        stray(grid, row, label, inside, hasValues);
      }
    }
    if (grid.delimiter != Grid.TYPED && rows.length > 0) {
      checkLengths(grid, rows, header.row(), values.stream().max(Integer::compare).orElse(0));
    }
  }

  private static boolean isOtherHeader(
      Grid grid, int row, int side, Header header, List<Integer> values) {
    String label = grid.cell(row, side);
    return !label.isEmpty()
        && label.equals(header.titles()[side])
        && values.stream()
            .anyMatch(
                c -> !grid.cell(row, c).isEmpty() && !grid.cell(row, c).equals(header.titles()[c]));
  }

  private static void stray(Grid grid, int row, String label, boolean inside, boolean hasValues) {
    boolean total = Words.TOTAL.begins(label) || Words.TOTAL.ends(label);
    boolean numbered = !label.isEmpty() && Character.isDigit(label.charAt(0));
    boolean meant =
        hasValues
            ? inside || (Numbers.hasDigit(label) && (numbered || label.length() < 16))
            : inside && numbered;
    if (meant && !total) {
      throw grid.notes.fault(
          grid.line(row),
          label.isEmpty()
              ? "This row has values and no period. Give it one, or remove it."
              : Text.quote(label)
                  + " is not a period. Expected one such as 2024, 2024-Q3, 2024-07 or 2024-07-05."
                  + " Mend it, or name it with --missing to skip its row.");
    }
    grid.skip(row, hasValues ? "it has no period" : "a title or a note");
    String text = grid.text(row);
    boolean yearFirst =
        !label.isEmpty() && text.length() >= 4 && Numbers.isInteger(text.substring(0, 4));
    if (hasValues || yearFirst || (inside && (Numbers.hasDigit(text) || text.contains(", ")))) {
      grid.notes.warn(grid.line(row), "This row has no period and is skipped: " + Text.quote(text));
    }
  }

  /** One delimiter too many or too few moves a row's values into their neighbours' columns. */
  static void checkLengths(Grid grid, int[] rows, int header, int lastValue) {
    int length = grid.length(header >= 0 ? header : rows[0]);
    int shorter = 0;
    int example = 0;
    for (int row : rows) {
      for (int column = length; column < grid.length(row); column++) {
        if (!grid.cell(row, column).isEmpty() && (header >= 0 || column == grid.width() - 1)) {
          throw grid.notes.fault(
              grid.line(row),
              "This row has %d cells and line %d has %d. Put quotes around any number or text that holds the delimiter, or give --delimiter."
                  .formatted(grid.length(row), grid.line(header >= 0 ? header : rows[0]), length));
        }
      }
      if (grid.length(row) <= lastValue && grid.length(row) > 1 && shorter++ == 0) {
        example = row;
      }
    }
    if (shorter > Math.max(3, rows.length / 10)) {
      grid.notes.guess("short rows", "end in missing values", shorter + " rows are short", "");
    } else if (shorter > 0) {
      grid.notes.warn(
          grid.line(example),
          "This row is short of cells%s. Its last columns are read as missing."
              .formatted(shorter > 1 ? ", as are " + (shorter - 1) + " more" : ""));
    }
  }
}
