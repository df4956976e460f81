package io.cyclestream.filter.beveridge;

import io.cyclestream.filter.numeric.Convolution;
import io.cyclestream.filter.numeric.PositiveDefinite;
import java.util.Arrays;
import java.util.Optional;

/**
 * One climb of an ARMA likelihood from a starting point, by damped Gauss-Newton steps and then BFGS
 * near the top. It is written here rather than taken from a library so that it can give up on an
 * order that cannot win, which is most of the work of choosing orders.
 */
final class Descent {
  private static final double BOUND = 0.9999;

  /** A partial beyond this has a root on the unit circle, for all that a sample can tell. */
  private static final double EDGE = 0.999;

  /** Large models of long windows get fewer steps, so that no one estimate holds a thread long. */
  private static final long WORK = 200_000_000;

  private static final int MIN_STEPS = 20;
  private static final int MAX_STEPS = 200;
  private static final int MAX_TRIES = 20;
  private static final double NUDGE = 1e-7;
  private static final double CONVERGED = 1e-9;

  /** The fall in deviance below which Gauss-Newton steps converge only slowly. */
  private static final double NEAR_TOP = 0.5;

  /** Gives up when this many steps like the last would not reach the deviance to beat. */
  private static final double PATIENCE = 100;

  private final int p;
  private final int q;
  private final double[] x;
  private double[] point;
  private double[] errors;
  private double[] spare;
  private double spread;
  private double deviance;
  private double damping = 1e-3;
  private boolean converged;

  Descent(int p, int q, double[] x, double[] start) {
    this.p = p;
    this.q = q;
    this.x = x;
    point = start;
    errors = new double[x.length];
    spare = new double[x.length];
    spread = model().errors(x, errors);
    deviance = deviance(errors, spread);
  }

  Arma model() {
    return new Arma(p, q, point);
  }

  /** Minus twice the log likelihood, less a constant. */
  double deviance() {
    return deviance;
  }

  double shockVariance() {
    return dot(errors, errors) / x.length;
  }

  /** Whether it ended at a top where the model is stationary. */
  boolean succeeded() {
    return converged && inside(0, p);
  }

  boolean invertible() {
    return inside(p, p + q);
  }

  private boolean inside(int from, int to) {
    return Arrays.stream(point, from, to).allMatch(partial -> Math.abs(partial) < EDGE);
  }

  /** Climbs to the top, unless it is plain that the deviance there is above {@code toBeat}. */
  void run(double toBeat) {
    int size = point.length;
    double[][] jacobian = new double[size][x.length];
    double[][] curvature = new double[size][size];
    double[] gradient = new double[size];
    double[] before = point;
    double fall = Double.POSITIVE_INFINITY;
    long stepCost = (long) x.length * size * size;
    long steps = Math.max(MIN_STEPS, Math.min(MAX_STEPS, WORK / stepCost));
    for (int step = 0; step < steps && Double.isFinite(deviance); step++) {
      double[] last = gradient;
      gradient = differentiate(jacobian);
      if (fall > NEAR_TOP || !update(curvature, less(point, before), less(gradient, last))) {
        gaussNewton(jacobian, curvature);
      }
      before = point;
      fall = step(curvature, gradient);
      if (fall < CONVERGED) {
        converged = true;
        return;
      }
      if (step > 0 && deviance - PATIENCE * fall > toBeat) {
        return;
      }
    }
  }

  /** Fills the Jacobian of the errors, scaled to variance 1, and returns the gradient. */
  private double[] differentiate(double[][] jacobian) {
    double[] gradient = new double[point.length];
    double unit = 1 / Math.sqrt(shockVariance());
    for (int i = 0; i < point.length; i++) {
      double nudge = point[i] > 0 ? -NUDGE : NUDGE;
      double[] nudged = point.clone();
      nudged[i] += nudge;
      double[] column = jacobian[i];
      double ratio = new Arma(p, q, nudged).errors(x, column) / spread;
      double factor = unit / nudge;
      for (int t = 0; t < x.length; t++) {
        column[t] = (column[t] * ratio - errors[t]) * factor;
      }
      gradient[i] = dot(column, errors) * unit;
    }
    return gradient;
  }

  private static void gaussNewton(double[][] jacobian, double[][] curvature) {
    for (int i = 0; i < jacobian.length; i++) {
      for (int j = 0; j <= i; j++) {
        curvature[i][j] = dot(jacobian[i], jacobian[j]);
        curvature[j][i] = curvature[i][j];
      }
    }
  }

  /** The BFGS update, if the last move found the surface convex. */
  private static boolean update(double[][] curvature, double[] move, double[] turn) {
    double[] expected = new double[move.length];
    Arrays.setAll(expected, i -> dot(curvature[i], move));
    double found = dot(move, turn);
    double assumed = dot(move, expected);
    if (!(found > 0 && assumed > 0)) {
      return false;
    }
    for (int i = 0; i < move.length; i++) {
      for (int j = 0; j < move.length; j++) {
        curvature[i][j] += turn[i] * turn[j] / found - expected[i] * expected[j] / assumed;
      }
    }
    return true;
  }

  /** Moves downhill, with as little damping as works, and returns the fall in deviance. */
  private double step(double[][] curvature, double[] gradient) {
    double[] ridge = new double[point.length];
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      for (int i = 0; i < point.length; i++) {
        boolean held = i < p + q && Math.abs(point[i]) >= BOUND && point[i] * gradient[i] < 0;
        ridge[i] = (held ? 1e9 : damping) * x.length;
      }
      Optional<double[]> move = PositiveDefinite.solve(curvature, ridge, gradient);
      if (move.isPresent()) {
        if (dot(move.get(), gradient) < CONVERGED) {
          return 0;
        }
        double fall = moveTo(less(point, move.get()));
        if (fall > 0) {
          damping = Math.max(damping / 5, 1e-9);
          return fall;
        }
      }
      damping = Math.max(damping * 8, 1e-4);
    }
    return 0;
  }

  private double moveTo(double[] trial) {
    for (int i = 0; i < p + q; i++) {
      // Half way to the edge at most: the likelihood is flat there, and would hold a long step.
      double limit = Math.min(BOUND, (1 + Math.abs(point[i])) / 2 + 0.001);
      trial[i] = Math.max(-limit, Math.min(limit, trial[i]));
    }
    double trialSpread = new Arma(p, q, trial).errors(x, spare);
    double fall = deviance - deviance(spare, trialSpread);
    if (fall > 0) {
      double[] old = errors;
      errors = spare;
      spare = old;
      point = trial;
      spread = trialSpread;
      deviance -= fall;
    }
    return fall;
  }

  private static double deviance(double[] errors, double spread) {
    return errors.length * StrictMath.log(dot(errors, errors) * spread * spread / errors.length);
  }

  private static double[] less(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, i -> a[i] - b[i]);
    return difference;
  }

  private static double dot(double[] a, double[] b) {
    return Convolution.dot(a, 0, b, 0, a.length, 0);
  }
}
