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
  private volatile Factor kept = new Factor(new double[0], 1);

  /** The upper Cholesky factor R. It serves any length up to that which it was made for. */
  public static final class Factor {
    /** Row i starts at i times the width, with the inverse of its diagonal. */
    private final double[] r;

    private final int width;

    private Factor(double[] r, int width) {
      this.r = r;
      this.width = width;
    }

    /** The entry of R that lies {@code offset}, at least 1, to the right of a row's diagonal. */
    public double entry(int row, int offset) {
      return r[row * width + offset];
    }

    /** Overwrites x with the inverse of R' times x: its standardised forecast errors. */
    public void whiten(double[] x) {
      for (int i = 0; i < x.length; i++) {
        double value = flush(x[i] * r[i * width]);
        x[i] = value;
        for (int j = 1; j < width && i + j < x.length; j++) {
          x[i + j] -= r[i * width + j] * value;
        }
      }
    }

    /** Overwrites x with the inverse of the matrix times x. */
    public void solve(double[] x) {
      whiten(x);
      for (int i = x.length - 1; i >= 0; i--) {
        double sum = x[i];
        for (int j = 1; j < width && i + j < x.length; j++) {
          sum -= r[i * width + j] * x[i + j];
        }
        x[i] = flush(sum * r[i * width]);
      }
    }
  }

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

  /** A decaying impulse would otherwise end in subnormal numbers, which are very slow. */
  private static double flush(double value) {
    return Math.abs(value) < 1e-290 ? 0 : value;
  }

  /** The factor for up to n values. */
  public Factor factor(int n) {
    Factor factor = kept;
    if (factor.r.length < (long) n * width) {
      boolean keep = 2L * n * width <= MOST_KEPT;
      factor = new Factor(decompose(keep ? 2 * n : n), width);
      if (keep) {
        kept = factor;
      }
    }
    return factor;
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
