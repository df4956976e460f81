package io.cyclestream.table.layout;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The rows above a table's first period that name its columns.
 *
 * @param row the one with the titles; -1 if there is none
 * @param idRow the one with the series' ids, which is often the same
 * @param block the rows that belong with it, from the top down
 */
record Header(Grid grid, int row, int idRow, List<Integer> block, String[] titles) {
  private static final int MOST_ROWS = 200;

  /**
   * @param side the column of periods, where each row above has its own label
   * @param numeric the columns of numbers
   */
  static Header find(Grid grid, int first, int side, List<Integer> numeric, Flags flags) {
    if (flags.headerLine() >= 0) {
      int row = flags.headerLine() == 0 ? -1 : grid.rowAt(flags.headerLine());
      return new Header(grid, row, row, List.of(), grid.row(row));
    }
    List<Integer> covering = new ArrayList<>();
    for (int row = first - 1; row >= Math.max(0, first - MOST_ROWS); row--) {
      int at = row;
      if (numeric.stream().filter(c -> !grid.cell(at, c).isEmpty()).count() * 2 >= numeric.size()) {
        covering.add(row);
      }
    }
    List<Integer> named = covering.stream().filter(row -> names(grid, row, side, numeric)).toList();
    List<Integer> plain = named.stream().filter(row -> !isMetadata(grid.cell(row, side))).toList();
    List<Integer> block = new ArrayList<>();
    for (int row : plain) {
      if (block.isEmpty() || grid.adjoin(row, block.get(0))) {
        block.add(0, row);
      }
    }
    int row =
        block.isEmpty()
            ? (named.isEmpty() ? -1 : named.get(named.size() - 1))
            : titleRow(grid, block, side);
    int idRow =
        covering.stream()
            .filter(at -> at >= row || grid.adjoin(at, row))
            .filter(at -> isKeys(grid, at, side, numeric))
            .findFirst()
            .or(
                () ->
                    block.stream()
                        .filter(at -> isCodes(grid, at, numeric))
                        .findFirst()
                        .filter(at -> !hasCodes(grid, row, numeric)))
            .orElse(row);
    int titled = Words.isPeriod(grid.cell(row, side)) ? row : idRow;
    return new Header(grid, row < 0 ? idRow : row, idRow, block, grid.row(titled));
  }

  static boolean isMetadata(String label) {
    return Words.METADATA.begins(label) || Words.isAttribute(label);
  }

  /** An id for each of these columns, no two alike. One is empty if it is alone and has no name. */
  List<String> ids(List<Integer> columns) {
    List<String> ids = columns.stream().map(c -> Ids.code(grid.cell(idRow, c))).toList();
    if (!areDistinct(ids)) {
      ids = columns.stream().map(c -> Ids.clean(grid.cell(idRow, c))).toList();
    }
    if (!areDistinct(ids) && block.size() > 1) {
      ids = stacked(columns);
    }
    if (areDistinct(ids) || columns.size() == 1) {
      return ids;
    }
    List<String> numbered = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < ids.size(); i++) {
      String id = ids.get(i);
      if (id.isEmpty() || !seen.add(id)) {
        id = Ids.join(id, "column" + (columns.get(i) + 1));
        if (row >= 0) {
          grid.notes.warn(
              grid.line(row),
              "Column %d has no name of its own, so it is read as %s."
                  .formatted(columns.get(i) + 1, Text.quote(id)));
        }
      }
      numbered.add(id);
    }
    return numbered;
  }

  /** The id of a lone series, from a row such as {@code Series Id: X} above the table. */
  static String statedId(Grid grid, int first, String otherwise) {
    for (int row = 0; row < Math.min(first, MOST_ROWS); row++) {
      if (Words.KEY.has(grid.cell(row, 0)) && grid.cell(row, 2).isEmpty()) {
        String id = Ids.clean(grid.cell(row, 1));
        return id.isEmpty() || !Ids.isCode(id) ? otherwise : id;
      }
    }
    return otherwise;
  }

  /** Joins the rows of the block. A merged cell has its text only in its first column. */
  private List<String> stacked(List<Integer> columns) {
    String[] ids = new String[columns.size()];
    Arrays.fill(ids, "");
    for (int at : block) {
      String left = "";
      for (int i = 0; i < ids.length; i++) {
        String cell = Ids.code(grid.cell(at, columns.get(i)));
        left = cell.isEmpty() && at != block.get(block.size() - 1) ? left : cell;
        ids[i] = Ids.join(ids[i], left);
      }
    }
    return List.of(ids);
  }

  private static int titleRow(Grid grid, List<Integer> block, int side) {
    int labelled = -1;
    for (int i = block.size() - 1; i >= 0; i--) {
      String label = grid.cell(block.get(i), side);
      if (Words.isPeriod(label)) {
        return block.get(i);
      }
      labelled = labelled < 0 && !label.isEmpty() ? block.get(i) : labelled;
    }
    // A tall header whose corner is empty has the names on top, and facts about them below.
    boolean tall = grid.cell(block.get(0), side).isEmpty() && labelled > block.get(0) + 1;
    return labelled < 0 || tall ? block.get(0) : labelled;
  }

  /**
   * Whether a row can be names. Numbers can, in the file's first row or beside a period's title.
   */
  private static boolean names(Grid grid, int row, int side, List<Integer> numeric) {
    String label = grid.cell(row, side);
    List<String> cells = numeric.stream().map(c -> grid.cell(row, c)).toList();
    return cells.stream().filter(Numbers::isNumber).count() * 2 < cells.size()
        || Words.isPeriod(label)
        || (row == 0
            && !Numbers.hasDigit(label)
            && side >= 0
            && cells.stream().allMatch(Numbers::isInteger)
            && (!label.isEmpty() || cells.stream().findFirst().orElse("").length() == 1));
  }

  private static boolean isKeys(Grid grid, int row, int side, List<Integer> numeric) {
    String label = grid.cell(row, side);
    return (Words.KEY.has(label) || Words.WEAK_KEY.has(label))
        && areDistinct(numeric.stream().map(c -> grid.cell(row, c)).toList())
        && IntStream.range(0, numeric.size())
            .allMatch(i -> !grid.cell(row, numeric.get(i)).contains(" "));
  }

  /** Whether a row with no label for it holds codes such as COAL_AUS, which units are not. */
  private static boolean isCodes(Grid grid, int row, List<Integer> numeric) {
    List<String> cells = numeric.stream().map(c -> grid.cell(row, c)).toList();
    return cells.size() > 1
        && areDistinct(cells)
        && cells.stream().allMatch(cell -> cell.matches("[A-Za-z][\\w.]{2,}"))
        && cells.stream().anyMatch(cell -> cell.matches("[A-Z]+[_.\\d][A-Z_.\\d]+"));
  }

  private static boolean hasCodes(Grid grid, int row, List<Integer> numeric) {
    List<String> cells = numeric.stream().map(c -> grid.cell(row, c)).toList();
    return areDistinct(cells) && cells.stream().allMatch(Ids::isCode);
  }

  private static boolean areDistinct(List<String> ids) {
    return !ids.contains("") && new HashSet<>(ids).size() == ids.size();
  }
}
