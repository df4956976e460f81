package io.cyclestream.table.period;

import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Words;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Places the parts of a fiscal year, such as 2023-24 or FY2024, in the calendar. */
public final class FinancialYears {
  private static final Choice CHOICE =
      Choice.of(
          "fiscal-year",
          "starts-january",
          "starts-april",
          "ends-march",
          "ends-june",
          "ends-september");

  private FinancialYears() {}

  /**
   * Moves the months after December into the next year. Parts of calendar years stay as they are.
   *
   * @param parts in the file's order
   * @param year for each of them, the text of its year
   * @param title what stands above the years
   */
  public static void shift(
      @Nullable PartOfYear[] parts,
      IntFunction<String> year,
      PeriodTitle title,
      int line,
      Flags flags,
      Notes notes) {
    int[] listed = IntStream.range(0, parts.length).filter(i -> isWithinYear(parts[i])).toArray();
    String text = listed.length == 0 ? "" : year.apply(listed[0]);
    boolean span = Periods.spansTwoYears(text);
    if (!span
        && !title.isFiscal()
        && !flags.remarks().fiscal()
        && !Words.fold(text).matches("fy.*|.*年度")
        && flags.fiscalShift() == null) {
      return;
    }
    // The order of a span's months shows where it begins. All else needs to be told.
    int[] months =
        IntStream.of(listed)
            .filter(i -> span && flags.fiscalShift() == null && month(parts[i]) > 0)
            .toArray();
    for (int i : listed) {
      PartOfYear part = Objects.requireNonNull(parts[i]);
      parts[i] =
          Arrays.binarySearch(months, i) >= 0
              ? part
              : inCalendar(part, span, text, line, flags, notes);
    }
    String example = Text.quote(text);
    int start = firstMonth(parts, months, year);
    if (start == 0 && months.length > 0) {
      throw notes.fault(
          line,
          "The order of the months does not show where %s begins. Give --fiscal-year, such as starts-april."
              .formatted(example),
          CHOICE);
    }
    for (int i : months) {
      int month = month(parts[i]);
      parts[i] = new PartOfYear(Unit.MONTH, month < start ? month + 12 : month);
    }
  }

  /**
   * A part of a fiscal year, counted from the January of the year that names it.
   *
   * @param span whether the name has both years, and so counts from the first
   */
  static PartOfYear inCalendar(
      PartOfYear part, boolean span, String example, int line, Flags flags, Notes notes) {
    Integer told = flags.fiscalShift();
    if (told == null) {
      notes.warn(
          line,
          "The parts of a fiscal year, as in %s, keep their numbers as if it began in January. Say when it does with --fiscal-year, such as starts-april or ends-september."
              .formatted(Text.quote(example)),
          CHOICE);
      return part;
    }
    int shift = span ? Math.floorMod(told, 12) : told;
    int months = 12 / PartOfYear.perYear(part.unit());
    if (part.unit() == Unit.MONTH) {
      return new PartOfYear(Unit.MONTH, shift + Math.floorMod(part.number() - 1 - shift, 12) + 1);
    }
    if (months == 0 || shift % months != 0) {
      throw notes.fault(
          line,
          "With that --fiscal-year, the periods of %s fit none of the calendar. Give them as dates."
              .formatted(Text.quote(example)));
    }
    return new PartOfYear(part.unit(), part.number() + shift / months);
  }

  /** The month at which the year changes, or the first of all twelve in order; else 0. */
  private static int firstMonth(
      @Nullable PartOfYear[] parts, int[] months, IntFunction<String> year) {
    int run = 1;
    for (int k = 1; k < months.length; k++) {
      int before = month(parts[months[k - 1]]);
      int month = month(parts[months[k]]);
      int order = year.apply(months[k]).compareTo(year.apply(months[k - 1]));
      boolean follows = month == before % 12 + 1;
      if ((order > 0 && follows) || (order < 0 && before == month % 12 + 1)) {
        return order > 0 ? month : before;
      }
      run = follows ? run + 1 : 1;
      if (run == 12) {
        return month % 12 + 1;
      }
    }
    return 0;
  }

  private static boolean isWithinYear(@Nullable PartOfYear part) {
    return part != null && part.unit() != Unit.YEAR;
  }

  private static int month(@Nullable PartOfYear part) {
    return part != null && part.unit() == Unit.MONTH ? part.number() : 0;
  }
}
