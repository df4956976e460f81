package io.cyclestream.table.layout;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Numbers;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the value cells of one table, which all have one decimal mark. */
final class ValueCells {
  /** What {@link #read} gives for a cell that is neither a number nor a mark for a missing one. */
  static final double UNREADABLE = Double.POSITIVE_INFINITY;

  private static final Set<Double> CODES_FOR_NONE =
      Set.of(-99.9, -99.99, -999.0, -999.9, -999.99, -9999.0, -99999.0);

  private final Set<String> letters = new HashSet<>();
  private final Grid grid;
  private final Set<String> missing;
  private final char mark;
  private long firstCode = -1;
  private boolean sawCodes;
  private boolean sawFlag;
  private boolean sawBrackets;

  ValueCells(Layout layout, Flags flags) {
    grid = layout.grid();
    missing = flags.missing();
    String given = flags.choice("decimal");
    mark = given.isEmpty() ? markOf(layout) : List.of("comma", ",").contains(given) ? ',' : '.';
  }

  /** A cell's number, NaN if it is missing, or {@link #UNREADABLE}. */
  double read(int row, int column) {
    String cell = grid.cell(row, column);
    if (cell.isEmpty() || missing.contains(cell)) {
      return Double.NaN;
    }
    double plain = Numbers.plain(cell, mark);
    if (!Double.isNaN(plain)) {
      if (plain < -99 && CODES_FOR_NONE.contains(plain) && isSecondCode(row, column)) {
        grid.notes.warn(
            grid.line(row),
            "%s occurs more than once and is read as a number. If it means none, give --missing=%1$s."
                .formatted(cell));
      }
      return Double.isFinite(plain) ? plain : UNREADABLE;
    }
    if (cell.length() == 1 && Character.isLetter(cell.charAt(0)) && !Numbers.isMissing(cell)) {
      if (letters.add(cell)) {
        grid.notes.warn(
            grid.line(row), Text.quote(cell) + " is read as a flag for a missing value.");
      }
      return Double.NaN;
    }
    if (Numbers.isMissing(cell)) {
      return Double.NaN;
    }
    Numbers.Dressed number = Numbers.dressed(cell);
    double value = number == null ? Double.NaN : number.value(mark);
    if (Double.isNaN(value) && grid.delimiter == Grid.TYPED) {
      value = Numbers.plain(cell, '.');
    }
    if (number == null || !Double.isFinite(value)) {
      return UNREADABLE;
    }
    if (!number.flag().isEmpty() && !sawFlag) {
      sawFlag = true;
      grid.notes.guess("flags", "dropped", "as after " + Text.quote(cell), "");
    }
    return number.bracketed() ? bracketed(value, cell, row) : value;
  }

  private boolean isSecondCode(int row, int column) {
    long place = (long) row * grid.width() + column;
    firstCode = firstCode < 0 ? place : firstCode;
    boolean second = place != firstCode && !sawCodes;
    sawCodes |= second;
    return second;
  }

  String complaint(String cell) {
    String shown = Text.quote(cell);
    if (Numbers.isNumber(cell) && !Double.isInfinite(Numbers.plain(cell, mark))) {
      return "%s is not a number with a decimal %s, as others are. Mend it, or give --decimal."
          .formatted(shown, name(mark));
    }
    return shown + " is not a number. Mend it, or give --missing " + shown + " if it means none.";
  }

  /** Accountants bracket what is negative; continental offices, what is uncertain. */
  private double bracketed(double value, String cell, int row) {
    boolean negative = mark == '.';
    if (!sawBrackets) {
      sawBrackets = true;
      grid.notes.warn(
          grid.line(row),
          "Numbers in brackets, such as %s, are read as %s."
              .formatted(Text.quote(cell), negative ? "negative" : "if they had none"));
    }
    return negative ? -Math.abs(value) : value;
  }

  /** The first number that reads only one way settles the mark for the rest. */
  private char markOf(Layout layout) {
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
    Numbers.Dressed number = Numbers.dressed(cell);
    return number != null && !Double.isNaN(number.value(mark));
  }

  private static String name(char mark) {
    return mark == '.' ? "point" : "comma";
  }
}
