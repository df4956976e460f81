package io.cyclestream.prepare.seasonal;

import java.util.Arrays;

/**
 * Adjusts periods shorter than a day, whose week has too many of them for a Kalman filter. It runs
 * a daily pattern, a quick weekly one and a slow weekly one, and leans on the one whose adjusted
 * values have lately been the smoothest.
 */
final class ClockAdjuster implements Adjuster {
  /** The most periods in a pattern: a week of five minutes each. */
  static final int LONGEST = 2016;

  private static final int DAYS = 21;
  private static final int WEEKS = 12;

  /** A pattern that is 10% rougher than the best gets a fifth of its weight. */
  private static final double PREFERENCE = 16;

  private final MovingPattern[] patterns;
  private final int perDay;
  private long last;

  /** How many periods lie between the first value and the last, both included. */
  private long count;

  ClockAdjuster(int perDay) {
    this.perDay = perDay;
    int week = 7 * perDay;
    MovingPattern daily = new MovingPattern(perDay, DAYS, perDay);
    patterns =
        week > LONGEST
            ? new MovingPattern[] {daily}
            : new MovingPattern[] {
              daily, new MovingPattern(week, 3, perDay), new MovingPattern(week, WEEKS, perDay)
            };
  }

  /** How many periods it takes until all that the patterns rest on has been seen. */
  static long memory(int perDay) {
    return perDay * (7 * perDay > LONGEST ? DAYS + 1L : 7L * (WEEKS + 1));
  }

  private ClockAdjuster(ClockAdjuster other) {
    patterns = Arrays.stream(other.patterns).map(MovingPattern::new).toArray(MovingPattern[]::new);
    last = other.last;
    perDay = other.perDay;
    count = other.count;
  }

  @Override
  public double next(long period, double value) {
    for (long gap = last + 1; count > 0 && gap < period; gap++) {
      for (MovingPattern pattern : patterns) {
        pattern.add(Double.NaN);
      }
    }
    count += count == 0 ? 1 : period - last;
    last = period - 1;
    double season = expected(period);
    for (MovingPattern pattern : patterns) {
      pattern.add(value);
    }
    last = period;
    return season;
  }

  @Override
  public double expected(long period) {
    if (count <= 2L * perDay) {
      return Double.NaN;
    }
    double least = Double.POSITIVE_INFINITY;
    for (MovingPattern pattern : patterns) {
      least = Math.min(least, pattern.roughness());
    }
    double sum = 0;
    double total = 0;
    for (MovingPattern pattern : patterns) {
      double season = pattern.season(period - last);
      if (!Double.isNaN(season)) {
        double weight =
            pattern.roughness() == least
                ? 1
                : StrictMath.pow(least / pattern.roughness(), PREFERENCE);
        sum += weight * season;
        total += weight;
      }
    }
    return total > 0 ? sum / total : 0;
  }

  @Override
  public Adjuster copy() {
    return new ClockAdjuster(this);
  }

  @Override
  public void transfer(Transfer fields) {
    last = fields.pass(last);
    count = fields.pass(count);
    for (MovingPattern pattern : patterns) {
      pattern.transfer(fields);
    }
  }

  @Override
  public long weight() {
    return Arrays.stream(patterns).mapToLong(MovingPattern::weight).sum();
  }
}
