package io.cyclestream.prepare.seasonal;

import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * One {@link Model} run along a series, with its scale and its score. A surprise too large to be
 * chance is put down to the noise and the level, which the next values tell apart, so next to none
 * of it reaches the season. Only one that keeps coming at the same time of year does.
 */
final class RobustFilter {
  /** Surprises beyond so many standard deviations count for less and less. */
  private static final double LIMIT = 2.7;

  /** Surprises beyond so many are outliers, which are remembered. */
  private static final double OUTLIER = 3.5;

  /** The part of a surprise beyond so many goes straight to the level, to spare the arithmetic. */
  private static final double LARGEST = 1e4;

  /** The most by which the variance of an outlier is raised beyond making it ordinary. */
  private static final double HARDNESS = 6;

  /** The share of an outlier's variance that the next value inherits: shocks come in runs. */
  private static final double AFTERSHOCK = 0.6;

  /** The degrees of freedom of the t distribution that scores surprises. */
  private static final double FREEDOM = 5;

  /** In repeats of the pattern: the memory of the score and of the scale, and its first years. */
  private static final int SCORE_MEMORY = 10;

  private static final int SCALE_MEMORY = 3;
  private static final int YOUTH = 3;

  private final Calendar calendar;
  private final Model model;
  private final KalmanFilter filter;

  /** The surprises of the last outliers, by period. */
  private final NavigableMap<Long, Double> outliers;

  /** The standard deviation that the model's unit stands for, and how many surprises told it. */
  private double unit;

  private long scored;

  /** How many values since the warm-up were exactly as forecast, before the first that was not. */
  private long exact;

  /** The variance of the last ordinary surprise, and what recent outliers add to the next. */
  private double variance;

  private double turbulence;
  private double likelihood;

  RobustFilter(Calendar calendar, Model model, double first) {
    this.calendar = calendar;
    this.model = model;
    this.filter = new KalmanFilter(model, first);
    this.outliers = new TreeMap<>();
  }

  RobustFilter(RobustFilter other) {
    calendar = other.calendar;
    model = other.model;
    filter = new KalmanFilter(other.filter);
    outliers = new TreeMap<>(other.outliers);
    unit = other.unit;
    scored = other.scored;
    exact = other.exact;
    variance = other.variance;
    turbulence = other.turbulence;
    likelihood = other.likelihood;
  }

  void transfer(Transfer fields) {
    filter.transfer(fields);
    fields.pass(outliers);
    unit = fields.pass(unit);
    scored = fields.pass(scored);
    exact = fields.pass(exact);
    variance = fields.pass(variance);
    turbulence = fields.pass(turbulence);
    likelihood = fields.pass(likelihood);
  }

  KalmanFilter filter() {
    return filter;
  }

  /** The log of the model's weight: how likely it made the values, older ones counting for less. */
  double score() {
    return likelihood + model.odds();
  }

  /** Whether a surprise is too large to be chance. */
  boolean isOutlier(double surprise) {
    return scored > 3 && Math.abs(surprise) > OUTLIER * unit * Math.sqrt(variance);
  }

  /** Takes in the value of the period that the filter has advanced to. */
  void update(long period, double[] x, double value, boolean warm) {
    double surprise = filter.surprise(x, value);
    double[] with = filter.covarianceWith(x);
    variance = filter.variance(x, with);
    // A value that stands still says nothing of the scale.
    boolean tells = warm && Math.abs(surprise) > 1e-9 * Math.abs(value) + Double.MIN_NORMAL;
    if (warm && scored == 0 && !tells) {
      exact++;
    } else if (tells && scored == 0 && exact > 2) {
      // After values that stood still, any move is a shock. If more follow, the scale soon grows.
      unit = Math.abs(surprise) / LARGEST;
      scored++;
    }
    if (!tells || scored == 0) {
      filter.update(surprise, with, variance, 0);
      if (tells) {
        unit = Math.abs(surprise) / Math.sqrt(variance);
        scored++;
      }
      return;
    }
    double capped = Math.max(-LARGEST * unit, Math.min(LARGEST * unit, surprise));
    filter.shiftLevel(surprise - capped);
    double squared = capped / unit * (capped / unit);
    boolean recurs = isOutlier(surprise) && recurs(period, surprise);
    double limit = LIMIT * LIMIT * (1 + 8.0 / scored);
    score(squared, limit);
    if (recurs) {
      filter.doubtEffects(squared, calendar.spike(x), 0, 0);
      filter.doubtEffects(squared, calendar.step(x), 0.5, 1 / calendar.length());
      with = filter.covarianceWith(x);
      filter.update(capped, with, filter.variance(x, with), 0);
      return;
    }
    double excess = Math.max(0, squared / limit - variance - turbulence);
    double doubt = turbulence + excess * Math.min(HARDNESS, 1 + excess / (variance + turbulence));
    turbulence = AFTERSHOCK * (turbulence + excess);
    filter.doubtLevel(doubt / 2, with);
    filter.update(capped, with, variance + doubt, scored > 3 ? unit : 0);
  }

  long weight() {
    return filter.weight() + 80L * outliers.size();
  }

  /** The first years are all that the pattern rests on, so then a second outlier is enough. */
  private boolean recurs(long period, double surprise) {
    long last = period - Math.round(calendar.length());
    long before = period - Math.round(2 * calendar.length());
    outliers.put(period, surprise);
    outliers.headMap(before).clear();
    return alike(surprise, outliers.getOrDefault(last, 0.0))
        && (scored < YOUTH * calendar.length()
            || alike(surprise, outliers.getOrDefault(before, 0.0)));
  }

  /** Whether two outliers go the same way, and neither is three times the other. */
  static boolean alike(double one, double other) {
    return one / other > 1.0 / 3 && one / other < 3;
  }

  /** Scores a surprise by Student's t, and moves the scale: fast at first, and never far. */
  private void score(double squared, double limit) {
    double length = calendar.length();
    double expected = variance + turbulence;
    double freedom = Math.min(FREEDOM, (double) scored);
    likelihood =
        likelihood * (1 - 1 / (SCORE_MEMORY * length))
            - StrictMath.log(unit * Math.sqrt(expected))
            - (freedom + 1) / 2 * StrictMath.log(1 + squared / expected / freedom);
    double pace = Math.max(3.0 / (scored + 3), 1 / Math.max(24, SCALE_MEMORY * length));
    unit *= Math.sqrt(1 + pace * (Math.min(squared / variance, limit) - 1));
    scored++;
  }
}
