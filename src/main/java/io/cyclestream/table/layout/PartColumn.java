package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.period.PartOfYear;
import io.cyclestream.table.period.PeriodText;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column of months, quarters or other parts of a year, whose year stands elsewhere.
 *
 * @param counts what a bare number in it counts
 * @param roman whether its months are Roman numerals, which otherwise are quarters
 */
record PartColumn(int index, Unit counts, int distinct, boolean roman) {
  PartColumn(int index, Unit counts, int distinct) {
    this(index, counts, distinct, false);
  }

  /** The same column in a row that states its frequency, where 2 may be a month or a quarter. */
  PartColumn counting(String frequency) {
    Unit unit =
        switch (Words.fold(frequency)) {
          case "m", "monthly" -> Unit.MONTH;
          case "q", "quarterly" -> Unit.QUARTER;
          default -> counts;
        };
    return new PartColumn(index, unit, distinct, roman);
  }

  /**
   * Judges a column by some of its cells.
   *
   * @param given whether the user named it, so that it needs no other evidence
   */
  static @Nullable PartColumn of(int index, String title, List<String> cells, boolean given) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    Set<String> distinct = new HashSet<>(filled);
    if (filled.isEmpty() || (distinct.size() > 70 && !given)) {
      return null;
    }
    Unit named = named(title);
    boolean titled = given || Words.isPeriod(title) || named != null;
    if (distinct.stream().allMatch(cell -> PartOfYear.roman(cell) > 0)
        && (named == Unit.MONTH || distinct.size() == 12)) {
      return new PartColumn(index, Unit.MONTH, distinct.size(), true);
    }
    int[] numbers = filled.stream().mapToInt(Numbers::small).filter(n -> n >= 0).sorted().toArray();
    if (numbers.length * 2 > filled.size()) {
      int top = numbers[numbers.length - 1 - numbers.length / 50];
      Unit unit =
          named != null ? named : top <= 2 ? Unit.HALF : top <= 4 ? Unit.QUARTER : Unit.MONTH;
      boolean full = numbers[0] == 1 && distinct.size() == PartOfYear.perYear(unit) && top > 2;
      // A title of one letter may as well be a series: M for money, Q for output.
      boolean sure = title.length() > 2 && (named != null || (titled && top > 2));
      boolean fits = numbers[numbers.length / 2] <= PartOfYear.perYear(unit);
      return !Words.DAY.has(title)
              && (given || (fits && (sure || (full && (titled || title.isEmpty())))))
          ? new PartColumn(index, unit, distinct.size())
          : null;
    }
    long read =
        filled.stream().filter(cell -> PartOfYear.read(PeriodText.bare(cell)) != null).count();
    return given || (read * 5 >= filled.size() * 4L && (titled || areParts(distinct)))
        ? new PartColumn(index, named != null ? named : Unit.MONTH, distinct.size())
        : null;
  }

  /** Whether texts can only be parts of a year: M1 and M2 may be money, and S1 a sector. */
  static boolean areParts(Set<String> texts) {
    Set<PartOfYear> parts = new HashSet<>();
    boolean worded = false;
    for (String text : texts) {
      PartOfYear part = PartOfYear.read(PeriodText.bare(text));
      if (part != null && part.unit() != Unit.YEAR) {
        parts.add(part);
        worded |= text.chars().filter(Character::isLetter).count() > 2 || text.startsWith("Q");
        worded |= text.endsWith("月") || text.startsWith("M0");
      }
    }
    return (worded && parts.size() > 1)
        || Arrays.stream(new Unit[] {Unit.QUARTER, Unit.MONTH})
            .anyMatch(
                unit ->
                    parts.stream().filter(p -> p.unit() == unit).count()
                        == PartOfYear.perYear(unit));
  }

  /** A cell's part of the year; the whole year if it is empty. */
  @Nullable PartOfYear read(String cell) {
    int number = roman && PartOfYear.roman(cell) > 0 ? PartOfYear.roman(cell) : Numbers.small(cell);
    return cell.isEmpty()
        ? PartOfYear.WHOLE_YEAR
        : number >= 0
            ? PartOfYear.numbered(counts, number)
            : PartOfYear.read(PeriodText.bare(cell));
  }

  private static @Nullable Unit named(String title) {
    if (Words.MONTH.has(title)) {
      return Unit.MONTH;
    }
    if (Words.QUARTER.has(title)) {
      return Unit.QUARTER;
    }
    return Words.HALF.has(title) ? Unit.HALF : Words.WEEK.has(title) ? Unit.WEEK : null;
  }
}
