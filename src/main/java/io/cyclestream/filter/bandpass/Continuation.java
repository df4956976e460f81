package io.cyclestream.filter.bandpass;

import io.cyclestream.filter.numeric.BandedToeplitz;
import java.util.Arrays;
import java.util.List;

/**
 * The best linear forecasts and backcasts of a series that is an MA(q), or whose differences are.
 * Beyond q periods they stay at the last level, or at zero.
 */
final class Continuation {
  private final boolean root;
  private final int order;
  private final double[] gamma;
  private final BandedToeplitz covariance;

  /** With {@code root}, {@code theta} describes the differences. Its scale does not matter. */
  Continuation(boolean root, List<Double> theta) {
    double largest = theta.stream().mapToDouble(Math::abs).max().orElseThrow();
    double[] scaled = theta.stream().mapToDouble(value -> value / largest).toArray();
    this.root = root;
    order = scaled.length - 1;
    gamma = BandedToeplitz.autocovariances(scaled);
    covariance = new BandedToeplitz(scaled);
  }

  /** q: how many values are added at each end. */
  int order() {
    return order;
  }

  /** The series between its q backcasts and q forecasts. */
  double[] extend(double[] x) {
    if (order == 0) {
      return x;
    }
    int n = x.length;
    double[] z = stationary(x);
    covariance.factor(z.length).solve(z);
    double[] all = new double[n + 2 * order];
    System.arraycopy(x, 0, all, order, n);
    for (int step = 1; step <= order; step++) {
      double before = 0;
      double after = 0;
      for (int j = 0; j + step <= order && j < z.length; j++) {
        before += gamma[j + step] * z[j];
        after += gamma[j + step] * z[z.length - 1 - j];
      }
      int right = order + n - 1 + step;
      all[order - step] = root ? all[order - step + 1] - before : before;
      all[right] = root ? all[right - 1] + after : after;
    }
    return all;
  }

  /** The weights on a series that give the same sum as these on its {@link #extend extension}. */
  double[] fold(double[] weights) {
    if (order == 0) {
      return weights;
    }
    int n = weights.length - 2 * order;
    double[] z = new double[root ? n - 1 : n];
    double before = 0;
    double after = 0;
    for (int step = order; step >= 1; step--) {
      before = weights[order - step] + (root ? before : 0);
      after = weights[order + n - 1 + step] + (root ? after : 0);
      for (int j = 0; j + step <= order && j < z.length; j++) {
        z[j] += gamma[j + step] * (root ? -before : before);
        z[z.length - 1 - j] += gamma[j + step] * after;
      }
    }
    covariance.factor(z.length).solve(z);
    double[] folded = Arrays.copyOfRange(weights, order, order + n);
    if (root) {
      folded[0] += before;
      folded[n - 1] += after;
    }
    for (int t = 0; t < z.length; t++) {
      if (root) {
        folded[t + 1] += z[t];
      }
      folded[t] += root ? -z[t] : z[t];
    }
    return folded;
  }

  /**
   * Adds to each {@code sums[t]} what the ideal filter, centred on t, takes from the continuation
   * of {@code x[0 ... 2t]} at both ends. The stretches share their forecast errors, so all of them
   * together cost O(nq^2).
   */
  void addBeyond(double[] x, Band.Ideal ideal, double[] sums) {
    double[] ends = new double[sums.length];
    Arrays.setAll(ends, t -> x[0] + x[2 * t]);
    double[] errors = stationary(x);
    BandedToeplitz.Factor factor = covariance.factor(errors.length);
    factor.whiten(errors);
    for (int step = 1; step <= order; step++) {
      double[] backcast = Arrays.copyOfRange(gamma, step, step + errors.length);
      factor.whiten(backcast);
      double before = 0;
      for (int t = 0, used = 0; t < sums.length; t++) {
        for (; used < (root ? 2 * t : 2 * t + 1); used++) {
          before += backcast[used] * errors[used];
        }
        double after = 0;
        for (int j = 0; j + step <= order && j < used; j++) {
          after += factor.entry(used - 1 - j, j + step) * errors[used - 1 - j];
        }
        ends[t] = root ? ends[t] + after - before : after + before;
        sums[t] += ideal.weights()[t + step] * ends[t];
      }
    }
    for (int t = 0; root && t < sums.length; t++) {
      sums[t] += ideal.tails()[t + order] * ends[t];
    }
  }

  private double[] stationary(double[] x) {
    double[] z = new double[root ? x.length - 1 : x.length];
    Arrays.setAll(z, t -> root ? x[t + 1] - x[t] : x[t]);
    return z;
  }
}
