package io.cyclestream.filter.bandpass;

import io.cyclestream.filter.Response;
import io.cyclestream.filter.linear.LinearFilter;
import io.cyclestream.filter.numeric.Convolution;
import java.util.Arrays;
import java.util.List;

/**
 * A symmetric moving average, which shifts no turn in time and leaves k periods at each end
 * undefined. It spans k periods on each side, or as many as the series allows.
 */
abstract class CentredFilter extends LinearFilter {
  private final Band band;
  private final int k;
  private final boolean fixed;

  CentredFilter(Band band, int k, boolean fixed, boolean drift) {
    super(drift);
    this.band = band;
    this.k = k;
    this.fixed = fixed;
  }

  /** The {@code 2 reach + 1} weights of a stretch. */
  abstract double[] centred(int reach);

  /** Turns each sum of ideal weights over {@code x[0 ... 2t]} into the cycle at t, in place. */
  abstract void correct(double[] x, double[] sums);

  @Override
  public final int endGap() {
    return k;
  }

  /** Symmetric weights that sum to zero remove any drift, so the first value does not matter. */
  @Override
  protected final int sight(int forecasts) {
    return removesLevel() ? forecasts + 1 : super.sight(forecasts);
  }

  @Override
  protected final double[] cycle(double[] x) {
    if (fixed) {
      return Convolution.symmetric(x, Arrays.copyOfRange(centred(k), k, 2 * k + 1), k);
    }
    int n = x.length;
    double[] reversed = new double[n];
    Arrays.setAll(reversed, t -> x[n - 1 - t]);
    double[] cycle = Arrays.copyOf(firstHalf(x), n);
    double[] right = firstHalf(reversed);
    for (int t = 0; t < n / 2; t++) {
      cycle[n - 1 - t] = right[t];
    }
    return cycle;
  }

  private double[] firstHalf(double[] x) {
    double[] sums = Convolution.fromStart(x, band.ideal(x.length / 2 + 1).weights());
    correct(x, sums);
    return sums;
  }

  @Override
  protected final double[] row(int length, int index) {
    int reach = fixed ? k : Math.min(index, length - 1 - index);
    double[] weights = new double[length];
    System.arraycopy(centred(reach), 0, weights, index - reach, 2 * reach + 1);
    return weights;
  }

  @Override
  public final double gain(double period) {
    return fixed ? Response.gainOf(centred(k), period) : band.idealGain(period);
  }

  @Override
  public final List<Double> cutoffs() {
    return band.cutoffs();
  }
}
