package io.cyclestream.prepare;

import io.cyclestream.series.Series;
import io.cyclestream.series.Window;
import java.util.Arrays;

/**
 * The kept values of a series, as published and as the filters see them: transformed, with gaps
 * interpolated. Values are only added at the new end and dropped at the old; any other change makes
 * a new object.
 */
public final class PreparedSeries {
  private final Preparation preparation;
  private long origin;
  private long first;
  private int size;
  private double[] raw;

  /** The very array {@code raw} for as long as the two would be equal. */
  private double[] filled;

  /** Takes over an array that is empty, or begins and ends with a value. */
  public PreparedSeries(Preparation preparation, long first, double[] published) {
    this.preparation = preparation;
    this.origin = first;
    this.first = first;
    this.raw = published;
    this.filled = preparation.equals(Preparation.NONE) ? published : new double[published.length];
    for (int i = 0; i < published.length; i++) {
      if (!Double.isNaN(published[i])) {
        fill(i);
      }
    }
  }

  /** A whole series, which is copied. Its values must be ones that the preparation accepts. */
  public static PreparedSeries of(Series series, Preparation preparation) {
    return new PreparedSeries(preparation, series.first(), series.values().clone());
  }

  public Preparation preparation() {
    return preparation;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public long first() {
    return first;
  }

  /** The series' oldest period, which may have been dropped. Windows count their start from it. */
  public long origin() {
    return origin;
  }

  /** Says, before any window is taken, that the series began before these values. */
  public void continueFrom(long oldest) {
    origin = isEmpty() ? first : Math.min(first, oldest);
  }

  public long last() {
    return first + size - 1;
  }

  public int capacity() {
    return raw.length;
  }

  public long weight() {
    return (raw == filled ? 8L : 16L) * raw.length;
  }

  public boolean has(long period) {
    return !Double.isNaN(raw(period));
  }

  /** The value as published, or NaN. */
  public double raw(long period) {
    return period < first || period > last() ? Double.NaN : raw[(int) (period - first)];
  }

  /** The value as the filters see it, or NaN outside the series. */
  public double filled(long period) {
    return period < first || period > last() ? Double.NaN : filled[(int) (period - first)];
  }

  /** The prepared value of a period that has one of its own, or NaN. */
  public double value(long period) {
    return has(period) ? filled(period) : Double.NaN;
  }

  public double[] copyRaw() {
    return Arrays.copyOf(raw, size);
  }

  /** At most {@code length} periods that end at {@code period}. */
  public Window window(long period, int length) {
    if (period < first || period > last()) {
      throw new IndexOutOfBoundsException("Period " + period + " is outside the series");
    }
    long start = Math.max(first, period - length + 1);
    return new Window(filled, (int) (start - first), (int) (period - start + 1), start - origin);
  }

  /** Adds a value after the last, to a series that is not empty. */
  public void append(long period, double value) {
    int index = (int) (period - first);
    if (index >= raw.length) {
      resize(0, index + Math.max(16, index / 4));
    }
    Arrays.fill(raw, size, index, Double.NaN);
    raw[index] = value;
    fill(index);
  }

  /** The newest period with a value at or before {@code period}; the first if there is none. */
  public long anchor(long period) {
    long anchor = Math.max(first, Math.min(period, last()));
    while (anchor > first && !has(anchor)) {
      anchor--;
    }
    return anchor;
  }

  /** Drops what lies before a period that has a value. */
  public void dropBefore(long period) {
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
    filled[index] = preparation.transform().apply(raw[index]);
    for (int i = size; i < index; i++) {
      double share = (double) (i - before) / (index - before);
      filled[i] = filled[before] + share * (filled[index] - filled[before]);
    }
    size = index + 1;
  }
}
