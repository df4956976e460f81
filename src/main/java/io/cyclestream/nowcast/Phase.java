package io.cyclestream.nowcast;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Spread;
import java.util.Locale;
import java.util.Optional;

/** The quadrant of the business-cycle clock. */
public enum Phase {
  /** At or above trend, and not falling. */
  EXPANSION,
  /** At or above trend, and falling. */
  DOWNTURN,
  /** Below trend, and falling. */
  SLOWDOWN,
  /** Below trend, and not falling. */
  RECOVERY;

  private final String word = name().toLowerCase(Locale.ROOT);

  /**
   * The phase of a period, from its one-sided cycle and that of the last period before it that has
   * a value. It is empty if either has no cycle. Rounding error counts as no difference.
   */
  public static Optional<Phase> of(CyclePath path, long period) {
    long oldest = path.oldest(period);
    long previous = period - 1;
    while (previous > oldest && !path.observed(previous)) {
      previous--;
    }
    double before = path.cycle(previous);
    double cycle = path.cycle(period);
    if (Double.isNaN(before) || Double.isNaN(cycle)) {
      return Optional.empty();
    }
    double noise = Spread.noise(path.window(period));
    boolean falling = cycle < before - noise;
    if (cycle < -noise) {
      return Optional.of(falling ? SLOWDOWN : RECOVERY);
    }
    return Optional.of(falling ? DOWNTURN : EXPANSION);
  }

  @Override
  public String toString() {
    return word;
  }
}
