package io.cyclestream.alert;

import io.cyclestream.filter.Filter;
import io.cyclestream.series.Window;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;

/**
 * Single points of the two-sided cycle of the random-walk {@code cf} filter. Written on changes, a
 * point is its period's one-sided cycle, corrected for the new drift, plus a weighted sum of the
 * changes since. So it costs as much as it is old, however long the series is.
 */
final class BandWeights {
  private static final int FEWEST_LAGS = 512;
  private static final BandWeights NONE = new BandWeights(new double[1], false);
  private static final Map<Filter, BandWeights> SHARED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** For each lag, the sum of the ideal weights beyond it, and the sum of those sums before it. */
  private final double[] tails;

  private final double[] moments;
  private final boolean drift;

  /** From the ideal weights, which run from the longest lag through 0 to the longest lead. */
  private BandWeights(double[] ideal, boolean drift) {
    this.drift = drift;
    int centre = ideal.length / 2;
    tails = new double[centre + 1];
    moments = new double[centre + 1];
    tails[0] = -ideal[centre] / 2;
    for (int lag = 1; lag <= centre; lag++) {
      tails[lag] = tails[lag - 1] - ideal[centre + lag];
      moments[lag] = moments[lag - 1] + tails[lag - 1];
    }
  }

  /** The weights for up to {@code size} values. All series of a filter share them. */
  static BandWeights of(Filter filter, int size) {
    return SHARED.compute(
        filter,
        (key, kept) ->
            kept != null && kept.serves(size) ? kept : make(key, Math.max(FEWEST_LAGS, 2 * size)));
  }

  /** Whether the filter is of the kind that this can work out. */
  boolean applies() {
    return this != NONE;
  }

  /** Whether there is no need to ask for other weights for so many values. */
  boolean serves(int size) {
    return !applies() || size < tails.length;
  }

  /**
   * The two-sided cycle of the values, {@code back} periods before their end.
   *
   * @param then the window of that period
   * @param oneSided the cycle at its end
   */
  double cycle(Window values, int back, Window then, double oneSided) {
    double slope = slope(values);
    double sum = oneSided + (slope - slope(then)) * moments[then.size() - 1];
    double[] y = values.array();
    int at = values.offset() + values.size() - 1 - back;
    for (int lead = 0; lead < back; lead++) {
      sum += tails[lead] * (y[at + lead + 1] - y[at + lead] - slope);
    }
    return sum;
  }

  private double slope(Window values) {
    return drift ? (values.last() - values.get(0)) / Math.max(1, values.size() - 1) : 0;
  }

  private static BandWeights make(Filter filter, int lags) {
    if (!filter.traits().idealBand()) {
      return NONE;
    }
    // Away from the two ends, the weights of a series' middle period are the ideal ones. Only the
    // ends take up the tails and the drift, and no window reaches them.
    double[] middle = filter.response().orElseThrow().weights(2 * lags + 1, lags);
    return new BandWeights(middle, Objects.equals(filter.parameters().get("drift"), true));
  }
}
