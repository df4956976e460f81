package io.cyclestream.derive.basket;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;

/**
 * One indicator of a basket, month by month, with its sign turned so that a rise is good news.
 *
 * @param first the month of {@code values[0]}
 * @param values NaN where a month is missing
 */
record Member(String id, long first, double[] values) {
  static final Timeline MONTHS = Timeline.of(Frequency.MONTHLY);

  /** A member that has had no value for so many months has ended, and is no longer just late. */
  static final int LATEST = 6;

  /** How many monthly changes a member needs before it counts. */
  static final int LEAST_CHANGES = 60;

  /**
   * A prepared series as a member. Weeks and days are averaged over each month that they span from
   * end to end. Empty if the series has fewer periods than one a month, or no dates.
   */
  static Optional<Member> of(Series prepared, boolean inverted) {
    Timeline timeline = prepared.timeline();
    if (!timeline.hasDates()) {
      return Optional.empty();
    }
    long first = month(timeline, prepared.first() - 1) + 1;
    int months = (int) Math.max(0, month(timeline, prepared.last() + 1) - first);
    double[] sums = new double[months];
    int[] counts = new int[months];
    long previous = first - 1;
    for (long period = prepared.first(); period <= prepared.last() + 1; period++) {
      long month = month(timeline, period);
      if (month > previous + 1) {
        return Optional.empty();
      }
      previous = month;
      if (month >= first && month < first + months && !Double.isNaN(prepared.value(period))) {
        sums[(int) (month - first)] += prepared.value(period);
        counts[(int) (month - first)]++;
      }
    }
    Arrays.setAll(sums, i -> (inverted ? -sums[i] : sums[i]) / counts[i]);
    return Optional.of(new Member(prepared.id(), first, sums));
  }

  /** The newest month that has a value. */
  long last() {
    long month = first + values.length - 1;
    while (month >= first && !has(month)) {
      month--;
    }
    return month;
  }

  boolean has(long month) {
    return !Double.isNaN(value(month));
  }

  double value(long month) {
    return month < first || month >= first + values.length
        ? Double.NaN
        : values[(int) (month - first)];
  }

  /** The change from the month before, for each of these months; NaN if either is missing. */
  double[] changes(long from, long to) {
    double[] changes = new double[(int) Math.max(0, to - from + 1)];
    Arrays.setAll(changes, i -> value(from + i) - value(from + i - 1));
    return changes;
  }

  /** The newest value before a month, unless the member had ended by then. */
  double before(long month) {
    for (long earlier = month - 1; earlier >= month - LATEST; earlier--) {
      if (has(earlier)) {
        return value(earlier);
      }
    }
    return Double.NaN;
  }

  /** Whether the member has this month, or is merely late with it. */
  boolean isCurrent(long month) {
    return !Double.isNaN(before(month + 1));
  }

  private static long month(Timeline timeline, long period) {
    if (timeline.equals(MONTHS)) {
      return period;
    }
    LocalDate day = timeline.stamp(period).firstDay();
    return day.getYear() * 12L + day.getMonthValue() - 1;
  }
}
