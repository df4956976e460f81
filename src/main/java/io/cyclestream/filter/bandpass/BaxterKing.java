package io.cyclestream.filter.bandpass;

import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Parameters;
import java.util.Arrays;

/**
 * The ideal band-pass weights from lag -k to k, less their mean so that they sum to zero (Baxter
 * and King 1999). The variable type takes the widest centred stretch of each period.
 *
 * <p>Two-sided it costs O(n log n), or O(n log^2 n) for the variable type. One-sided it needs k
 * forecasts, and then one dot product.
 */
public final class BaxterKing extends CentredFilter {
  private final Band band;

  private BaxterKing(Band band, int k, boolean fixed, boolean drift) {
    super(band, k, fixed, drift);
    this.band = band;
  }

  /** Reads the band, {@code k}, {@code type} and {@code drift}. */
  public static Filter of(Parameters parameters) {
    return new BaxterKing(
        new Band(parameters),
        Band.halfWidth(parameters),
        parameters.choice("type", "fixed", "fixed", "variable").equals("fixed"),
        parameters.has("drift") && parameters.flag("drift", false));
  }

  @Override
  double[] centred(int reach) {
    Band.Ideal ideal = band.ideal(reach + 1);
    double mean = mean(ideal, reach);
    double[] weights = new double[2 * reach + 1];
    Arrays.setAll(weights, j -> ideal.weights()[Math.abs(j - reach)] - mean);
    return weights;
  }

  @Override
  void correct(double[] x, double[] sums) {
    Band.Ideal ideal = band.ideal(sums.length);
    double total = 0;
    for (int t = 0; t < sums.length; t++) {
      total += x[2 * t] + (t == 0 ? 0 : x[2 * t - 1]);
      sums[t] -= mean(ideal, t) * total;
    }
  }

  /** All the ideal weights sum to zero, so those within reach sum to minus the two tails. */
  private static double mean(Band.Ideal ideal, int reach) {
    return -2 * ideal.tails()[reach] / (2 * reach + 1);
  }
}
