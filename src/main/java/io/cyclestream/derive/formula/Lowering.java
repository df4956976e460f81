package io.cyclestream.derive.formula;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;

/**
 * Turns a series into one of a lower frequency. A period belongs to the longer one that holds its
 * date in UTC, and the longer one has a value once it is finished.
 */
record Lowering(Frequency target, Method method) {
  /** How the values of one longer period become one. */
  enum Method {
    MEAN,
    SUM,
    LAST;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A longer run of business days without a value is a gap in the data, and no holiday. */
  private static final int LONGEST_HOLIDAY = 7;

  /**
   * The term at the target frequency.
   *
   * @throws Rejection if its own is lower, or has no dates
   */
  Term of(Term term) {
    Timeline source = term.timeline();
    if (source.frequency().equals(target)) {
      return term;
    }
    if (!source.hasDates() || length(source) > length(Timeline.of(target))) {
      throw new Rejection(
          Rejection.Code.BAD_FREQUENCY,
          "%s is %s, and %s() cannot make it %s: it only lowers a frequency."
              .formatted(Text.quote(term.name()), source.frequency(), target, target));
    }
    long finished = holding(source, term.last() + 1) - 1;
    long changed = Math.min(term.changedFrom(), term.last() + 1);
    return new Term(
        target + "(" + term.name() + ")",
        Timeline.of(target),
        holding(source, term.first()),
        finished,
        finished,
        changed <= term.first() ? Long.MIN_VALUE : holding(source, changed),
        (period, count) -> {
          double[] values = new double[count];
          Arrays.setAll(values, i -> Term.finite(valueOf(term, period + i)));
          return values;
        });
  }

  private double valueOf(Term term, long period) {
    Timeline source = term.timeline();
    boolean holidays = source.frequency().equals(Frequency.BUSINESS_DAILY);
    // A series of business days that starts on the 2nd of January has all of that month.
    long earliest = term.first() - (holidays ? 1 : 0);
    if (period <= holding(source, earliest - 1) || period >= holding(source, term.last() + 1)) {
      return Double.NaN;
    }
    long from = firstOf(source, period, earliest, term.last() + 1);
    long end = firstOf(source, period + 1, from, term.last() + 1);
    double[] values = term.values().from(from, (int) (end - from));
    if (holidays) {
      values = withoutHolidays(values);
    }
    if (values.length == 0 || method == Method.LAST) {
      return values.length == 0 ? Double.NaN : values[values.length - 1];
    }
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return method == Method.SUM ? sum : sum / values.length;
  }

  private static double[] withoutHolidays(double[] days) {
    int run = 0;
    for (double value : days) {
      run = Double.isNaN(value) ? run + 1 : 0;
      if (run > LONGEST_HOLIDAY) {
        return days;
      }
    }
    return Arrays.stream(days).filter(value -> !Double.isNaN(value)).toArray();
  }

  /** The first period, from {@code low} to {@code high}, that lies in a longer one or after it. */
  private long firstOf(Timeline source, long longer, long low, long high) {
    long from = low;
    long to = high;
    while (from < to) {
      long middle = Math.floorDiv(from + to, 2);
      if (holding(source, middle) < longer) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  private long holding(Timeline source, long period) {
    LocalDate day = source.stamp(period).firstDay();
    return Timeline.of(target)
        .period(Stamp.of(target.equals(Frequency.WEEKLY) ? day.with(DayOfWeek.MONDAY) : day));
  }

  private static long length(Timeline timeline) {
    return Duration.between(timeline.start(0), timeline.start(1)).toMillis();
  }
}
