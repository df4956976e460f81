package io.cyclestream.derive.basket;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;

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
   * A series as a member. Weeks and days are averaged over each month that they span from end to
   * end. Empty if the series has fewer periods than one a month, or no dates.
   *
   * @param prepared each period's value as it is to count, or NaN
   */
  static Optional<Member> of(Series series, LongToDoubleFunction prepared) {
    Timeline timeline = series.timeline();
    if (!timeline.hasDates()) {
      return Optional.empty();
    }
    long first = month(timeline, series.first() - 1) + 1;
    int months = (int) Math.max(0, month(timeline, series.last() + 1) - first);
    double[] sums = new double[months];
    int[] counts = new int[months];
    long previous = first - 1;
    for (long period = series.first(); period <= series.last() + 1; period++) {
      long month = month(timeline, period);
      if (month > previous + 1) {
        return Optional.empty();
      }
      previous = month;
      double value = prepared.applyAsDouble(period);
      if (month >= first && month < first + months && !Double.isNaN(value)) {
        sums[(int) (month - first)] += value;
        counts[(int) (month - first)]++;
      }
    }
    Arrays.setAll(sums, i -> sums[i] / counts[i]);
    return Optional.of(new Member(series.id(), first, sums));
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
    Arrays.fill(changes, Double.NaN);
    int shift = (int) (from - first);
    for (int i = Math.max(0, 1 - shift); i < Math.min(changes.length, values.length - shift); i++) {
      changes[i] = values[shift + i] - values[shift + i - 1];
    }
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

  /** The first month in which another member has another value; the largest long if none. */
  long firstDifference(Member other) {
    if (first != other.first) {
      return Math.min(first, other.first);
    }
    int index = Arrays.mismatch(values, other.values);
    return index < 0 ? Long.MAX_VALUE : first + index;
  }

  /** The months from this one on. */
  Member since(long month) {
    double[] recent = new double[(int) Math.max(0, last() - month + 1)];
    Arrays.setAll(recent, i -> value(month + i));
    return new Member(id, month, recent);
  }

  /**
   * This member with its end replaced by other months; this very one if they are the same. The
   * months before are moved to meet them, so that a new base year leaves no step.
   */
  Member endingWith(Member recent) {
    if (Arrays.equals(since(recent.first).values, recent.values)) {
      return this;
    }
    long start = Math.min(first, recent.first);
    double[] joined = new double[(int) (recent.first + recent.values.length - start)];
    double step = recent.value(recent.first) - value(recent.first);
    double shift = Double.isNaN(step) ? 0 : step;
    Arrays.setAll(
        joined, i -> start + i < recent.first ? value(start + i) + shift : recent.value(start + i));
    return new Member(id, start, joined);
  }

  private static long month(Timeline timeline, long period) {
    if (timeline.equals(MONTHS)) {
      return period;
    }
    LocalDate day = timeline.stamp(period).firstDay();
    return day.getYear() * 12L + day.getMonthValue() - 1;
  }
}
