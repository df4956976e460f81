package io.cyclestream.filter.beveridge;

import io.cyclestream.filter.numeric.Convolution;
import java.util.Arrays;

/**
 * A series' first differences, in units that make a fit the same at any scale.
 *
 * @param values each difference less {@code mean}, over {@code scale}
 * @param scale their standard deviation; 0 for a straight line, which has nothing to fit
 */
record Changes(double[] values, double mean, double scale) {
  /** The share of a value that is taken for rounding. */
  private static final double ROUNDING = 1e-15;

  static Changes of(double[] y) {
    int count = y.length - 1;
    double mean = (y[count] - y[0]) / count;
    double[] values = new double[count];
    double largest = 0;
    for (int t = 0; t < count; t++) {
      values[t] = y[t + 1] - y[t] - mean;
      largest = Math.max(largest, Math.abs(values[t]));
    }
    if (!Double.isFinite(largest)) {
      throw new ArithmeticException("The values are too large to fit a model to.");
    }
    if (largest <= ROUNDING * (Math.abs(y[0]) + Math.abs(y[count]))) {
      return new Changes(new double[count], mean, 0);
    }
    divide(values, largest);
    double spread = Math.sqrt(Convolution.dot(values, 0, values, 0, count, 0) / count);
    divide(values, spread);
    return new Changes(values, mean, largest * spread);
  }

  /** The sums of products of values that are 0 to {@code lags} periods apart. */
  double[] products(int lags) {
    double[] sums = new double[lags + 1];
    Arrays.setAll(sums, lag -> Convolution.dot(values, 0, values, lag, values.length - lag, 0));
    return sums;
  }

  private static void divide(double[] values, double by) {
    Arrays.setAll(values, t -> values[t] / by);
  }
}
