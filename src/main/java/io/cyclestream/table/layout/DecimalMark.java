package io.cyclestream.table.layout;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.DressedNumber;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Numbers;
import java.util.List;
import java.util.Set;

/** Finds whether a table's numbers have a decimal point or a decimal comma. */
final class DecimalMark {
  private DecimalMark() {}

  static char of(Layout layout, Flags flags) {
    String given = flags.choice("decimal");
    return given.isEmpty()
        ? find(layout, flags.missing())
        : List.of("comma", ",").contains(given) ? ',' : '.';
  }

  /** The first number that reads only one way settles the mark for the rest. */
  private static char find(Layout layout, Set<String> missing) {
    Grid grid = layout.grid();
    String doubtful = "";
    int doubtfulLine = 0;
    for (Layout.Slot row : layout.rows()) {
      for (Layout.Slot column : layout.columns()) {
        String cell = grid.cell(row.index(), column.index());
        boolean comma = cell.indexOf(',') >= 0;
        if ((!comma && cell.indexOf('.') < 0) || missing.contains(cell)) {
          continue;
        }
        boolean asPoint = reads(cell, '.');
        boolean asComma = reads(cell, ',');
        boolean own = grid.delimiter == Grid.TYPED && !Double.isNaN(Numbers.plain(cell, '.'));
        if (asPoint != asComma && !own) {
          char found = asPoint ? '.' : ',';
          grid.notes.guess("decimal", name(found), "as in " + Text.quote(cell), "--decimal");
          return found;
        }
        // Where commas part the cells, or a program wrote them, nobody groups with points.
        if (asPoint && asComma && doubtful.isEmpty() && (comma || grid.delimiter == ';')) {
          doubtful = cell;
          doubtfulLine = grid.line(row.index());
        }
      }
    }
    if (!doubtful.isEmpty()) {
      throw grid.notes.fault(
          doubtfulLine,
          Text.quote(doubtful)
              + " is ambiguous: its mark may be decimal or part thousands, and no other number"
              + " settles it. Give --decimal point or --decimal comma.",
          Choice.of("decimal", "point", "comma"));
    }
    return '.';
  }

  private static boolean reads(String cell, char mark) {
    if (!Double.isNaN(Numbers.plain(cell, mark))) {
      return true;
    }
    DressedNumber number = DressedNumber.parse(cell);
    return number != null && !Double.isNaN(number.value(mark));
  }

  static String name(char mark) {
    return mark == '.' ? "point" : "comma";
  }
}
