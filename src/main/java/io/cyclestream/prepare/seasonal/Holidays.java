package io.cyclestream.prepare.seasonal;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The holidays of a daily series, in whatever country: days that stood out from those on both sides
 * of them. When one comes again, no more is removed than the new value shows itself, so an outlier
 * that was no holiday has no echo.
 */
final class Holidays {
  /** A holiday that fell on a weekend for two years is still known in the third. */
  private static final int YEARS = 3;

  /** How many days on each side a day is compared with. */
  private static final int SIDE = 5;

  /** A holiday may be this much larger than it ever was. */
  private static final double GROWN = 1.25;

  /**
   * A day's value, less the parts of its weekday and of its time of year.
   *
   * @param date in days since 1970
   */
  record Day(long date, double value, double ofYear) {}

  private final List<Day> newest;

  /** How far each outlier stood out, by date. */
  private final NavigableMap<Long, Double> outliers;

  Holidays() {
    newest = new ArrayList<>();
    outliers = new TreeMap<>();
  }

  Holidays(Holidays other) {
    newest = new ArrayList<>(other.newest);
    outliers = new TreeMap<>(other.outliers);
  }

  void transfer(Transfer fields) {
    fields.pass(outliers);
    long days = fields.pass(newest.size());
    while (newest.size() < days) {
      newest.add(new Day(0, 0, 0));
    }
    newest.replaceAll(
        day ->
            new Day(fields.pass(day.date()), fields.pass(day.value()), fields.pass(day.ofYear())));
  }

  /**
   * Takes in a day, and judges the one that now has enough days on both sides.
   *
   * @return that day, with its neighbours' median for a value if it stands out
   */
  @Nullable Day add(Day day, DoublePredicate isOutlier) {
    newest.add(day);
    if (newest.size() <= 2 * SIDE) {
      return null;
    }
    double[] values = new double[newest.size()];
    Arrays.setAll(values, i -> newest.get(i).value());
    Arrays.sort(values);
    Day middle = newest.get(SIDE);
    newest.remove(0);
    if (!isOutlier.test(middle.value() - values[SIDE])) {
      return middle;
    }
    outliers.put(middle.date(), middle.value() - values[SIDE]);
    outliers.headMap(middle.date() - 366L * (YEARS + 1)).clear();
    return new Day(middle.date(), values[SIDE], middle.ofYear());
  }

  /** The part of a surprise that this holiday brought before; 0 if it is no known holiday. */
  double seenBefore(long date, double surprise) {
    double most = 0;
    for (int back = 1; back <= YEARS; back++) {
      for (double then : counterparts(date, back)) {
        most = RobustFilter.alike(surprise, then) ? Math.max(most, Math.abs(then)) : most;
      }
    }
    return Math.copySign(Math.min(GROWN * most, Math.abs(surprise)), surprise);
  }

  /** What the same holiday brought in each of the last two years, or 0. */
  double expected(long date) {
    double[] last = counterparts(date, 1);
    double[] before = counterparts(date, 2);
    for (int i = 0; i < last.length; i++) {
      if (RobustFilter.alike(last[i], before[i])) {
        return last[i] / 2 + before[i] / 2;
      }
    }
    return 0;
  }

  long weight() {
    return 600 + 80L * outliers.size();
  }

  /**
   * How far the days stood out that a holiday may have fallen on some years before: the same date,
   * the same distance from Easter, and the same weekday just before and just after the date.
   */
  private double[] counterparts(long date, int years) {
    LocalDate day = LocalDate.ofEpochDay(date);
    LocalDate then = day.minusYears(years);
    long byDate = then.toEpochDay();
    long fromEaster = date - Easter.sunday(day.getYear());
    boolean movable = fromEaster >= -49 && fromEaster <= 63;
    long byEaster = movable ? Easter.sunday(then.getYear()) + fromEaster : byDate;
    long early = byDate - Math.floorMod(byDate - date, 7);
    long weekStart = byDate - (day.getDayOfMonth() - 1) % 7;
    long nth = early < weekStart ? early + 7 : early;
    return LongStream.of(byDate, byEaster, nth, nth == early ? early + 7 : early)
        .mapToDouble(counterpart -> outliers.getOrDefault(counterpart, 0.0))
        .toArray();
  }
}
