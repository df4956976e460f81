package io.cyclestream.filter.beveridge;

import io.cyclestream.filter.numeric.BandedToeplitz;
import java.util.Arrays;

/**
 * An ARMA(p, q) with a mean, and its exact forecasts from a finite past. They come from the
 * Chandrasekhar form of the Kalman filter, at O(max(p, q)) for each value.
 */
final class Arma {
  /** The gains change by the square of this, so below it they have settled. */
  private static final double SETTLED = 1e-6;

  /** The highest order that is searched by default. */
  private static final int UNROLLED = 3;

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
    size = Math.max(UNROLLED, Math.max(p, q));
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
    if (size == UNROLLED) {
      return unrolledErrors(x, errors);
    }
    Forecasts forecasts = new Forecasts();
    double product = 1;
    for (int t = 0; t < x.length; t++) {
      double deviation = Math.sqrt(forecasts.variance);
      errors[t] = forecasts.take(x[t]) / deviation;
      product *= deviation;
    }
    return geometricMean(product, x.length, forecasts.variance);
  }

  /** {@link Forecasts#take} in local variables: choosing orders spends most of its time here. */
  private double unrolledErrors(double[] x, double[] errors) {
    double[] ar = Arrays.copyOf(phi, UNROLLED);
    double phi1 = ar[0];
    double phi2 = ar[1];
    double phi3 = ar[2];
    double variance = gamma[0];
    double gain1 = gamma[1];
    double gain2 = gamma[2];
    double gain3 = gamma[3];
    double change1 = gain1;
    double change2 = gain2;
    double change3 = gain3;
    double next1 = 0;
    double next2 = 0;
    double next3 = 0;
    double product = 1;
    for (int t = 0, quiet = 0; t < x.length; t++) {
      double error = x[t] - mean - next1;
      double next4 = phi3 * next1 + phi2 * next2 + phi1 * next3;
      if (quiet > UNROLLED) {
        errors[t] = error;
        next1 = next2 + gain1 * error;
        next2 = next3 + gain2 * error;
        next3 = next4 + gain3 * error;
        continue;
      }
      double inverse = 1 / variance;
      double deviation = Math.sqrt(variance);
      product *= deviation;
      errors[t] = error * inverse * deviation;
      next1 = next2 + gain1 * inverse * error;
      next2 = next3 + gain2 * inverse * error;
      next3 = next4 + gain3 * inverse * error;
      double reflection = change1 * inverse;
      double change4 = phi3 * change1 + phi2 * change2 + phi1 * change3;
      quiet = Math.abs(reflection) < SETTLED ? quiet + 1 : 0;
      variance -= change1 * change1 * inverse;
      change1 = change2 - reflection * gain1;
      gain1 -= reflection * change2;
      change2 = change3 - reflection * gain2;
      gain2 -= reflection * change3;
      change3 = change4 - reflection * gain3;
      gain3 -= reflection * change4;
    }
    return geometricMean(product, x.length, variance);
  }

  /** No forecast can do better than a shock's variance, which is 1. */
  private static double geometricMean(double product, int count, double lastVariance) {
    return lastVariance > 1 - SETTLED ? StrictMath.pow(product, 1.0 / count) : Double.NaN;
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
