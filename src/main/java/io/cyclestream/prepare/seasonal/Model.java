package io.cyclestream.prepare.seasonal;

import java.util.ArrayList;
import java.util.List;

/**
 * One guess at how a series behaves, as variances in units of a scale that the filter finds.
 *
 * <pre>
 * value    = level + regressors · effects + noise
 * level    += growth + momentum + shock
 * momentum = persistence × momentum + shock
 * effects  += shocks
 * </pre>
 *
 * @param prior each effect's variance before any value is seen
 * @param drift the variance of each effect's shocks
 * @param swell the standard deviation of the shocks to the whole pattern's size, as a share of it
 * @param odds the log of the weight that the model starts with
 */
record Model(Trend trend, double[] prior, double[] drift, double swell, double odds) {
  /** How much a pattern of middling gain swells or shrinks in one repeat. */
  private static final double SWELL = 0.04;

  /** The share of its prior variance by which a calendar effect drifts in a year. */
  private static final double CALENDAR_DRIFT = 0.002;

  /** The variances of the noise and of the shocks to level and momentum. */
  record Trend(double noise, double level, double momentum, double persistence) {
    /** The power of all but the season at an angle, which is what hides a wave of that angle. */
    double power(double angle) {
      double cos = StrictMath.cos(angle);
      double damping = 1 + persistence * (persistence - 2 * cos);
      return noise + (level + momentum / damping) / (2 - 2 * cos);
    }
  }

  /**
   * A kind of pattern.
   *
   * @param gain about the share of a surprise that it takes up, once it is settled
   * @param size the variance of the longest wave, over the power that hides it
   * @param decay the power of the harmonic by which that falls for shorter waves
   */
  private record Pattern(double gain, double size, double decay, double odds) {
    /** One that may have any shape. */
    static Pattern free(double gain) {
      return new Pattern(gain, 1e4, 0, 0);
    }
  }

  /** The models that are run side by side: each kind of trend with each kind of pattern. */
  static List<Model> all(Calendar calendar) {
    List<Model> models = new ArrayList<>();
    for (Trend trend : trends(calendar)) {
      for (Pattern pattern : patterns(calendar)) {
        models.add(of(calendar, trend, pattern));
      }
    }
    return List.copyOf(models);
  }

  /** From a line under noise to a smooth curve. They are set for months, and scaled from there. */
  private static List<Trend> trends(Calendar calendar) {
    double months = 12 / calendar.length();
    double squared = months * months;
    double persistence = StrictMath.pow(0.9, months);
    return switch (calendar.kind()) {
      case MONTHS ->
          List.of(
              new Trend(1, 0.1 * months, 0.005 * squared * months, persistence),
              new Trend(0.5, 1, 0.04 * squared, persistence),
              new Trend(0.1, 0.6, 0.25 * squared, persistence));
      case WEEKS ->
          List.of(
              new Trend(1, 0.05 * squared, 0.01 * squared * squared, persistence),
              new Trend(1, 0.5 * months, 0.05 * squared * months, persistence),
              new Trend(0.5, 1, 0.05 * squared, persistence));
      case WEEKDAYS -> List.of(new Trend(1, 0.02, 1e-4, 0.95), new Trend(0.2, 1, 0.01, 0.95));
    };
  }

  /**
   * Steady to shifting; but for weeks sharp, smooth and absent, since 50 waves are many to learn.
   */
  private static List<Pattern> patterns(Calendar calendar) {
    return switch (calendar.kind()) {
      case MONTHS -> List.of(Pattern.free(0.09), Pattern.free(0.3), Pattern.free(0.65));
      case WEEKS ->
          List.of(
              new Pattern(0.25, 100, 0, 0), new Pattern(0.1, 3, 4, 0), new Pattern(0, 0, 0, -3));
      case WEEKDAYS -> List.of(Pattern.free(0.015), Pattern.free(0.15));
    };
  }

  private static Model of(Calendar calendar, Trend trend, Pattern pattern) {
    double pace = pattern.gain() / calendar.length();
    double[] effects = calendar.effectSizes();
    double[] prior = new double[calendar.waves() + effects.length];
    double[] drift = new double[prior.length];
    for (int i = 0; i < calendar.waves(); i++) {
      double fall = StrictMath.pow(Math.max(1, Calendar.harmonic(i) / 2.0), -pattern.decay());
      double power = fall * trend.power(calendar.angle(i));
      prior[i] = power * pattern.size();
      drift[i] = power * pace * pace * (calendar.isPaired(i) ? 2 : 1);
    }
    for (int i = calendar.waves(); i < prior.length && pattern.size() > 0; i++) {
      // Trading days come round about every three months, which is an angle of 2.
      prior[i] = effects[i - calendar.waves()] * trend.power(2);
      drift[i] = prior[i] * CALENDAR_DRIFT / calendar.length();
    }
    return new Model(trend, prior, drift, SWELL * Math.sqrt(4 * pace), pattern.odds());
  }
}
