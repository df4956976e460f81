package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.layout.PeriodColumn.Kind;
import io.cyclestream.table.period.PartOfYear;
import io.cyclestream.table.period.PeriodSpacing;
import io.cyclestream.table.period.PeriodText;
import io.cyclestream.table.period.PeriodTitle;
import io.cyclestream.table.period.Periods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Counts the signs of periods in a sample of one column. Only a row that has a value elsewhere
 * counts, which leaves out the dates in titles and footnotes.
 */
final class PeriodEvidence {
  private static final int TITLE_ROWS = 100;
  private static final int PATIENCE = 10;

  private final Grid grid;
  private final int index;
  private final int top;
  private final List<String> numbers = new ArrayList<>();
  private final List<String> spelled = new ArrayList<>();
  private int others;
  private int start = -1;
  private boolean titled;

  /**
   * @param values for each of the rows, what {@link #values} gives
   */
  PeriodEvidence(Grid grid, int index, int[] rows, int[] values) {
    this.grid = grid;
    this.index = index;
    top = rows[0];
    titled = Words.isPeriod(grid.cell(top - 1, index));
    boolean yearSeen = false;
    for (int i = 0; i < rows.length && others <= PATIENCE + count(); i++) {
      String cell = grid.cell(rows[i], index);
      boolean number = Numbers.isBare(cell);
      boolean dated = Periods.looksLike(cell);
      // With no title, a number that is no year is a period only where periods usually stand.
      boolean period = dated || (number ? titled || index < 2 : yearSeen && isPart(cell));
      yearSeen |= dated;
      boolean hasValue = !cell.isEmpty() && values[i] > (isValue(cell) ? 1 : 0);
      if (period && hasValue) {
        (number ? numbers : spelled).add(cell);
        start = start < 0 ? rows[i] : start;
      } else if (!period && !number && count() < 3 && i < TITLE_ROWS && Words.isPeriod(cell)) {
        restart();
      } else if (hasValue && (start >= 0 || number || i > TITLE_ROWS) && !isNote(cell, rows[i])) {
        others++;
      }
    }
  }

  Optional<PeriodColumn> verdict(Flags flags) {
    Kind kind = start < 0 ? null : kind(flags);
    if (kind == null) {
      return Optional.empty();
    }
    int first = first(kind == Kind.COUNTS || kind == Kind.NUMBERS);
    String title = titleAbove(first);
    int distinct = new HashSet<>(spelled).size() + new HashSet<>(numbers).size();
    return Optional.of(new PeriodColumn(index, first, title, titled, kind, distinct, count()));
  }

  /** How many values a row has, counting no further than two. */
  static int values(Grid grid, int row) {
    int count = 0;
    for (int column = grid.length(row) - 1; column >= 0 && count < 2; column--) {
      count += isValue(grid.cell(row, column)) ? 1 : 0;
    }
    return count;
  }

  private static boolean isPart(String cell) {
    PartOfYear part = PartOfYear.read(cell);
    return part != null
        && (part.unit() != Unit.YEAR || cell.length() > 1)
        && !cell.matches("\\d+M");
  }

  private String titleAbove(int first) {
    String title = "";
    for (int row = first - 1; row >= 0 && title.isEmpty(); row--) {
      title = grid.cell(row, index);
    }
    return title;
  }

  /** A note among years that are printed once each, beside their months or quarters. */
  private boolean isNote(String cell, int row) {
    return titled
        && !Numbers.isBare(cell)
        && (PartOfYear.isWithinYear(grid.cell(row, index + 1))
            || grid.cell(row - 1, index).isEmpty()
            || grid.cell(row + 1, index).isEmpty());
  }

  private void restart() {
    titled = true;
    numbers.clear();
    spelled.clear();
    others = 0;
    start = -1;
  }

  private int count() {
    return numbers.size() + spelled.size();
  }

  private @Nullable Kind kind(Flags flags) {
    long years = numbers.stream().map(PeriodText::bare).filter(Periods::looksLike).count();
    if (!spelled.isEmpty() && (spelled.size() + years) * 2 > count() + others) {
      boolean enough = count() > 1 || titled || start == grid.height() - 1;
      return enough ? PeriodColumn.kindOf(spelled.get(0)) : null;
    }
    if (numbers.size() <= others) {
      return null;
    }
    @Nullable Stamp[] stamps =
        Periods.read(
            numbers.toArray(String[]::new),
            i -> 0,
            new PeriodTitle(titled, titleAbove(first(true))),
            flags,
            Notes.scratch());
    List<Stamp> read = Arrays.stream(stamps).filter(Objects::nonNull).toList();
    if (read.size() * 2 <= stamps.length) {
      return null;
    }
    if (read.get(0).unit() == Unit.NUMBER) {
      return titled ? Kind.COUNTS : null;
    }
    boolean beforeParts = years == count() && PartOfYear.read(grid.cell(start, index + 1)) != null;
    boolean orderly = count() > (index == 0 ? 1 : 2) && PeriodSpacing.isOrderly(stamps);
    return titled || beforeParts || orderly ? Kind.NUMBERS : null;
  }

  /** The sample may have passed over the first period, and rows with no values come before it. */
  private int first(boolean numeric) {
    int first = start;
    for (int row = start - 1; row >= top; row--) {
      String cell = grid.cell(row, index);
      if (Periods.mayBe(cell, numeric)) {
        first = row;
      } else if (cell.isEmpty()
          ? values(grid, row) == 0
          : Words.isPeriod(cell) || PartOfYear.read(cell) == null) {
        break;
      }
    }
    return first;
  }

  private static boolean isValue(String cell) {
    return !cell.isEmpty() && (Numbers.isNumber(cell) || Numbers.isMissing(cell));
  }
}
