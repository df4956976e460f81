package io.cyclestream.filter.linear;

import io.cyclestream.filter.Decomposition;
import io.cyclestream.filter.Details;
import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Response;
import io.cyclestream.filter.numeric.Convolution;
import io.cyclestream.filter.numeric.LengthCache;
import io.cyclestream.series.Window;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/**
 * A filter whose cycle is a weighted sum of the values, with weights that depend only on how many
 * there are. Its one-sided estimate is one dot product with weights that all series share.
 */
public abstract class LinearFilter implements Filter, Response {
  /** Old values whose weights are this small beside the largest cannot change a sum. */
  private static final double NEGLIGIBLE = 1e-24;

  private static final double[] NO_FORECASTS = {};

  private final boolean drift;
  private volatile EndWeights endWeights = new EndWeights(-1, new LengthCache<>(double[]::new));

  /** The weights that matter, by the window's length, when so many forecasts follow it. */
  private record EndWeights(int forecasts, LengthCache<double[]> byLength) {}

  /** With {@code drift}, the line through the first and last values is removed before filtering. */
  protected LinearFilter(boolean drift) {
    this.drift = drift;
  }

  /** The cycle of values whose drift is dealt with, in a new array. */
  protected abstract double[] cycle(double[] x);

  /** The weights that {@link #cycle} gives its values in a period that is defined. */
  protected abstract double[] row(int length, int index);

  /** How many periods at the start are undefined. */
  protected int startGap() {
    return endGap();
  }

  /** How many periods at the end are undefined. */
  public int endGap() {
    return 0;
  }

  /** Whether adding a constant to the series leaves the cycle as it is. */
  protected boolean removesLevel() {
    return true;
  }

  /** How many of a window's newest values can matter, when so many forecasts follow it. */
  protected int sight(int forecasts) {
    return Integer.MAX_VALUE;
  }

  /** Whether the drift is removed first. */
  protected final boolean removesDrift() {
    return drift;
  }

  @Override
  public int minLength() {
    return startGap() + endGap() + 1;
  }

  @Override
  public final Decomposition twoSided(double[] values) {
    int n = values.length;
    double slope = drift && n > 1 ? (values[n - 1] - values[0]) / (n - 1) : 0;
    double[] cycle = cycle(lessLine(values, removesLevel() ? values[0] : 0, slope));
    Arrays.fill(cycle, 0, startGap(), Double.NaN);
    Arrays.fill(cycle, n - endGap(), n, Double.NaN);
    Decomposition result = Decomposition.of(values, cycle);
    return drift
        ? result.withDetails(new Details.Drift(slope, lessLine(values, 0, slope)))
        : result;
  }

  private static double[] lessLine(double[] values, double level, double slope) {
    double[] x = new double[values.length];
    for (int t = 0; t < x.length; t++) {
      x[t] = (values[t] - level) - t * slope;
    }
    return x;
  }

  @Override
  public final Optional<Response> response() {
    return Optional.of(this);
  }

  @Override
  public final double[] weights(int length, int index) {
    Objects.checkIndex(index, length);
    if (length < minLength() || index < startGap() || index >= length - endGap()) {
      double[] undefined = new double[length];
      Arrays.fill(undefined, Double.NaN);
      return undefined;
    }
    double[] weights = row(length, index);
    if (drift && length > 1) {
      double moment = 0;
      for (int t = 0; t < length; t++) {
        moment += weights[t] * (removesLevel() ? t - index : t);
      }
      weights[0] += moment / (length - 1);
      weights[length - 1] -= moment / (length - 1);
    }
    return weights;
  }

  @Override
  public Estimator estimator() {
    return this::weighted;
  }

  /** The one-sided cycle, as a dot product. */
  protected final double weighted(Window window) {
    return cycleBefore(NO_FORECASTS, window);
  }

  /** The cycle at the end of a window that forecasts follow, as a dot product. */
  public final double cycleBefore(double[] forecasts, Window window) {
    int ahead = forecasts.length;
    if (window.size() + ahead < minLength() || ahead < endGap()) {
      return Double.NaN;
    }
    EndWeights tables = endWeights;
    if (tables.forecasts != ahead) {
      tables = new EndWeights(ahead, new LengthCache<>(n -> significant(n, ahead)));
      endWeights = tables;
    }
    double[] weights = tables.byLength.get(Math.min(window.size(), sight(ahead)));
    int known = weights.length - ahead;
    int from = window.offset() + window.size() - known;
    double origin = removesLevel() ? window.last() : 0;
    return Convolution.dot(weights, 0, window.array(), from, known, origin)
        + Convolution.dot(weights, known, forecasts, 0, ahead, origin);
  }

  private double[] significant(int length, int ahead) {
    double[] weights = weights(length + ahead, length - 1);
    double largest = 0;
    for (double weight : weights) {
      largest = Math.max(largest, Math.abs(weight));
    }
    int from = 0;
    while (from < length - 1 && Math.abs(weights[from]) <= NEGLIGIBLE * largest) {
      from++;
    }
    return Arrays.copyOfRange(weights, from, weights.length);
  }
}
