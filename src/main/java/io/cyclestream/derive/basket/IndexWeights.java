package io.cyclestream.derive.basket;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * How a basket's members are added up, as estimated from the 40 years to one month. Each member's
 * change is divided by the usual size of its yearly change, and their sum by the usual size of its
 * own. So one point of the index is the standard deviation of its yearly change.
 *
 * @param weights points for each unit of a member's change; 0 for one that does not count
 * @param trend the index's mean monthly change over 20 years
 * @param noise the size of its monthly changes, as a multiple of a random walk's with the same
 *     yearly changes: 0.55 for the United States, 1.3 for Japan
 */
record IndexWeights(Scale[] scales, double[] weights, double trend, double noise) {
  static final int WINDOW = 480;
  private static final int TREND_WINDOW = 240;
  private static final int YEAR = 12;
  private static final double CLIP = 6;
  private static final double FINITE = 1e6;

  /**
   * Estimates from months up to this one.
   *
   * @param counted which of the members have enough of a past, and have not ended
   */
  static IndexWeights of(List<Member> members, BitSet counted, long month) {
    Scale[] scales = new Scale[members.size()];
    double[] weights = new double[members.size()];
    double[] sums = new double[WINDOW];
    int[] counts = new int[WINDOW];
    int used = 0;
    for (int j = counted.nextSetBit(0); j >= 0; j = counted.nextSetBit(j + 1)) {
      double[] changes = members.get(j).changes(month - WINDOW + 1, month);
      Scale scale = Scale.of(changes);
      Arrays.setAll(changes, t -> scale.clip(changes[t], CLIP));
      double yearly = Scale.ofSums(changes, YEAR);
      if (scale.varies() && yearly > 1e-6 * scale.spread()) {
        scales[j] = scale;
        weights[j] = 1 / yearly;
        used++;
        for (int t = 0; t < WINDOW; t++) {
          if (!Double.isNaN(changes[t])) {
            sums[t] += changes[t] / yearly;
            counts[t]++;
          }
        }
      }
    }
    for (int t = 0; t < WINDOW; t++) {
      sums[t] = sums[t] * used / counts[t];
    }
    double unit = Scale.ofSums(sums, YEAR);
    Arrays.setAll(weights, j -> unit > 1e-6 ? weights[j] / unit : 0);
    double noise = Scale.ofSums(sums, 1) * Math.sqrt(YEAR) / unit;
    return new IndexWeights(scales, weights, Scale.mean(sums, TREND_WINDOW) / unit, noise);
  }

  boolean counts(int member) {
    return weights[member] > 0;
  }

  /** The points that a member's change adds to the index; NaN if it does not count. */
  double part(int member, double change) {
    return counts(member) ? weights[member] * scales[member].clip(change, FINITE) : Double.NaN;
  }

  /** The same for a change that is cut down to the largest usual one. */
  double clippedPart(int member, double change) {
    return weights[member] * scales[member].clip(change, CLIP);
  }
}
