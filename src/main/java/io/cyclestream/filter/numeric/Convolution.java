package io.cyclestream.filter.numeric;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Moving weighted sums: directly where they are few or short, else by FFT in O(n log n). */
public final class Convolution {
  /** About how many multiplications cost as much as one butterfly of the three transforms. */
  private static final int FFT_COST = 6;

  private static final int SMALL_TRIANGLE = 256;

  private Convolution() {}

  /** {@code out[t]} is the sum over s of {@code kernel[|t - s|] x[s]}, for lags up to the reach. */
  public static double[] symmetric(double[] x, double[] kernel, int reach) {
    double[] both = new double[2 * reach + 1];
    for (int j = 0; j <= reach; j++) {
      both[reach + j] = kernel[j];
      both[reach - j] = kernel[j];
    }
    return correlate(x, both, -reach, x.length);
  }

  /** The same sums for the first half of x, each over {@code x[0 ... 2t]}, in O(n log^2 n). */
  public static double[] fromStart(double[] x, double[] kernel) {
    int count = (x.length + 1) / 2;
    double[] backwards = new double[count];
    Arrays.setAll(backwards, j -> kernel[count - 1 - j]);
    double[] out = correlate(Arrays.copyOf(x, count), backwards, 1 - count, count);
    addLeads(x, kernel, 1, count, out);
    return out;
  }

  /**
   * Adds {@code kernel[j] x[t + j]} for {@code from <= j <= t < to}: a square and two triangles.
   */
  private static void addLeads(double[] x, double[] kernel, int from, int to, double[] out) {
    if (to - from <= SMALL_TRIANGLE) {
      for (int t = from; t < to; t++) {
        out[t] += dot(kernel, from, x, t + from, t - from + 1, 0);
      }
      return;
    }
    int middle = (from + to) >>> 1;
    double[] stretch = Arrays.copyOfRange(x, middle + from, to + middle - 1);
    double[] square = correlate(stretch, Arrays.copyOfRange(kernel, from, middle), 0, to - middle);
    for (int t = middle; t < to; t++) {
      out[t] += square[t - middle];
    }
    addLeads(x, kernel, from, middle, out);
    addLeads(x, kernel, middle, to, out);
  }

  /** {@code out[t]} is the sum of {@code weights[j] x[t + shift + j]}, with x zero outside. */
  private static double[] correlate(double[] x, double[] weights, int shift, int count) {
    int span = Math.max(x.length - shift, count + shift + weights.length - 1);
    int size = Integer.highestOneBit(Math.max(Math.max(span, weights.length), 2) - 1) * 2;
    double[] out = new double[count];
    if ((long) count * Math.min(x.length, weights.length)
        <= (long) FFT_COST * size * Integer.numberOfTrailingZeros(size)) {
      for (int t = 0; t < count; t++) {
        int from = Math.max(0, -t - shift);
        int to = Math.min(weights.length, x.length - t - shift);
        out[t] = dot(weights, from, x, t + shift + from, to - from, 0);
      }
      return out;
    }
    double[][] a = transform(x, size);
    double[][] b = transform(weights, size);
    for (int i = 0; i < size; i++) {
      double real = a[0][i] * b[0][i] + a[1][i] * b[1][i];
      a[1][i] = a[1][i] * b[0][i] - a[0][i] * b[1][i];
      a[0][i] = real;
    }
    FastFourierTransformer.transformInPlace(a, DftNormalization.STANDARD, TransformType.INVERSE);
    Arrays.setAll(out, t -> a[0][(t + shift) & (size - 1)]);
    return out;
  }

  private static double[][] transform(double[] x, int size) {
    double[][] parts = {Arrays.copyOf(x, size), new double[size]};
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    return parts;
  }

  /** The sum of {@code w[i + k] (x[j + k] - origin)} over {@code count} terms. */
  public static double dot(double[] w, int i, double[] x, int j, int count, double origin) {
    // Four sums, because one would wait on each addition in turn.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int k = 0;
    for (; k < count - 3; k += 4) {
      a += w[i + k] * (x[j + k] - origin);
      b += w[i + k + 1] * (x[j + k + 1] - origin);
      c += w[i + k + 2] * (x[j + k + 2] - origin);
      d += w[i + k + 3] * (x[j + k + 3] - origin);
    }
    for (; k < count; k++) {
      a += w[i + k] * (x[j + k] - origin);
    }
    return (a + b) + (c + d);
  }
}
