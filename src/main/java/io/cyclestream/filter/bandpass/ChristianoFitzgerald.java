package io.cyclestream.filter.bandpass;

import io.cyclestream.filter.Estimator;
import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Parameters;
import io.cyclestream.filter.Traits;
import io.cyclestream.filter.linear.LinearFilter;
import io.cyclestream.filter.numeric.Convolution;
import io.cyclestream.series.Window;
import java.util.Arrays;
import java.util.List;

/**
 * The ideal band-pass filter, applied to the series continued for ever in both directions by its
 * best linear forecasts (Christiano and Fitzgerald 2003).
 *
 * <p>Two-sided it costs O(n log n), or O(n log^2 n) for the symmetric type. One-sided it costs one
 * dot product.
 */
public final class ChristianoFitzgerald extends LinearFilter {
  private static final int MAX_THETA = 25;

  private final Band band;
  private final boolean root;
  private final Continuation continuation;

  private ChristianoFitzgerald(Band band, boolean root, boolean drift, List<Double> theta) {
    super(drift);
    this.band = band;
    this.root = root;
    continuation = new Continuation(root, theta);
  }

  /** Reads the band, {@code root}, {@code drift}, {@code type}, {@code k} and {@code theta}. */
  public static Filter of(Parameters parameters) {
    Band band = new Band(parameters);
    boolean root = parameters.flag("root", true);
    boolean drift = parameters.flag("drift", true);
    String type = parameters.choice("type", "asymmetric", "asymmetric", "symmetric", "fixed");
    int k = Band.halfWidth(parameters);
    List<Double> theta = parameters.numbers("theta", List.of(1.0), MAX_THETA);
    if (theta.stream().allMatch(value -> value == 0)) {
      throw parameters.refuse("theta must have a coefficient that is not 0.");
    }
    ChristianoFitzgerald whole = new ChristianoFitzgerald(band, root, drift, theta);
    return type.equals("asymmetric") ? whole : whole.new Centred(k, type.equals("fixed"), drift);
  }

  @Override
  public Traits traits() {
    return Traits.quick(Traits.Smoothness.SMOOTH).withIdealBand(root && continuation.order() == 0);
  }

  @Override
  protected boolean removesLevel() {
    return root;
  }

  @Override
  protected double[] cycle(double[] x) {
    double[] all = continuation.extend(x);
    int last = all.length - 1;
    Band.Ideal ideal = band.ideal(all.length);
    double[] cycle = Convolution.symmetric(all, ideal.weights(), last);
    for (int t = 0; root && t <= last; t++) {
      cycle[t] += ideal.tails()[t] * all[0] + ideal.tails()[last - t] * all[last];
    }
    return Arrays.copyOfRange(cycle, continuation.order(), continuation.order() + x.length);
  }

  @Override
  protected double[] row(int length, int index) {
    int centre = index + continuation.order();
    double[] weights = new double[length + 2 * continuation.order()];
    int last = weights.length - 1;
    Band.Ideal ideal = band.ideal(weights.length);
    Arrays.setAll(weights, t -> ideal.weights()[Math.abs(t - centre)]);
    if (root) {
      weights[0] += ideal.tails()[centre];
      weights[last] += ideal.tails()[last - centre];
    }
    return continuation.fold(weights);
  }

  @Override
  public double gain(double period) {
    return band.idealGain(period);
  }

  @Override
  public List<Double> cutoffs() {
    return band.cutoffs();
  }

  @Override
  public Estimator estimator() {
    return root && continuation.order() == 0 ? this::randomWalk : super.estimator();
  }

  /** Written on differences, a random walk's end weights are the tails, whatever the length. */
  private double randomWalk(Window window) {
    int changes = window.size() - 1;
    double[] tails = band.ideal(changes + 1).tails();
    double[] y = window.array();
    int last = window.offset() + changes;
    double slope = removesDrift() ? (y[last] - y[last - changes]) / changes : 0;
    double even = 0;
    double odd = 0;
    int j = 0;
    for (; j < changes - 1; j += 2) {
      even += tails[j] * (slope - (y[last - j] - y[last - j - 1]));
      odd += tails[j + 1] * (slope - (y[last - j - 1] - y[last - j - 2]));
    }
    if (j < changes) {
      even += tails[j] * (slope - (y[last - j] - y[last - j - 1]));
    }
    return even + odd;
  }

  /** The same filter on a stretch that is centred on each period. */
  private final class Centred extends CentredFilter {
    Centred(int k, boolean fixed, boolean drift) {
      super(band, k, fixed, drift);
    }

    @Override
    protected boolean removesLevel() {
      return root;
    }

    @Override
    double[] centred(int reach) {
      return ChristianoFitzgerald.this.row(2 * reach + 1, reach);
    }

    @Override
    void correct(double[] x, double[] sums) {
      continuation.addBeyond(x, band.ideal(sums.length + continuation.order()), sums);
    }
  }
}
