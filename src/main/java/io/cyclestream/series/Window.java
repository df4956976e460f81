package io.cyclestream.series;

import java.util.Arrays;
import java.util.Objects;

/**
 * The consecutive values that a filter sees, oldest first, with no gaps. It is a view of its
 * owner's array and holds only for the call that it is passed to.
 */
public final class Window {
  private final double[] array;
  private final int offset;
  private final int size;
  private final long start;

  /**
   * A view of {@code size} values from {@code array[offset]}, which is at position {@code start}.
   */
  @Internal
  public Window(double[] array, int offset, int size, long start) {
    Objects.checkFromIndexSize(offset, size, array.length);
    this.array = array;
    this.offset = offset;
    this.size = size;
    this.start = start;
  }

  /** A view of a whole array, from position 0. */
  public static Window of(double... values) {
    return new Window(values, 0, values.length, 0);
  }

  /** The position of the oldest value in its series. It rises as the window slides. */
  public long start() {
    return start;
  }

  /** How many values there are. */
  public int size() {
    return size;
  }

  /** A value, counted from 0 for the oldest. */
  public double get(int index) {
    return array[offset + Objects.checkIndex(index, size)];
  }

  /** The newest value. */
  public double last() {
    return get(size - 1);
  }

  /** A copy of the values. */
  public double[] toArray() {
    return Arrays.copyOfRange(array, offset, offset + size);
  }

  /** The owner's array, for loops on a hot path. It must not be written to. */
  @Internal
  public double[] array() {
    return array;
  }

  /** Where the oldest value is in {@link #array}. */
  @Internal
  public int offset() {
    return offset;
  }
}
