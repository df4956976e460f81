package io.cyclestream.derive.basket;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import java.util.Arrays;
import java.util.Random;

/**
 * A made-up economy from January 1990. Activity grows by about 0.2% a month, but falls by 0.6% in
 * each of the eight months from {@link #SLUMP}, and again every ten years.
 */
public final class Economy {
  public static final long FIRST = 1990 * 12;
  public static final long SLUMP = 1998 * 12;

  /** The members are a, b and c, in levels, and jobless, which rises in bad times. */
  public static final String RULES =
      """
      series:
        - {match: jobless, inverted: true, alerts: []}
        - {match: "*", transform: log100}
      """;

  public static final String CONFIG =
      RULES + "baskets: [{id: eco, members: [a, b, c, jobless], target: gdp}]\n";

  /** 100 times the logarithm of activity. */
  private final double[] activity = new double[900];

  public Economy() {
    Random random = new Random(1);
    for (int t = 1; t < activity.length; t++) {
      boolean slump = FIRST + t >= SLUMP && (FIRST + t - SLUMP) % 120 < 8;
      activity[t] = activity[t - 1] + (slump ? -0.6 : 0.2) + 0.15 * random.nextGaussian();
    }
  }

  /** A member through some month: activity with noise of its own. */
  public Series member(String id, long last) {
    Random random = new Random(id.hashCode() * 7919L);
    double[] values = new double[(int) (last - FIRST + 1)];
    for (int t = 0; t < values.length; t++) {
      double noisy = activity[t] + 0.1 * random.nextGaussian();
      values[t] = id.equals("jobless") ? 30 - (noisy - 0.15 * t) / 2 : 50 * Math.exp(noisy / 100);
    }
    return new Series(id, Timeline.of(Frequency.MONTHLY), null, FIRST, values);
  }

  /** Mean activity in each quarter that has ended by some month. */
  public Series gdp(long last) {
    double[] values = new double[(int) (last - FIRST + 1) / 3];
    Arrays.setAll(
        values,
        q -> 1000 * Math.exp((activity[3 * q] + activity[3 * q + 1] + activity[3 * q + 2]) / 300));
    return new Series("gdp", Timeline.of(Frequency.QUARTERLY), null, FIRST / 3, values);
  }
}
