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
final class Retrospect {
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private final long now;
  private final int stride;
  private final double[] points;
  private final IntToDoubleFunction periodsBack;

  /** At most {@code lags} points besides the newest, from at most {@code seen} values. */
  Retrospect(CyclePath path, long now, int stride, int lags, int seen, BandWeights band) {
    this.now = now;
    this.stride = stride;
    Window whole = path.window(now);
    int size = Math.min(whole.size(), seen);
    int skipped = whole.size() - size;
    Window values = new Window(whole.array(), whole.offset() + skipped, size, whole.start() + skipped);
    points = new double[Math.min(lags, (size - 1) / stride) + 1];
    Arrays.fill(points, UNKNOWN);
    periodsBack = band.applies() ? back -> band.cycle(values, back) : twoSided(path, now, values);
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

  long period(int lag) {
    return now - (long) lag * stride;
  }

  /** The lag of the point nearest to a period. */
  int lag(long period) {
    return (int) Math.min(Integer.MAX_VALUE, (Math.max(0, now - period) + stride / 2) / stride);
  }

  /** The lag of the highest point (sign 1) or the lowest (-1); of equals, the newest. */
  int extreme(int sign, int newest, int oldest) {
    int best = newest;
    double most = Double.NEGATIVE_INFINITY;
    for (int lag = newest; lag <= Math.min(oldest, reach()); lag++) {
      if (sign * at(lag) > most) {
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

  /** Where the two-sided filter says nothing, as at the end of {@code bk}, the one-sided stands. */
  private static IntToDoubleFunction twoSided(CyclePath path, long now, Window values) {
    double[] cycle = cycleOrNothing(path.filter(), values);
    long oldest = path.oldest(now);
    return back -> {
      double known = back < cycle.length ? cycle[cycle.length - 1 - back] : Double.NaN;
      return Double.isNaN(known) && now - back >= oldest ? path.cycle(now - back) : known;
    };
  }

  private static double[] cycleOrNothing(Filter filter, Window values) {
    try {
      return filter.twoSided(values.toArray()).cycle();
    } catch (ArithmeticException | BadInputException e) {
      return new double[0];
    }
  }
}
