package io.cyclestream.filter.bandpass;

import io.cyclestream.filter.Filter;
import io.cyclestream.filter.Parameters;
import io.cyclestream.filter.Traits;
import io.cyclestream.filter.linear.LinearFilter;
import io.cyclestream.filter.numeric.Convolution;
import java.util.Arrays;
import java.util.List;

/**
 * The projection of the series on the sines and cosines of the Fourier frequencies {@code j/n} with
 * {@code n/pu <= j <= n/pl} (Christiano and Fitzgerald 2003). That is a convolution with a
 * difference of Dirichlet kernels, so any n costs O(n log n) two-sided, and O(n) one-sided.
 */
public final class Trigonometric extends LinearFilter {
  /** Keeps a frequency on the band's edge from being lost to rounding. */
  private static final double SLACK = 1e-12;

  private final Band band;

  private Trigonometric(Band band, boolean drift) {
    super(drift);
    this.band = band;
  }

  /** Reads the band and {@code drift}. */
  public static Filter of(Parameters parameters) {
    return new Trigonometric(new Band(parameters), parameters.flag("drift", true));
  }

  @Override
  public Traits traits() {
    return Traits.quick(Traits.Smoothness.FITTED);
  }

  @Override
  protected double[] cycle(double[] x) {
    return Convolution.symmetric(x, kernel(x.length), x.length - 1);
  }

  @Override
  protected double[] row(int length, int index) {
    double[] kernel = kernel(length);
    double[] weights = new double[length];
    Arrays.setAll(weights, t -> kernel[Math.abs(t - index)]);
    return weights;
  }

  private double[] kernel(int n) {
    long lowest = (long) Math.ceil(n / band.longest() * (1 - SLACK));
    long highest = (long) Math.floor(n / band.shortest() * (1 + SLACK));
    double[] kernel = new double[n];
    if (lowest > highest) {
      return kernel;
    }
    double[] sines = new double[n / 2 + 1];
    Arrays.setAll(sines, i -> StrictMath.sin(Math.PI * i / n));
    // The frequency of period 2 has a cosine but no sine, so it counts once.
    int once = 2 * highest == n ? 1 : 0;
    kernel[0] = (2.0 * (highest - lowest + 1) - once) / n;
    for (int lag = 1; lag <= n / 2; lag++) {
      double sum = sine(sines, (2 * highest + 1) * lag, n) - sine(sines, (2 * lowest - 1) * lag, n);
      kernel[lag] = (sum / sines[lag] - (lag % 2 == 0 ? once : -once)) / n;
      kernel[n - lag] = kernel[lag];
    }
    return kernel;
  }

  /** sin(pi i / n), from a table of the first quadrant. */
  private static double sine(double[] sines, long i, int n) {
    int rest = (int) (i % n);
    double size = sines[Math.min(rest, n - rest)];
    return (i / n) % 2 == 0 ? size : -size;
  }

  @Override
  public double gain(double period) {
    return band.idealGain(period);
  }

  @Override
  public List<Double> cutoffs() {
    return band.cutoffs();
  }
}
