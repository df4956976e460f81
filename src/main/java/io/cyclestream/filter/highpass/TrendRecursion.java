package io.cyclestream.filter.highpass;

/**
 * The Kalman filter whose estimates are the one-sided HP cycle. The trend's slope is a random walk
 * with variance 1/lambda, the cycle is noise with variance 1, and the first two values give an
 * exact start. It keeps the cycle rather than the trend, so a large level costs no digits.
 */
class TrendRecursion {
  /** Below this the cycle is nothing beside rounding, and the variances would overflow. */
  private static final double LEAST_LAMBDA = 1e-100;

  private final double slopeNoise;
  private double levelVariance = 1;
  private double covariance = 1;
  private double slopeVariance = 2;
  private double slope;
  private double cycle;
  private int seen;

  TrendRecursion(double lambda) {
    slopeNoise = lambda < LEAST_LAMBDA ? 0 : 1 / lambda;
  }

  /** Takes the change to the next value, from the second value on. */
  final void step(double change) {
    if (seen++ == 0 || slopeNoise == 0) {
      slope = change;
      return;
    }
    double slopeAhead = slopeVariance + slopeNoise;
    double covarianceAhead = covariance + slopeAhead;
    double levelAhead = levelVariance + covariance + covarianceAhead;
    double share = 1 / (levelAhead + 1);
    levelVariance = levelAhead * share;
    covariance = covarianceAhead * share;
    slopeVariance = slopeAhead - covarianceAhead * covariance;
    double surprise = change + cycle - slope;
    slope += covariance * surprise;
    cycle = share * surprise;
  }

  /** Where the recursion stands. */
  public final double[] save() {
    return new double[] {levelVariance, covariance, slopeVariance, slope, cycle, seen};
  }

  /** Goes on from what was saved. */
  public final void resume(double[] saved) {
    levelVariance = saved[0];
    covariance = saved[1];
    slopeVariance = saved[2];
    slope = saved[3];
    cycle = saved[4];
    seen = (int) saved[5];
  }

  /** How many changes were taken. */
  final int steps() {
    return seen;
  }

  /** The cycle at the newest value. */
  final double cycle() {
    return cycle;
  }

  /**
   * The two-sided cycle, by a backward pass over the one-sided one. It solves the same
   * pentadiagonal system as a Cholesky factor would, but never adds 1/lambda to 6, so it stays
   * accurate for the lambda of daily data.
   */
  static double[] smooth(double[] y, double lambda) {
    int n = y.length;
    double[] cycle = new double[n];
    if (n < 3) {
      return cycle;
    }
    double[] levelGain = new double[n];
    double[] slopeGain = new double[n];
    TrendRecursion forward = new TrendRecursion(lambda);
    for (int t = 1; t < n; t++) {
      forward.step(y[t] - y[t - 1]);
      cycle[t] = forward.cycle;
      levelGain[t] = forward.levelVariance;
      slopeGain[t] = forward.covariance;
    }
    double level = 0;
    double slope = 0;
    for (int t = n - 1; t >= 2; t--) {
      cycle[t] -= levelGain[t] * level + slopeGain[t] * slope;
      level += cycle[t];
      slope += level;
    }
    cycle[1] = -(level + slope);
    cycle[0] = slope;
    return cycle;
  }
}
