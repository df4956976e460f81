package io.cyclestream.filter.numeric;

import java.util.Optional;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.R064Store;

/** Small symmetric systems, solved by ojAlgo's Cholesky decomposition. */
public final class PositiveDefinite {
  static {
    // Without this ojAlgo prints a notice about the hardware on standard output, among the results.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  private PositiveDefinite() {}

  /**
   * Solves {@code (matrix + diag(ridge)) x = right}, in as many of the first unknowns as {@code
   * right} is long. Empty if that is not positive definite.
   */
  public static Optional<double[]> solve(double[][] matrix, double[] ridge, double[] right) {
    int size = right.length;
    if (size == 0) {
      return Optional.of(right);
    }
    R064Store body = R064Store.FACTORY.make(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        body.set(i, j, matrix[i][j] + (i == j ? ridge[i] : 0));
      }
    }
    Cholesky<Double> cholesky = Cholesky.R064.make(body);
    return cholesky.decompose(body) && cholesky.isSPD()
        ? Optional.of(cholesky.getSolution(R064Store.wrap(right)).toRawCopy1D())
        : Optional.empty();
  }
}
