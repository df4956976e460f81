package io.cyclestream.prepare;

import io.cyclestream.prepare.seasonal.Transfer;
import java.util.Arrays;

/**
 * What the filters see of a {@link PreparedSeries}, at the same index as each published value, with
 * a line drawn across each gap. It is the published array itself for as long as the two are equal.
 */
final class FilledValues {
  private double[] array;
  private boolean shared;

  /** The indexes that it spans, which lack any values that are excluded at the ends. */
  private int start = Integer.MAX_VALUE;

  private int end = -1;

  FilledValues(double[] published, boolean asPublished) {
    shared = asPublished;
    array = shared ? published : new double[published.length];
  }

  /** A copy up to an index, for published values that differ only after it. */
  FilledValues upTo(int index, double[] published) {
    FilledValues copy = new FilledValues(published, true);
    copy.shared = shared;
    copy.array = shared ? published : Arrays.copyOf(array, published.length);
    copy.start = start;
    copy.end = index;
    return copy;
  }

  boolean isEmpty() {
    return start > end;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  double[] array() {
    return array;
  }

  long weight() {
    return shared ? 0 : 8L * array.length;
  }

  /** NaN outside its span. */
  double at(long index) {
    return index < start || index > end ? Double.NaN : array[(int) index];
  }

  /** Takes a value after the last, and bridges the gap before it. */
  void add(int index, double value) {
    if (isEmpty()) {
      start = index;
    } else if (index > end + 1) {
      unshare();
      for (int i = end + 1; i < index; i++) {
        double share = (double) (i - end) / (index - end);
        array[i] = array[end] + share * (value - array[end]);
      }
    }
    array[index] = value;
    end = index;
  }

  void clear() {
    end = -1;
  }

  /** Follows the published values to a new array, which lacks the first so many. */
  void moveTo(double[] published, int dropped) {
    array = shared ? published : Arrays.copyOfRange(array, dropped, dropped + published.length);
    if (!isEmpty()) {
      start = Math.max(0, start - dropped);
      end -= dropped;
    }
  }

  /** Writes the values up to an index, or takes them up. */
  void transfer(Transfer fields, int index) {
    start = (int) fields.pass(start);
    if (fields.pass(!shared)) {
      unshare();
      fields.pass(array, index + 1);
    }
    end = fields.isReading() ? index : end;
  }

  private void unshare() {
    array = shared ? array.clone() : array;
    shared = false;
  }
}
