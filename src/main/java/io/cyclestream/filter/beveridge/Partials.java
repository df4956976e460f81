package io.cyclestream.filter.beveridge;

import java.util.Arrays;

/**
 * Partial autocorrelations, and the Durbin-Levinson recursion between them and an autoregression.
 * An autoregression is stationary exactly when each lies between -1 and 1, so a fit searches a box.
 */
final class Partials {
  /** Where a search may start: far enough from the edge to move freely. */
  private static final double WELL_INSIDE = 0.98;

  private Partials() {}

  /** The coefficients of the autoregression with {@code count} partials from {@code from}. */
  static double[] coefficients(double[] partials, int from, int count) {
    double[] phi = new double[count];
    for (int k = 0; k < count; k++) {
      raise(phi, k, partials[from + k]);
    }
    return phi;
  }

  /** Its autocovariances to {@code lags}, for shocks of variance 1. The partials come first. */
  static double[] autocovariances(double[] partials, int count, int lags) {
    double[] gamma = new double[lags + 1];
    double[] phi = new double[count];
    double variance = 1;
    gamma[0] = 1;
    for (int k = 0; k < lags; k++) {
      if (k < count) {
        raise(phi, k, partials[k]);
        variance *= 1 - partials[k] * partials[k];
      }
      for (int j = 0; j <= k && j < count; j++) {
        gamma[k + 1] += phi[j] * gamma[k - j];
      }
    }
    for (int k = 0; k <= lags; k++) {
      gamma[k] /= variance;
    }
    return gamma;
  }

  /** The Yule-Walker estimates, from a sample's autocovariances. */
  static double[] ofSample(double[] gamma) {
    double[] partials = new double[gamma.length - 1];
    double[] phi = new double[partials.length];
    double variance = gamma[0];
    for (int k = 0; k < partials.length; k++) {
      double sum = gamma[k + 1];
      for (int j = 0; j < k; j++) {
        sum -= phi[j] * gamma[k - j];
      }
      partials[k] = Math.max(-WELL_INSIDE, Math.min(WELL_INSIDE, sum / variance));
      raise(phi, k, partials[k]);
      variance *= 1 - partials[k] * partials[k];
    }
    return partials;
  }

  /** The partials of an autoregression, drawn inside the box if it is not stationary. */
  static double[] ofCoefficients(double[] coefficients) {
    double[] phi = coefficients.clone();
    for (int k = phi.length - 1; k >= 0; k--) {
      double partial = Math.max(-WELL_INSIDE, Math.min(WELL_INSIDE, phi[k]));
      double[] higher = Arrays.copyOf(phi, k);
      for (int j = 0; j < k; j++) {
        phi[j] = (higher[j] + partial * higher[k - 1 - j]) / (1 - partial * partial);
      }
      phi[k] = partial;
    }
    return phi;
  }

  /** Raises an autoregression from order k to k + 1. */
  private static void raise(double[] phi, int k, double partial) {
    for (int i = 0, j = k - 1; i <= j; i++, j--) {
      double low = phi[i];
      double high = phi[j];
      phi[i] = low - partial * high;
      phi[j] = high - partial * low;
    }
    phi[k] = partial;
  }
}
