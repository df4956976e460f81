package io.cyclestream.table.period;

import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.table.cell.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What stands above a column of periods.
 *
 * @param titled whether it says that these are periods, so that any number may be one
 */
public record PeriodTitle(boolean titled, String text) {
  /** Nothing says that they are periods. */
  public static final PeriodTitle NONE = new PeriodTitle(false, "");

  /** They are known to be periods, of any kind. */
  public static final PeriodTitle ANY = new PeriodTitle(true, "");

  /** The finest unit that the title names, as "Year/Week" names weeks; null if none. */
  public @Nullable Unit unit() {
    if (Words.WEEK.in(text)) {
      return Unit.WEEK;
    }
    if (Words.MONTH.in(text)) {
      return Unit.MONTH;
    }
    if (Words.QUARTER.in(text)) {
      return Unit.QUARTER;
    }
    return Words.HALF.in(text) ? Unit.HALF : Words.YEAR.has(text) ? Unit.YEAR : null;
  }

  /** Whether it is "Fiscal year" or the like, and not the title of a financial table. */
  boolean isFiscal() {
    List<String> words = Words.of(text);
    return words.size() <= 3
        && Words.FISCAL.in(text)
        && (words.size() == 1
            || words.stream().anyMatch(word -> word.length() > 1 && Words.PERIOD.has(word)));
  }
}
