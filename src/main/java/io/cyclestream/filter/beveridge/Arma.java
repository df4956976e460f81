package io.cyclestream.filter.beveridge;

import io.cyclestream.filter.numeric.BandedToeplitz;
import java.util.Arrays;

/**
 * An ARMA(p, q) with a mean, and its exact forecasts from a finite past. They come from the
 * Chandrasekhar form of the Kalman filter, O(max(p, q)) for each value, and from the plain ARMA
 * recursion once that has settled.
 */
final class Arma {
  /** The gains change by the square of this, so below it they have settled. */
  private static final double SETTLED = 1e-6;

  private final double[] phi;
  private final double[] theta;
  private final double mean;
  private final int size;
  private final double[] gamma;

  /** The model at a point of the search: p partials, q more for the moving average, the mean. */
  Arma(int p, int q, double[] point) {
    phi = Partials.coefficients(point, 0, p);
    theta = Partials.coefficients(point, p, q);
    mean = point[p + q];
    size = Math.max(1, Math.max(p, q));
    double[] polynomial = new double[q + 1];
    polynomial[0] = 1;
    for (int j = 0; j < q; j++) {
      theta[j] = -theta[j];
      polynomial[j + 1] = theta[j];
    }
    double[] moving = BandedToeplitz.autocovariances(polynomial);
    double[] auto = Partials.autocovariances(point, p, size + q);
    gamma = new double[size + 1];
    for (int lag = 0; lag <= size; lag++) {
      for (int j = -q; j <= q; j++) {
        gamma[lag] += moving[Math.abs(j)] * auto[Math.abs(lag + j)];
      }
    }
  }

  double[] ar() {
    return phi;
  }

  double[] ma() {
    return theta;
  }

  double mean() {
    return mean;
  }

  /**
   * Writes each forecast error over its standard deviation, in units of a shock's.
   *
   * @return the geometric mean of those deviations. Times that, the errors' sum of squares is least
   *     where the exact likelihood is greatest. NaN if rounding has swamped the recursion.
   */
  double errors(double[] x, double[] errors) {
    Forecasts forecasts = new Forecasts();
    double logs = 0;
    double product = 1;
    int t = 0;
    for (; t < x.length && forecasts.quiet <= size; t++) {
      double deviation = Math.sqrt(forecasts.variance);
      errors[t] = forecasts.take(x[t]) / deviation;
      product *= deviation;
      if (product > 1e200) {
        logs += StrictMath.log(product);
        product = 1;
      }
    }
    if (!(forecasts.variance > 1 - SETTLED)) {
      return Double.NaN;
    }
    recur(x, errors, t);
    return StrictMath.exp((logs + StrictMath.log(product)) / x.length);
  }

  private void recur(double[] x, double[] errors, int from) {
    double level = mean * (1 - sum(phi, phi.length));
    if (size > 3) {
      for (int t = from; t < x.length; t++) {
        double error = x[t] - level;
        for (int j = 0; j < phi.length; j++) {
          error -= phi[j] * x[t - 1 - j];
        }
        for (int j = 0; j < theta.length; j++) {
          error -= theta[j] * errors[t - 1 - j];
        }
        errors[t] = error;
      }
      return;
    }
    // The orders that are searched by default, with the recent past kept in registers.
    double[] a = Arrays.copyOf(phi, 3);
    double[] b = Arrays.copyOf(theta, 3);
    double x1 = x[from - 1];
    double x2 = x[Math.max(0, from - 2)];
    double x3 = x[Math.max(0, from - 3)];
    double e1 = errors[from - 1];
    double e2 = errors[Math.max(0, from - 2)];
    double e3 = errors[Math.max(0, from - 3)];
    for (int t = from; t < x.length; t++) {
      double older = x[t] - level - a[0] * x1 - a[1] * x2 - a[2] * x3 - b[2] * e3 - b[1] * e2;
      x3 = x2;
      x2 = x1;
      x1 = x[t];
      e3 = e2;
      e2 = e1;
      e1 = older - b[0] * e1;
      errors[t] = e1;
    }
  }

  /** For each period, the sum of all later values less the mean, as expected then. */
  double[] outlook(double[] x) {
    double[] weights = new double[size];
    Arrays.setAll(weights, i -> (1 - sum(phi, size - 1 - i)) / (1 - sum(phi, size)));
    double[] sums = new double[x.length];
    Forecasts forecasts = new Forecasts();
    for (int t = 0; t < x.length; t++) {
      forecasts.take(x[t]);
      for (int i = 0; i < size; i++) {
        sums[t] += weights[i] * forecasts.next[i];
      }
    }
    return sums;
  }

  private static double sum(double[] values, int count) {
    double sum = 0;
    for (int j = 0; j < count && j < values.length; j++) {
      sum += values[j];
    }
    return sum;
  }

  /** The forecasts of the next few values, less the mean. Later ones follow from phi alone. */
  private final class Forecasts {
    private final double[] next = new double[size + 1];
    private final double[] gain = Arrays.copyOfRange(gamma, 1, size + 1);
    private final double[] change = Arrays.copyOfRange(gamma, 1, size + 2);
    private double variance = gamma[0];
    private int quiet;

    /** Takes a value and returns its forecast error. */
    double take(double value) {
      double error = value - mean - next[0];
      double inverse = 1 / variance;
      double reflection = quiet > size ? 0 : change[0] * inverse;
      double nextBeyond = 0;
      double changeBeyond = 0;
      for (int j = 0; j < phi.length; j++) {
        nextBeyond += phi[j] * next[size - 1 - j];
        changeBeyond += phi[j] * change[size - 1 - j];
      }
      next[size] = nextBeyond;
      change[size] = quiet > size ? 0 : changeBeyond;
      quiet = Math.abs(reflection) < SETTLED ? quiet + 1 : 0;
      variance -= reflection * change[0];
      for (int i = 0; i < size; i++) {
        next[i] = next[i + 1] + gain[i] * (error * inverse);
        change[i] = change[i + 1] - reflection * gain[i];
        gain[i] -= reflection * change[i + 1];
      }
      return error;
    }
  }
}
