package io.cyclestream.table.layout;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.DressedNumber;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Numbers;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the value cells of one table, which all have one decimal mark. */
final class ValueCells {
  /** What {@link #read} gives for a cell that is neither a number nor a mark for a missing one. */
  static final double UNREADABLE = Double.POSITIVE_INFINITY;

  private static final Set<Double> CODES_FOR_NONE =
      Set.of(-99.9, -99.99, -999.0, -999.9, -999.99, -9999.0, -99999.0);

  private final Layout layout;
  private final Grid grid;
  private final char mark;
  private final Set<String> missing;
  private final double[] missingNumbers;
  private final Set<String> zeros;

  /** What has been noted already, since each is noted once for a table. */
  private final Set<String> noted = new HashSet<>();

  private long firstCode = -1;
  private @Nullable Boolean scaled;

  ValueCells(Layout layout, Flags flags) {
    this.layout = layout;
    grid = layout.grid();
    zeros = flags.remarks().zeros();
    mark = DecimalMark.of(layout, flags);
    String given = Objects.requireNonNullElse(flags.text("missing"), "");
    // With a decimal comma, -99,9 is one mark and not two.
    missing = mark == ',' && given.matches("-?\\d+,\\d\\d?") ? Set.of(given) : flags.missing();
    missingNumbers =
        missing.stream()
            .mapToDouble(text -> Numbers.plain(mark == ',' ? text.replace(',', '.') : text, '.'))
            .filter(Double::isFinite)
            .toArray();
  }

  /** A cell's number, NaN if it is missing, or {@link #UNREADABLE}. */
  double read(int row, int column) {
    String cell = grid.cell(row, column);
    if (cell.isEmpty() || (!missing.isEmpty() && missing.contains(cell))) {
      return Double.NaN;
    }
    double value = Numbers.plain(cell, mark);
    if (Double.isNaN(value)) {
      value = dressed(cell, row, column);
    }
    for (double code : missingNumbers) {
      if (value == code) {
        return Double.NaN;
      }
    }
    if (value < -99 && CODES_FOR_NONE.contains(value) && isSecondCode(row, column)) {
      grid.notes.warn(
          grid.line(row),
          "%s occurs more than once and is read as a number. If it means none, give --missing=%1$s."
              .formatted(cell),
          Choice.of("missing", cell));
    }
    return Double.isInfinite(value) ? UNREADABLE : value;
  }

  String complaint(String cell) {
    String shown = Text.quote(cell);
    DressedNumber number = DressedNumber.parse(cell);
    if (number != null && number.scale() > 0 && Double.isFinite(number.value(mark))) {
      return shown
          + " is not a number like those beside it, which have no scale. Write them all alike.";
    }
    if (Numbers.isNumber(cell) && !Double.isInfinite(Numbers.plain(cell, mark))) {
      return "%s is not a number with a decimal %s, as others are. Mend it, or give --decimal."
          .formatted(shown, DecimalMark.name(mark));
    }
    return shown + " is not a number. Mend it, or give --missing " + shown + " if it means none.";
  }

  private double dressed(String cell, int row, int column) {
    if (zeros.contains(cell)) {
      grid.notes.guess("dash", "zero", "the legend says so", "--missing");
      return 0;
    }
    if (Numbers.isMissing(cell)) {
      return Double.NaN;
    }
    if (cell.length() == 1 && Character.isLetter(cell.charAt(0))) {
      if (noted.add(cell)) {
        grid.notes.warn(
            grid.line(row), Text.quote(cell) + " is read as a flag for a missing value.");
      }
      return Double.NaN;
    }
    DressedNumber number = DressedNumber.parse(cell);
    if (number == null) {
      return UNREADABLE;
    }
    number = withBillions(number, cell, row);
    double value = number.value(mark);
    if (Double.isNaN(value) && grid.delimiter == Grid.TYPED) {
      value = Numbers.plain(cell, '.');
    }
    if (!Double.isFinite(value) || (number.scale() > 0 && dwarfsNeighbour(value, row, column))) {
      return UNREADABLE;
    }
    if (number.scale() > 0 && noted.add("scales")) {
      grid.notes.guess("scales", "applied", Text.quote(cell) + " is " + Numbers.spell(value), "");
    }
    if (!number.flag().isEmpty() && noted.add("flags")) {
      grid.notes.guess("flags", "dropped", "as after " + Text.quote(cell), "");
    }
    return number.bracketed() ? bracketed(value, cell, row) : value;
  }

  /** B is billions among other scales or after a currency sign. Elsewhere it grades a value. */
  private DressedNumber withBillions(DressedNumber number, String cell, int row) {
    if (!List.of("B", " B", "b").contains(number.flag())) {
      return number;
    }
    if (scaled == null) {
      scaled = layout.cells().anyMatch(Numbers::isScaled);
    }
    if (scaled || cell.chars().anyMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL)) {
      return number.inBillions();
    }
    if (number.flag().equals("B") && noted.add("billions")) {
      grid.notes.warn(
          grid.line(row),
          "The B of "
              + Text.quote(cell)
              + " is dropped as a flag. If it means billions, write bn.");
    }
    return number;
  }

  /** In 1.5, 2.5bn, 3.5 the scale is only a reminder of the units. */
  private boolean dwarfsNeighbour(double value, int row, int column) {
    return layout.shape().equals("columns")
        && IntStream.of(-1, 1)
            .mapToDouble(step -> Numbers.plain(grid.cell(row + step, column), mark))
            .anyMatch(other -> other != 0 && Math.abs(value) > 1e5 * Math.abs(other));
  }

  private boolean isSecondCode(int row, int column) {
    long place = (long) row * grid.width() + column;
    firstCode = firstCode < 0 ? place : firstCode;
    return place != firstCode && noted.add("codes");
  }

  /** Accountants bracket what is negative; continental offices, what is uncertain. */
  private double bracketed(double value, String cell, int row) {
    boolean negative = mark == '.';
    if (noted.add("brackets")) {
      grid.notes.warn(
          grid.line(row),
          "Numbers in brackets, such as %s, are read as %s."
              .formatted(Text.quote(cell), negative ? "negative" : "if they had none"));
    }
    return negative ? -Math.abs(value) : value;
  }
}
