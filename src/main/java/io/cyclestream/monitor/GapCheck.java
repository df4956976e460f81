package io.cyclestream.monitor;

import io.cyclestream.series.Rejection;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import java.util.stream.IntStream;

/** Refuses periods that lie so far from the rest of their series that they must be mistyped. */
record GapCheck(Timeline timeline, long maxGap) {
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

  /** A replacement must come within the gap of the series that it replaces. */
  void checkOverlap(PlacedObservations whole, long origin, long last) {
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
          "%s is %d periods from %s, the nearest of the rest of the series. Mend the period or, if it is right, raise max-gap (now %d)."
              .formatted(
                  timeline.format(stray),
                  Math.abs(stray - nearest),
                  timeline.format(nearest),
                  maxGap));
    }
  }

  private static long[] valued(PlacedObservations placement) {
    return IntStream.range(0, placement.size())
        .filter(i -> !placement.withdraws(i))
        .mapToLong(i -> placement.periods()[i])
        .toArray();
  }
}
