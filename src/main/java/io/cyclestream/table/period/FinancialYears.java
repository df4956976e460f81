package io.cyclestream.table.period;

import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Notes;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Places the parts of a year such as 2023-24, whose January is that of 2024. */
public final class FinancialYears {
  private FinancialYears() {}

  /**
   * Moves the months after December into the next year. Parts of calendar years stay as they are.
   *
   * @param parts in the file's order
   * @param year for each of them, the text of its year
   */
  public static void shift(
      @Nullable PartOfYear[] parts, IntFunction<String> year, int line, Notes notes) {
    int[] listed = IntStream.range(0, parts.length).filter(i -> isWithinYear(parts[i])).toArray();
    if (listed.length == 0 || !Periods.spansTwoYears(year.apply(listed[0]))) {
      return;
    }
    String example = Text.quote(year.apply(listed[0]));
    int[] months = IntStream.of(listed).filter(i -> month(parts[i]) > 0).toArray();
    if (months.length < listed.length) {
      notes.warn(
          line, "Quarters and halves of " + example + " keep their numbers and its first year.");
    }
    int start = firstMonth(parts, months, year);
    if (start == 0 && months.length > 0) {
      throw notes.fault(
          line,
          "The order of the months does not show where %s begins. Give each its calendar year."
              .formatted(example));
    }
    for (int i : months) {
      int month = month(parts[i]);
      parts[i] = new PartOfYear(Unit.MONTH, month < start ? month + 12 : month);
    }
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
