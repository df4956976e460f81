package io.cyclestream.alert;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.filter.Filter;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Window;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The recent cycle as the two-sided filter sees it from the data known in one period. It dates
 * turns better than the one-sided path does. Points are a stride apart and are named by their lag,
 * from 0 for that period; each is worked out on first use.
 */
final class RecentTwoSidedCycle {
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private final CyclePath path;
  private final long now;
  private final int stride;
  private final double[] points;
  private final IntToDoubleFunction periodsBack;

  /**
   * At most {@code lags} points besides the newest.
   *
   * @param seen the most values to give a filter that has to be run in full
   */
  RecentTwoSidedCycle(CyclePath path, long now, int stride, int lags, int seen, BandWeights band) {
    this.path = path;
    this.now = now;
    this.stride = stride;
    Window values = path.window(now);
    points = new double[Math.min(lags, (values.size() - 1) / stride) + 1];
    Arrays.fill(points, UNKNOWN);
    periodsBack =
        band.applies()
            ? back -> onePoint(path, now, values, back, band)
            : twoSided(path, now, values, seen);
  }

  /** The largest lag that there is a point for. */
  int reach() {
    return points.length - 1;
  }

  /** The cycle, or NaN where there is none. */
  double at(int lag) {
    if (lag > reach()) {
      return Double.NaN;
    }
    if (points[lag] == UNKNOWN) {
      double cycle = periodsBack.applyAsDouble(lag * stride);
      points[lag] = Double.isFinite(cycle) ? cycle : Double.NaN;
    }
    return points[lag];
  }

  /** A point's period or, if that has no value, the nearest of the same lag that has one. */
  long period(int lag) {
    long period = now - (long) lag * stride;
    for (int off = 0; 2 * off < stride; off++) {
      if (path.observed(period - off)) {
        return period - off;
      } else if (lag > 0 && path.observed(period + off)) {
        return period + off;
      }
    }
    return period;
  }

  /** Whether a point lies outside every gap, so that a turn can be dated at it. */
  boolean isObserved(int lag) {
    return path.observed(period(lag));
  }

  /** The lag of the point nearest to a period. */
  int lag(long period) {
    return (int) Math.min(Integer.MAX_VALUE, (Math.max(0, now - period) + stride / 2) / stride);
  }

  /**
   * The lag of the highest point (sign 1) or the lowest (-1); of equals, the newest. Points in a
   * gap are passed over.
   */
  int extreme(int sign, int newest, int oldest) {
    int best = newest;
    double most = Double.NEGATIVE_INFINITY;
    for (int lag = newest; lag <= Math.min(oldest, reach()); lag++) {
      if (sign * at(lag) > most && isObserved(lag)) {
        most = sign * at(lag);
        best = lag;
      }
    }
    return best;
  }

  /** How far the point at {@code lag} stands out from another: up for sign 1, down for -1. */
  double over(int sign, int lag, int other) {
    return sign * (at(lag) - at(other));
  }

  private static double onePoint(
      CyclePath path, long now, Window values, int back, BandWeights band) {
    long period = now - back;
    if (period >= path.oldest(now) && path.observed(period)) {
      return band.cycle(values, back, path.window(period), path.cycle(period));
    }
    Window then = new Window(values.array(), values.offset(), values.size() - back, values.start());
    return band.cycle(values, back, then, path.filter().estimator().cycle(then));
  }

  /** Where the two-sided filter says nothing, as at the end of {@code bk}, the one-sided stands. */
  private static IntToDoubleFunction twoSided(CyclePath path, long now, Window values, int seen) {
    int end = values.offset() + values.size();
    double[] newest = Arrays.copyOfRange(values.array(), end - Math.min(values.size(), seen), end);
    double[] cycle = cycleOrNothing(path.filter(), newest);
    long oldest = path.oldest(now);
    return back -> {
      double known = back < cycle.length ? cycle[cycle.length - 1 - back] : Double.NaN;
      return Double.isNaN(known) && now - back >= oldest ? path.cycle(now - back) : known;
    };
  }

  private static double[] cycleOrNothing(Filter filter, double[] values) {
    try {
      return filter.twoSided(values).cycle();
    } catch (ArithmeticException | BadInputException e) {
      return new double[0];
    }
  }
}
