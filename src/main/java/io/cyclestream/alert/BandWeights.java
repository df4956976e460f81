package io.cyclestream.alert;

import io.cyclestream.filter.Filter;
import io.cyclestream.filter.numeric.Convolution;
import io.cyclestream.series.Window;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;

/**
 * Single points of the two-sided cycle of the random-walk {@code cf} filter, one dot product each.
 * A turn needs only a few, and all series and window lengths share one table.
 */
final class BandWeights {
  private static final BandWeights NONE = new BandWeights(new double[1], false);
  private static final Map<Filter, BandWeights> SHARED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The ideal weights from the longest lag, through 0 at {@link #centre}, to the longest lead. */
  private final double[] ideal;

  private final int centre;

  /** For each lag, the sum of the weights beyond it, and the sum of those sums before it. */
  private final double[] tails;

  private final double[] moments;
  private final boolean drift;

  private BandWeights(double[] ideal, boolean drift) {
    this.ideal = ideal;
    this.drift = drift;
    centre = ideal.length / 2;
    tails = new double[centre + 1];
    moments = new double[centre + 1];
    tails[0] = -ideal[centre] / 2;
    for (int lag = 1; lag <= centre; lag++) {
      tails[lag] = tails[lag - 1] - ideal[centre + lag];
      moments[lag] = moments[lag - 1] + tails[lag - 1];
    }
  }

  /** The weights for up to {@code seen} values, which must be the same whenever the filter is. */
  static BandWeights of(Filter filter, int seen) {
    return SHARED.computeIfAbsent(filter, key -> make(key, seen));
  }

  /** Whether the filter is of the kind that this can work out. */
  boolean applies() {
    return this != NONE;
  }

  /** The two-sided cycle of the values, {@code back} periods before their end. */
  double cycle(Window values, int back) {
    int index = values.size() - 1 - back;
    double last = values.last();
    double rise = last - values.get(0);
    double slope = drift ? rise / (values.size() - 1) : 0;
    return Convolution.dot(
            ideal, centre - index, values.array(), values.offset(), values.size(), last)
        - tails[index] * rise
        - slope * (moments[back] - moments[index]);
  }

  private static BandWeights make(Filter filter, int seen) {
    Map<String, Object> parameters = filter.parameters();
    if (!filter.spec().startsWith("cf:")
        || !Objects.equals(parameters.get("root"), true)
        || !"asymmetric".equals(parameters.get("type"))
        || !(parameters.get("theta") instanceof List<?> theta && theta.size() == 1)
        || parameters.containsKey("extend")) {
      return NONE;
    }
    // Away from the two ends, the weights of a series' middle period are the ideal ones. Only the
    // ends take up the tails and the drift, and no window reaches them.
    double[] middle = filter.response().orElseThrow().weights(2 * seen + 1, seen);
    return new BandWeights(middle, Objects.equals(parameters.get("drift"), true));
  }
}
