package io.cyclestream.table.layout;

import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Numbers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a column holds, judged by its first cells that are not missing.
 *
 * @param whole whether its numbers are all digits alone, as codes and counts are
 */
record ColumnProfile(int index, int numbers, int texts, int withDigits, boolean whole) {
  private static final int ENOUGH = 40;

  static List<ColumnProfile> of(Grid grid, int[] rows, Set<String> missing) {
    List<ColumnProfile> columns = new ArrayList<>();
    for (int index = 0; index < grid.width(); index++) {
      int numbers = 0;
      int texts = 0;
      int withDigits = 0;
      int amounts = 0;
      int terms = 0;
      boolean scaled = false;
      boolean whole = true;
      for (int i = 0; i < rows.length && numbers + texts < ENOUGH; i++) {
        String cell = grid.cell(rows[i], index);
        if (cell.isEmpty() || missing.contains(cell)) {
          continue;
        }
        if (Numbers.isNumber(cell)) {
          numbers++;
          whole &= Numbers.isInteger(cell);
          amounts += isAmount(cell) ? 1 : 0;
          scaled |= Numbers.isScaled(cell);
        } else if (!Numbers.isMissing(cell)) {
          terms += Numbers.isScaled(cell) ? 1 : 0;
          texts++;
          withDigits += Numbers.hasDigit(cell) ? 1 : 0;
        }
      }
      // Beside 900K, 3M is no term of three months.
      numbers += scaled ? terms : 0;
      texts -= scaled ? terms : 0;
      columns.add(
          amounts == numbers
              ? new ColumnProfile(index, 0, texts + amounts, withDigits + amounts, false)
              : new ColumnProfile(index, numbers, texts, withDigits, whole));
    }
    return columns;
  }

  /** A column of nothing but 1 EUR and 10 Yr holds labels, not values with flags. */
  private static boolean isAmount(String cell) {
    int space = cell.indexOf(' ');
    return space > 0
        && Numbers.isInteger(cell.substring(0, space))
        && Character.isUpperCase(cell.charAt(space + 1));
  }

  boolean isNumeric() {
    return numbers > 0 && numbers >= texts;
  }

  boolean isText() {
    return texts > numbers;
  }

  int distinct(Grid grid, int[] rows) {
    Set<String> cells = new HashSet<>();
    for (int row : rows) {
      cells.add(grid.cell(row, index));
    }
    return cells.size();
  }
}
