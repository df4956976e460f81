package io.cyclestream.nowcast;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Spread;
import io.cyclestream.signal.MovingMean;
import io.cyclestream.signal.Noise;
import io.cyclestream.signal.Sigma;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where a cycle stands in its newest period, in terms that are alike for all series.
 *
 * @param sigmas the cycle over its usual size; NaN until that is known
 * @param noise whether the series is a trend and noise, and so has no phase and no direction
 */
public record Reading(
    @Nullable Phase phase, @Nullable Direction direction, double sigmas, boolean noise) {
  /** How many sigmas the cycle must come back from its extreme to have changed its way. */
  private static final double REVERSAL = 0.5;

  private static final int YEARS_BACK = 2;

  /** Whether the way that the cycle goes is good news. */
  public enum Direction {
    IMPROVING,
    WORSENING;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Reads a path.
   *
   * @param inverted whether bad times raise the series
   */
  public static Reading of(CyclePath path, boolean inverted) {
    Sigma sigma = Sigma.of(path, null);
    long last = path.last();
    double unit = sigma.warm(last);
    double cycle = path.cycle(last);
    double sigmas = Double.isFinite(cycle / unit) ? cycle / unit : Double.NaN;
    if (sigma.isAllNoise(last)) {
      return new Reading(null, null, sigmas, true);
    }
    double move = Double.isNaN(unit) ? Double.NaN : lastMove(path, sigma, REVERSAL * unit);
    move = Double.isNaN(move) ? lastChange(path) : move;
    if (Double.isNaN(move + cycle)) {
      return new Reading(null, null, sigmas, false);
    }
    double rounding = Spread.noise(path.window(last));
    boolean falling = move < -rounding;
    Direction direction = falling == inverted ? Direction.IMPROVING : Direction.WORSENING;
    return new Reading(
        Phase.of(level(path, sigma) < -rounding, falling),
        Math.abs(move) > rounding ? direction : null,
        sigmas,
        false);
  }

  /**
   * The newest move of this size, up or down, with noise averaged out. With none in two years, it
   * is the change over that time; NaN if nothing can be compared.
   */
  private static double lastMove(CyclePath path, Sigma sigma, double size) {
    long last = path.last();
    int count = (int) Math.min((long) YEARS_BACK * sigma.year(), last - path.oldest(last)) + 1;
    double[] cycles = MovingMean.ofCycle(path, last, count, sigma.span(last));
    double now = cycles[count - 1];
    double high = now;
    double low = now;
    double change = Double.NaN;
    for (int i = count - 2; i >= 0; i--) {
      if (cycles[i] - low >= size) {
        return low - cycles[i];
      } else if (high - cycles[i] >= size) {
        return high - cycles[i];
      } else if (!Double.isNaN(cycles[i])) {
        high = Math.max(high, cycles[i]);
        low = Math.min(low, cycles[i]);
        change = now - cycles[i];
      }
    }
    return change;
  }

  /** The newest cycle. A week's or a day's is averaged, or noise would decide its side of trend. */
  private static double level(CyclePath path, Sigma sigma) {
    long last = path.last();
    int span = Noise.month(sigma.year()) > 1 ? sigma.span(last) : 1;
    double mean = MovingMean.ofCycle(path, last, 1, span)[0];
    return Double.isNaN(mean) ? path.cycle(last) : mean;
  }

  /** Since the last period before the newest that has a value. */
  private static double lastChange(CyclePath path) {
    long last = path.last();
    long previous = last - 1;
    while (previous > path.oldest(last) && !path.observed(previous)) {
      previous--;
    }
    return -path.cycle(previous) + path.cycle(last);
  }
}
