package io.cyclestream.derive.basket;

import io.cyclestream.derive.basket.CompositeIndex.Month;
import io.cyclestream.series.Spread;
import java.util.ArrayList;
import java.util.List;

/**
 * How far a basket's index has fallen, as of one month. The index is taken net of a quarter of its
 * trend, and is smoothed the more, the noisier it is.
 *
 * @param high the month of its highest point in the year before
 * @param fall from that point, in points of the index
 * @param unit what the rule's {@code drop} is multiplied by: less than 1 for a smooth index, and
 *     more after an erratic year, such as one of lockdowns
 */
record Contraction(long month, long high, double fall, double unit) {
  private static final int WITHIN = 12;
  private static final double TREND_SHARE = 0.25;

  /** Points a month that the index may lose without adding to its fall. */
  private static final double ALLOWANCE = 0.15 / 12;

  /** The smoother's gain is this over the noise, from {@link #LEAST_GAIN} to 1. */
  private static final double GAIN = 0.5;

  private static final double LEAST_GAIN = 0.6;

  /** Recent noise is measured over so many months, up to a few that the fall itself may hold. */
  private static final int RECENT = 14;

  private static final int SKIPPED = 3;
  private static final double USUAL_NOISE = 1.2;

  /** One for each month of an index. */
  static List<Contraction> of(List<Month> months) {
    List<Contraction> all = new ArrayList<>();
    double[] smooth = new double[months.size()];
    double net = 0;
    for (int t = 0; t < smooth.length; t++) {
      Month month = months.get(t);
      double noise = month.weights().noise();
      net += month.change() - TREND_SHARE * month.weights().trend() + ALLOWANCE;
      double gain = Math.max(LEAST_GAIN, Math.min(1, GAIN / noise));
      double before = t == 0 ? 0 : smooth[t - 1];
      smooth[t] = before + gain * (net - before);
      int high = t;
      for (int s = t - 1; s >= 0 && months.get(s).period() >= month.period() - WITHIN; s--) {
        high = smooth[s] > smooth[high] ? s : high;
      }
      double erratic = recentNoise(months, t - SKIPPED) / noise / USUAL_NOISE;
      double unit = Math.sqrt(Math.min(1, noise)) * Math.max(1, erratic);
      all.add(
          new Contraction(
              month.period(), months.get(high).period(), smooth[high] - smooth[t], unit));
    }
    return all;
  }

  /** Whether the alert stands after this month. It resolves at half the fall that fires it. */
  boolean alarms(double drop, boolean firing) {
    return fall > (firing ? drop / 2 : drop) * unit;
  }

  /** On the scale of {@link IndexWeights#noise}. Second differences leave a steady slump out. */
  private static double recentNoise(List<Month> months, int last) {
    double sum = 0;
    for (int t = Math.max(1, last - RECENT + 1); t <= last; t++) {
      sum += Math.abs(months.get(t).change() - months.get(t - 1).change());
    }
    return Spread.SIGMAS * sum / RECENT * Math.sqrt(12 / 2.0);
  }
}
