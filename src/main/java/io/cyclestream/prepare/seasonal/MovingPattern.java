package io.cyclestream.prepare.seasonal;

import java.util.Arrays;

/**
 * A pattern of a fixed length, found as X-11 would: each value less the mean of a whole pattern
 * around it, and for each place in the pattern the middle of the last few such differences.
 */
final class MovingPattern {
  private final int length;
  private final int repeats;
  private final int perDay;

  /** The newest values, with gaps filled by what was expected, and whether each was observed. */
  private final double[] values;

  private final boolean[] observed;
  private final double[] differences;
  private long count;
  private double sum;

  /**
   * The adjusted values of the last hours, smoothed, and whether the newest had a seasonal part.
   */
  private double level;

  private boolean wasKnown;
  private double roughness;
  private long scored;

  /**
   * A pattern that nothing is known of.
   *
   * @param repeats how many of the pattern's last repeats count
   */
  MovingPattern(int length, int repeats, int perDay) {
    this.length = length;
    this.repeats = repeats;
    this.perDay = perDay;
    values = new double[length];
    observed = new boolean[length];
    differences = new double[length * repeats];
    Arrays.fill(differences, Double.NaN);
  }

  MovingPattern(MovingPattern other) {
    length = other.length;
    repeats = other.repeats;
    perDay = other.perDay;
    values = other.values.clone();
    observed = other.observed.clone();
    differences = other.differences.clone();
    count = other.count;
    sum = other.sum;
    level = other.level;
    wasKnown = other.wasKnown;
    roughness = other.roughness;
    scored = other.scored;
  }

  void transfer(Transfer fields) {
    fields.pass(values, values.length);
    fields.pass(differences, differences.length);
    for (int i = 0; i < observed.length; i++) {
      observed[i] = fields.pass(observed[i]);
    }
    count = fields.pass(count);
    sum = fields.pass(sum);
    level = fields.pass(level);
    wasKnown = fields.pass(wasKnown);
    roughness = fields.pass(roughness);
    scored = fields.pass(scored);
  }

  /**
   * How far the last week's adjusted values strayed from those before them; endless until it is
   * known.
   */
  double roughness() {
    return scored < perDay ? Double.POSITIVE_INFINITY : roughness;
  }

  /** The seasonal part so many periods after the last one added, or NaN if none is known yet. */
  double season(long ahead) {
    int from = Math.floorMod(count - 1 + ahead, length) * repeats;
    double[] sorted = Arrays.copyOfRange(differences, from, from + repeats);
    Arrays.sort(sorted);
    int known = repeats;
    while (known > 0 && Double.isNaN(sorted[known - 1])) {
      known--;
    }
    int cut = (known + 1) / 4;
    double total = 0;
    for (int i = cut; i < known - cut; i++) {
      total += sorted[i];
    }
    return total / (known - 2 * cut);
  }

  /** Adds the next period's value, or NaN. The first is a value. */
  void add(double value) {
    double season = season(1);
    boolean known = !Double.isNaN(season);
    int place = (int) (count % length);
    observed[place] = !Double.isNaN(value);
    if (observed[place]) {
      double adjusted = known ? value - season : value;
      if (known && wasKnown) {
        score(Math.abs(adjusted - level));
        level += (adjusted - level) / Math.max(1, perDay / 6);
      } else {
        level = adjusted;
      }
      wasKnown = known;
    }
    double filled = observed[place] ? value : level + (known ? season : 0);
    sum += filled - values[place];
    values[place] = filled;
    // A huge value would leave its rounding error in the sum for good.
    sum = place == 0 ? Arrays.stream(values).sum() : sum;
    count++;
    // The first half of the first repeat has no values around it, and is compared with that repeat.
    long middle = count - 1 - length / 2;
    for (long at = count == length ? 0 : middle; count >= length && at <= middle; at++) {
      int slot = (int) (at % length);
      if (observed[slot]) {
        differences[slot * repeats + (int) (at / length % repeats)] = values[slot] - sum / length;
      }
    }
  }

  private void score(double strayed) {
    double capped = scored > perDay && roughness > 0 ? Math.min(strayed, 5 * roughness) : strayed;
    roughness += (capped - roughness) / (double) Math.min(++scored, 7L * perDay);
  }

  long weight() {
    return 9L * values.length + 8L * differences.length;
  }
}
