package io.cyclestream.prepare.seasonal;

import java.util.Arrays;

/**
 * The state of a {@link Model} and its covariance, which is in the model's units. A step costs the
 * square of the number of regressors.
 */
final class KalmanFilter {
  private static final int LEVEL = 0;
  private static final int GROWTH = 1;
  private static final int MOMENTUM = 2;
  private static final int EFFECTS = 3;
  private static final double DIFFUSE = 1e6;

  /** The variance of the shocks to growth, over that of the shocks to momentum. */
  private static final double GROWTH_DRIFT = 1e-3;

  private final Model model;
  private final double[] state;
  private final double[][] covariance;

  KalmanFilter(Model model, double first) {
    this.model = model;
    int size = EFFECTS + model.prior().length;
    state = new double[size];
    covariance = new double[size][size];
    state[LEVEL] = first;
    covariance[LEVEL][LEVEL] = DIFFUSE;
    covariance[GROWTH][GROWTH] = 100 * model.trend().momentum();
    covariance[MOMENTUM][MOMENTUM] = 3 * model.trend().momentum();
    for (int i = EFFECTS; i < size; i++) {
      covariance[i][i] = model.prior()[i - EFFECTS];
    }
  }

  KalmanFilter(KalmanFilter other) {
    model = other.model;
    state = other.state.clone();
    covariance = Arrays.stream(other.covariance).map(double[]::clone).toArray(double[][]::new);
  }

  void transfer(Transfer fields) {
    fields.pass(state, state.length);
    for (double[] row : covariance) {
      fields.pass(row, row.length);
    }
  }

  /** The seasonal part of a period with these regressors. */
  double season(double[] x) {
    return effects(x, state);
  }

  /** How far a value of the present period is from its forecast. */
  double surprise(double[] x, double value) {
    return value - state[LEVEL] - season(x);
  }

  /** The covariance of the state with the present period's value. */
  double[] covarianceWith(double[] x) {
    double[] with = covariance[LEVEL].clone();
    for (int i = 0; i < x.length; i++) {
      add(with, x[i], covariance[EFFECTS + i]);
    }
    return with;
  }

  /** The variance of a surprise, given {@link #covarianceWith}. */
  double variance(double[] x, double[] with) {
    return model.trend().noise() + with[LEVEL] + effects(x, with);
  }

  /** Moves on by one period. */
  void advance() {
    Model.Trend trend = model.trend();
    transition(state);
    for (double[] row : covariance) {
      transition(row);
    }
    for (int i = 0; i < state.length; i++) {
      covariance[LEVEL][i] += covariance[GROWTH][i] + covariance[MOMENTUM][i];
      covariance[MOMENTUM][i] *= trend.persistence();
    }
    covariance[MOMENTUM][LEVEL] = covariance[LEVEL][MOMENTUM];
    covariance[LEVEL][LEVEL] += trend.level();
    covariance[GROWTH][GROWTH] += GROWTH_DRIFT * trend.momentum();
    covariance[MOMENTUM][MOMENTUM] += trend.momentum();
    for (int i = EFFECTS; i < state.length; i++) {
      covariance[i][i] += model.drift()[i - EFFECTS];
    }
  }

  /**
   * Takes in a surprise.
   *
   * @param with what {@link #covarianceWith} gives
   * @param unit the standard deviation that the model's unit stands for; 0 if it is not known
   */
  void update(double surprise, double[] with, double variance, double unit) {
    add(state, surprise / variance, with);
    double[] gain = new double[state.length];
    add(gain, 1 / Math.sqrt(variance), with);
    double[] swell = new double[state.length];
    add(swell, unit > 0 ? model.swell() / unit : 0, state);
    Arrays.fill(swell, 0, EFFECTS, 0);
    for (int i = 0; i < state.length; i++) {
      double[] row = covariance[i];
      double narrowed = gain[i];
      double widened = swell[i];
      for (int j = 0; j < row.length; j++) {
        row[j] += widened * swell[j] - narrowed * gain[j];
      }
    }
  }

  void shiftLevel(double by) {
    state[LEVEL] += by;
  }

  /** Allows for a shift of the level in this period, and keeps {@code with} true. */
  void doubtLevel(double variance, double[] with) {
    double fading = 1 - model.trend().persistence();
    covariance[LEVEL][LEVEL] += variance;
    covariance[MOMENTUM][MOMENTUM] += variance * fading * fading;
    with[LEVEL] += variance;
  }

  /** Allows for a change of the effects along a direction, which the trend may make up for. */
  void doubtEffects(double variance, double[] effects, double level, double growth) {
    double[] direction = new double[state.length];
    direction[LEVEL] = level;
    direction[GROWTH] = growth;
    System.arraycopy(effects, 0, direction, EFFECTS, effects.length);
    for (int i = 0; i < state.length; i++) {
      add(covariance[i], variance * direction[i], direction);
    }
  }

  long weight() {
    return 8L * (state.length + 3) * (state.length + 3);
  }

  private void transition(double[] vector) {
    vector[LEVEL] += vector[GROWTH] + vector[MOMENTUM];
    vector[MOMENTUM] *= model.trend().persistence();
  }

  private static double effects(double[] x, double[] vector) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * vector[EFFECTS + i];
    }
    return sum;
  }

  private static void add(double[] to, double times, double[] vector) {
    for (int i = 0; i < to.length; i++) {
      to[i] += times * vector[i];
    }
  }
}
