package io.cyclestream.filter.highpass;

/**
 * The eigenvalues of the matrix that gives the HP cycle, in O(n) and without the matrix.
 *
 * <p>An eigenvector of DD' is a cosine plus a hyperbolic cosine (or two sines) with eigenvalue
 * {@code (2 sin(a/2))^4}. It must vanish at two points beyond each end, which leaves one equation
 * for the k-th angle: {@code a n/2 = (k+1) pi/2 - atan(r)}, where r changes slowly with a.
 */
final class PenaltySpectrum {
  private static final int MAX_STEPS = 60;
  private static final double TOLERANCE = 1e-14;

  /** Beyond this the hyperbolic tangent is 1. */
  private static final double SATURATED = 20;

  private PenaltySpectrum() {}

  /** The {@code n - 2} eigenvalues that are not zero, rising. */
  static double[] ofCycle(int n, double lambda) {
    double[] eigenvalues = new double[Math.max(0, n - 2)];
    double phase = Math.PI / 4;
    double trend = 0;
    for (int k = 1; k <= eigenvalues.length; k++) {
      double previous = phase;
      double sine = 0;
      phase += trend;
      for (int step = 0; step < MAX_STEPS; step++) {
        double halfAngle = ((k + 1) * Math.PI / 2 - phase) / n;
        sine = StrictMath.sin(halfAngle);
        double next = phase(sine, n, k % 2 == 1);
        boolean settled = Math.abs(next - phase) <= TOLERANCE * k;
        phase = next;
        if (settled) {
          break;
        }
      }
      trend = phase - previous;
      double penalty = lambda * 16 * sine * sine * sine * sine;
      eigenvalues[k - 1] = penalty / (1 + penalty);
    }
    return eigenvalues;
  }

  private static double phase(double sine, int n, boolean symmetric) {
    double hyperbolic = Math.sqrt(1 + sine * sine);
    double ratio = Math.sqrt(1 - sine * sine) / hyperbolic;
    if (0.88 * sine * n < SATURATED) {
      double tanh = StrictMath.tanh(n * StrictMath.log(sine + hyperbolic));
      ratio = symmetric ? ratio * tanh : ratio / tanh;
    }
    return StrictMath.atan(ratio);
  }
}
