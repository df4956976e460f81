package io.cyclestream.monitor;

import io.cyclestream.series.Transform;
import io.cyclestream.series.Window;
import java.util.Arrays;

/**
 * The kept values of a series, as published and as the filters see them: transformed, with gaps
 * interpolated. Values are only added at the new end and dropped at the old; any other change makes
 * a new object.
 */
final class Values {
  private final Transform transform;
  private long origin;
  private long first;
  private int size;
  private double[] raw;

  /** The very array {@code raw} for as long as the two would be equal. */
  private double[] filled;

  /** Takes over an array that is empty, or begins and ends with a value. */
  Values(Transform transform, long first, double[] published) {
    this.transform = transform;
    this.origin = first;
    this.first = first;
    this.raw = published;
    this.filled = transform == Transform.NONE ? published : new double[published.length];
    for (int i = 0; i < published.length; i++) {
      if (!Double.isNaN(published[i])) {
        fill(i);
      }
    }
  }

  Transform transform() {
    return transform;
  }

  boolean isEmpty() {
    return size == 0;
  }

  long first() {
    return first;
  }

  /** The series' oldest period, which may have been dropped. Windows count their start from it. */
  long origin() {
    return origin;
  }

  /** Says, before any window is taken, that the series began before these values. */
  void continueFrom(long oldest) {
    origin = isEmpty() ? first : Math.min(first, oldest);
  }

  long last() {
    return first + size - 1;
  }

  int capacity() {
    return raw.length;
  }

  long weight() {
    return (raw == filled ? 8L : 16L) * raw.length;
  }

  boolean has(long period) {
    return !Double.isNaN(raw(period));
  }

  /** The value as published, or NaN. */
  double raw(long period) {
    return period < first || period > last() ? Double.NaN : raw[(int) (period - first)];
  }

  /** The value as the filters see it, or NaN outside the series. */
  double filled(long period) {
    return period < first || period > last() ? Double.NaN : filled[(int) (period - first)];
  }

  double[] copyRaw() {
    return Arrays.copyOf(raw, size);
  }

  /** At most {@code length} periods that end at {@code period}. */
  Window window(long period, int length) {
    if (period < first || period > last()) {
      throw new IndexOutOfBoundsException("Period " + period + " is outside the series");
    }
    long start = Math.max(first, period - length + 1);
    return new Window(filled, (int) (start - first), (int) (period - start + 1), start - origin);
  }

  /** Adds a value after the last, to a series that is not empty. */
  void append(long period, double value) {
    int index = (int) (period - first);
    if (index >= raw.length) {
      resize(0, index + Math.max(16, index / 4));
    }
    Arrays.fill(raw, size, index, Double.NaN);
    raw[index] = value;
    fill(index);
  }

  /** The newest period with a value at or before {@code period}; the first if there is none. */
  long anchor(long period) {
    long anchor = Math.max(first, Math.min(period, last()));
    while (anchor > first && !has(anchor)) {
      anchor--;
    }
    return anchor;
  }

  /** Drops what lies before a period that has a value. */
  void dropBefore(long period) {
    int dropped = (int) (period - first);
    resize(dropped, size - dropped + Math.min(size, 80));
    size -= dropped;
    first = period;
  }

  private void resize(int from, int capacity) {
    boolean shared = raw == filled;
    raw = Arrays.copyOfRange(raw, from, from + capacity);
    filled = shared ? raw : Arrays.copyOfRange(filled, from, from + capacity);
  }

  /** Makes {@code index} the last period, and bridges the gap before it. */
  private void fill(int index) {
    int before = size - 1;
    if (index > size && raw == filled) {
      filled = raw.clone();
    }
    filled[index] = transform.apply(raw[index]);
    for (int i = size; i < index; i++) {
      double share = (double) (i - before) / (index - before);
      filled[i] = filled[before] + share * (filled[index] - filled[before]);
    }
    size = index + 1;
  }
}
