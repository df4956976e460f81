package io.cyclestream.report;

import java.util.stream.DoubleStream;

/** A layer's points as they are drawn. NaN in {@code y} breaks a line. */
record Points(double[] x, double[] y) {
  private static final int BUCKETS = 2000;

  /**
   * A long line keeps only the extremes of each short stretch, which looks the same. Short gaps,
   * such as holidays, are bridged.
   */
  static Points of(Panel panel, Panel.Layer layer) {
    double[] values = layer.values();
    int stretch = layer.style().isLine() ? Math.max(1, values.length / BUCKETS) : 1;
    int longestBridge = Math.max(2, values.length / 200);
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    int previous = -1;
    for (int start = 0; start < values.length; start += stretch) {
      for (int i : extremes(values, start, Math.min(values.length, start + stretch))) {
        double position = panel.position(layer.periods()[i]);
        if (previous >= 0 && i - previous > longestBridge + 1) {
          x.add(position);
          y.add(Double.NaN);
        }
        x.add(position);
        y.add(values[i]);
        previous = i;
      }
    }
    return new Points(x.build().toArray(), y.build().toArray());
  }

  private static int[] extremes(double[] values, int from, int to) {
    int low = -1;
    int high = -1;
    for (int i = from; i < to; i++) {
      if (Double.isFinite(values[i])) {
        low = low < 0 || values[i] < values[low] ? i : low;
        high = high < 0 || values[i] > values[high] ? i : high;
      }
    }
    if (low == high) {
      return low < 0 ? new int[0] : new int[] {low};
    }
    return new int[] {Math.min(low, high), Math.max(low, high)};
  }
}
