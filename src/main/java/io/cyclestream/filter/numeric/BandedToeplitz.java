package io.cyclestream.filter.numeric;

import java.util.Arrays;

/**
 * Solves with the autocovariance matrix of a sum of moving averages of order q, in O(nq).
 *
 * <p>The Cholesky factor comes from Givens rotations of the coefficients themselves, because
 * forming the autocovariances first would lose twice as many digits. The factor for a short series
 * is the corner of that for a long one, so one table serves all lengths and threads.
 */
public final class BandedToeplitz {
  private static final int MOST_KEPT = 1 << 20;

  private final double[][] polynomials;
  private final int width;
  private volatile Factor kept = new Factor(new double[0]);

  /** Row i of R starts at i times the width, with the inverse of its diagonal. */
  private record Factor(double[] rows) {}

  /** The matrix of independent moving averages with these coefficients, all equally many. */
  public BandedToeplitz(double[]... polynomials) {
    this.polynomials = polynomials;
    width = polynomials[0].length;
  }

  /** The autocovariances of one moving average, from lag 0. */
  public static double[] autocovariances(double[] polynomial) {
    double[] gamma = new double[polynomial.length];
    for (int lag = 0; lag < gamma.length; lag++) {
      for (int j = lag; j < gamma.length; j++) {
        gamma[lag] += polynomial[j] * polynomial[j - lag];
      }
    }
    return gamma;
  }

  /** Overwrites {@code x} with the inverse of the matrix times {@code x}. */
  public void solve(double[] x) {
    int n = x.length;
    double[] r = factor(n);
    for (int i = 0; i < n; i++) {
      double value = flush(x[i] * r[i * width]);
      x[i] = value;
      for (int j = 1; j < width && i + j < n; j++) {
        x[i + j] -= r[i * width + j] * value;
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      double sum = x[i];
      for (int j = 1; j < width && i + j < n; j++) {
        sum -= r[i * width + j] * x[i + j];
      }
      x[i] = flush(sum * r[i * width]);
    }
  }

  /** A decaying impulse would otherwise end in subnormal numbers, which are very slow. */
  private static double flush(double value) {
    return Math.abs(value) < 1e-290 ? 0 : value;
  }

  private double[] factor(int n) {
    double[] r = kept.rows;
    if (r.length < (long) n * width) {
      boolean keep = 2L * n * width <= MOST_KEPT;
      r = decompose(keep ? 2 * n : n);
      if (keep) {
        kept = new Factor(r);
      }
    }
    return r;
  }

  private double[] decompose(int n) {
    double[] r = new double[Math.multiplyExact(n + width, width)];
    double[] row = new double[width];
    for (int shift = 1 - width; shift < n; shift++) {
      for (double[] polynomial : polynomials) {
        int cut = Math.max(0, -shift);
        System.arraycopy(polynomial, cut, row, 0, width - cut);
        rotate(r, shift + cut, row, width - cut);
      }
    }
    for (int i = 0; i < n; i++) {
      r[i * width] = 1 / r[i * width];
    }
    return Arrays.copyOf(r, n * width);
  }

  private void rotate(double[] r, int column, double[] row, int length) {
    for (int i = 0; i < length; i++) {
      int at = (column + i) * width;
      double norm = Math.sqrt(r[at] * r[at] + row[i] * row[i]);
      if (norm > 0) {
        double cosine = r[at] / norm;
        double sine = row[i] / norm;
        for (int j = i; j < length; j++) {
          double upper = r[at + j - i];
          r[at + j - i] = cosine * upper + sine * row[j];
          row[j] = cosine * row[j] - sine * upper;
        }
      }
    }
  }
}
