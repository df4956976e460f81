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

  /**
   * Turns sums of ideal weights over the widest centred stretch of each period into the cycle, in
   * place.
   */
  abstract void correct(double[] x, double[] sums);

  @Override
  public final int endGap() {
    return k;
  }

  @Override
  protected final double[] cycle(double[] x) {
    if (fixed) {
      return Convolution.symmetric(x, Arrays.copyOfRange(centred(k), k, 2 * k + 1), k);
    }
    double[] sums = Convolution.widestCentred(x, band.ideal(x.length / 2 + 1).weights());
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
