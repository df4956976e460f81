package io.cyclestream.monitor;

import io.cyclestream.series.Rejection;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.stream.IntStream;

/** Refuses periods that lie so far from the rest of their series that they must be mistyped. */
record GapCheck(Timeline timeline, long maxGap) {
  private static final int YEARS_AHEAD = 25;

  private static final int FEWEST_IN_STRETCH = 4;

  /** Each value outside the known periods must be within the gap of them, or of a value that is. */
  void checkAddition(PlacedObservations added, long origin, long last) {
    long reach = last;
    for (int i = 0; i < added.size(); i++) {
      if (!added.withdraws(i) && added.periods()[i] > reach) {
        checkGap(added.periods()[i], reach);
        reach = added.periods()[i];
      }
    }
    reach = origin;
    for (int i = added.size() - 1; i >= 0; i--) {
      if (!added.withdraws(i) && added.periods()[i] < reach) {
        checkGap(added.periods()[i], reach);
        reach = added.periods()[i];
      }
    }
  }

  /** A series' first value has no other to be judged by, only the calendar. */
  void checkFirst(PlacedObservations whole) {
    long[] periods = valued(whole);
    if (periods.length == 1 && isFarAhead(periods[0])) {
      throw new Rejection(
          Rejection.Code.TOO_FAR,
          "%s is over %d years in the future, and would be the series' only period. Mend it or, if it is right, send it together with the next."
              .formatted(timeline.format(periods[0]), YEARS_AHEAD));
    }
  }

  /** A replacement must come within the gap of the series, unless that may be the typo. */
  void checkOverlap(PlacedObservations whole, long origin, long last) {
    if (origin == last || isFarAhead(origin)) {
      checkFirst(whole);
      return;
    }
    long[] periods = valued(whole);
    if (periods.length > 0 && periods[0] > last) {
      checkGap(periods[0], last);
    } else if (periods.length > 0 && periods[periods.length - 1] < origin) {
      checkGap(periods[periods.length - 1], origin);
    }
  }

  /**
   * A whole series may have long gaps of its own, for a war or a census. One is a typo only if it
   * is longer than all the rest, or cuts a lone value off an end of an otherwise dense series. A
   * series that stopped and was resumed has a stretch of values on each side.
   */
  void checkWhole(PlacedObservations whole) {
    long[] periods = valued(whole);
    int widest = 0;
    long longest = 0;
    long second = 0;
    for (int i = 1; i < periods.length; i++) {
      long gap = periods[i] - periods[i - 1];
      second = Math.max(second, Math.min(gap, longest));
      if (gap > longest) {
        longest = gap;
        widest = i;
      }
    }
    if (widest == 0) {
      return;
    }
    long rest = periods[periods.length - 1] - periods[0] - longest;
    boolean lone = widest == 1 || widest == periods.length - 1;
    boolean resumed =
        Math.min(widest, periods.length - widest) >= FEWEST_IN_STRETCH
            && longest <= 5 * rest
            && longest < 100L * timeline.frequency().periodsPerYear();
    if ((longest > rest + maxGap && !resumed)
        || (lone && longest > 2 * maxGap && second * 5 <= maxGap)) {
      boolean strayIsLate = widest * 2 >= periods.length;
      checkGap(
          periods[strayIsLate ? widest : widest - 1], periods[strayIsLate ? widest - 1 : widest]);
    }
  }

  void checkSpan(long first, long last) {
    if (last - first >= Series.LONGEST) {
      throw new Rejection(
          Rejection.Code.TOO_LARGE,
          "From %s to %s is more than %d periods, the most that a series may span."
              .formatted(timeline.format(first), timeline.format(last), Series.LONGEST));
    }
  }

  private void checkGap(long stray, long nearest) {
    if (Math.abs(stray - nearest) > maxGap) {
      throw new Rejection(
          Rejection.Code.TOO_FAR,
          "%s is %d periods from %s, the nearest of the rest of the series. Mend the period or, if it is right, raise max-gap (now %d). If it is the stored series that is mistyped, send it anew with \"replace\": true, or delete it."
              .formatted(
                  timeline.format(stray),
                  Math.abs(stray - nearest),
                  timeline.format(nearest),
                  maxGap));
    }
  }

  private boolean isFarAhead(long period) {
    return timeline.hasDates()
        && timeline.stamp(period).firstDay().getYear()
            > Year.now(ZoneOffset.UTC).getValue() + YEARS_AHEAD;
  }

  private static long[] valued(PlacedObservations placement) {
    return IntStream.range(0, placement.size())
        .filter(i -> !placement.withdraws(i))
        .mapToLong(i -> placement.periods()[i])
        .toArray();
  }
}
