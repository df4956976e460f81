package io.cyclestream.filter.numeric;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * A regression whose QR factor takes one row at a time, by Givens rotations without square roots
 * (Gentleman 1973). A row costs O(k^2) for k regressors, and allocates nothing.
 *
 * <p>The first regressor is the constant. A later one that repeats earlier ones, to within the
 * rounding of the data, is left out with a coefficient of 0.
 */
public final class LeastSquares {
  /** The share of a value that is taken for rounding: some dozens of its last bits. */
  private static final double ROUNDING = 1e-14;

  /** Beyond this size, or its inverse, the squares of values and of their rounding do not fit. */
  private static final double LARGEST = 1e140;

  private final int size;

  /** Row by row: the squared diagonal of R, then the rest of that row over its diagonal. */
  private final double[] factor;

  private final double[] row;
  private double magnitude;
  private double residual;
  private int rows;

  /** An empty regression on {@code size} regressors. */
  public LeastSquares(int size) {
    this.size = size;
    factor = new double[(size + 1) * (size + 2) / 2];
    row = new double[size + 1];
  }

  /** Where to write the next row before {@link #add}: the regressors, then the target. */
  public double[] row() {
    return row;
  }

  /** Takes the {@link #row}, which was worked out from values of about this magnitude. */
  public void add(double valueMagnitude) {
    if (valueMagnitude > magnitude) {
      magnitude = valueMagnitude;
    }
    rows++;
    rotate(0, 0, 1);
  }

  /** Takes all the rows of another regression, in O(k^3). */
  public void addAll(LeastSquares other) {
    magnitude = Math.max(magnitude, other.magnitude);
    rows += other.rows;
    for (int i = 0, at = 0; i < size; at += size + 1 - i, i++) {
      System.arraycopy(other.factor, at, row, i, size + 1 - i);
      row[i] = 1;
      rotate(i, at, other.factor[at]);
    }
    factor[factor.length - 1] += other.sumOfSquares();
  }

  private void rotate(int first, int firstAt, double rowWeight) {
    double[] r = factor;
    double[] x = row;
    double weight = rowWeight;
    for (int i = first, at = firstAt; i < size && weight != 0; at += size + 1 - i, i++) {
      double pivot = x[i];
      double gain = weight * pivot * pivot;
      if (r[at] == 0 && i > 0 && gain <= rows * (ROUNDING * magnitude) * (ROUNDING * magnitude)) {
        continue;
      }
      double inverse = 1 / (r[at] + gain);
      double cosine = r[at] * inverse;
      double sine = weight * pivot * inverse;
      r[at] += gain;
      weight *= cosine;
      for (int j = i + 1, k = at + 1; j <= size; j++, k++) {
        double value = x[j];
        x[j] = value - pivot * r[k];
        r[k] = cosine * r[k] + sine * value;
      }
    }
    residual = weight * x[size];
    r[r.length - 1] += residual * x[size];
  }

  /**
   * Returns this fit.
   *
   * @throws ArithmeticException if its values were too large or too small to be squared
   */
  LeastSquares checked() {
    if (magnitude > LARGEST || (magnitude > 0 && magnitude < 1 / LARGEST)) {
      throw new ArithmeticException(
          "A regression needs values from 1e-140 to 1e140 in size. Rescale the series.");
    }
    return this;
  }

  /** Forgets every row. */
  public void clear() {
    Arrays.fill(factor, 0);
    magnitude = 0;
    rows = 0;
  }

  /** Becomes a copy of another regression. */
  public void copy(LeastSquares other) {
    System.arraycopy(other.factor, 0, factor, 0, factor.length);
    magnitude = other.magnitude;
    rows = other.rows;
  }

  /** How many numbers {@link #save} writes. */
  int savedLength() {
    return factor.length + 3;
  }

  void save(DoubleBuffer out) {
    out.put(factor).put(magnitude).put(residual).put(rows);
  }

  void resume(DoubleBuffer in) {
    in.get(factor);
    magnitude = in.get();
    residual = in.get();
    rows = (int) in.get();
  }

  /** The residual of the row last added, in the fit that includes it. */
  public double lastResidual() {
    return residual;
  }

  /** The sum of squared residuals. */
  public double sumOfSquares() {
    return factor[factor.length - 1];
  }

  /** The coefficients. */
  public double[] coefficients() {
    double[] beta = new double[size];
    for (int i = size - 1, at = factor.length - 3; i >= 0; i--, at -= size + 1 - i) {
      beta[i] = factor[at + size - i];
      for (int j = i + 1; j < size; j++) {
        beta[i] -= factor[at + j - i] * beta[j];
      }
    }
    return beta;
  }

  /** The standard error of a weighted sum of the coefficients. The weights are overwritten. */
  public double standardError(double[] weights) {
    double sum = 0;
    int rank = 0;
    for (int i = 0, at = 0; i < size; at += size + 1 - i, i++) {
      if (factor[at] != 0) {
        rank++;
        sum += weights[i] * weights[i] / factor[at];
        for (int j = i + 1; j < size; j++) {
          weights[j] -= weights[i] * factor[at + j - i];
        }
      }
    }
    return Math.sqrt(sum * sumOfSquares() / (rows - rank));
  }
}
