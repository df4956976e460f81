package io.cyclestream.backtest;

import io.cyclestream.alert.Alert;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An alert, and when it came.
 *
 * @param known the newest period that was known
 * @param published its vintage or, with none, the month after that period; the next period where
 *     periods are shorter than months
 */
record Heard(Alert alert, long known, Stamp published) {
  private static final double DAYS_IN_MONTH = 365.25 / 12;

  static Heard of(Alert alert, Timeline timeline, long known, @Nullable Vintage vintage) {
    return new Heard(alert, known, published(timeline, known, vintage));
  }

  static Stamp published(Timeline timeline, long known, @Nullable Vintage vintage) {
    if (vintage != null) {
      return vintage.stamp();
    }
    Stamp next = timeline.stamp(known + 1);
    return inMonths(timeline) ? new Stamp(Stamp.Unit.MONTH, month(next)) : next;
  }

  /** The months from the middle of a period to a publication; NaN if there is no calendar. */
  static double monthsTo(Stamp published, Timeline timeline, long period) {
    if (inMonths(timeline)) {
      long middle =
          month(timeline.stamp(period)) + (12 / timeline.frequency().periodsPerYear() - 1) / 2;
      return (double) (month(published) - middle);
    }
    return timeline.frequency().followsCalendar()
        ? (double)
                (published.firstDay().toEpochDay() - timeline.stamp(period).firstDay().toEpochDay())
            / DAYS_IN_MONTH
        : Double.NaN;
  }

  static long month(Stamp stamp) {
    LocalDate day = stamp.firstDay();
    return day.getYear() * 12L + day.getMonthValue() - 1;
  }

  private static boolean inMonths(Timeline timeline) {
    return timeline.frequency().followsCalendar() && timeline.frequency().periodsPerYear() <= 12;
  }
}
