package io.cyclestream.prepare.seasonal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;

/**
 * Takes an object's fields to bytes, or brings them back. One list of {@code field = pass(field)}
 * serves both ways, so they cannot disagree. Each number takes eight bytes.
 */
public final class Transfer {
  private final boolean reading;
  private ByteBuffer buffer;

  /** One that writes. */
  public Transfer() {
    reading = false;
    buffer = ByteBuffer.allocate(4096);
  }

  /** One that reads what another wrote. */
  public Transfer(byte[] written) {
    reading = true;
    buffer = ByteBuffer.wrap(written);
  }

  public boolean isReading() {
    return reading;
  }

  public byte[] written() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  public long pass(long field) {
    if (reading) {
      return buffer.getLong();
    }
    reserve(1);
    buffer.putLong(field);
    return field;
  }

  public boolean pass(boolean field) {
    return pass(field ? 1L : 0L) == 1;
  }

  double pass(double field) {
    return Double.longBitsToDouble(pass(Double.doubleToRawLongBits(field)));
  }

  /** The first so many numbers of an array. */
  public void pass(double[] field, int count) {
    if (reading) {
      buffer.asDoubleBuffer().get(field, 0, count);
    } else {
      reserve(count);
      buffer.asDoubleBuffer().put(field, 0, count);
    }
    buffer.position(buffer.position() + Long.BYTES * count);
  }

  /** A map, which is empty if it is to be read. */
  void pass(NavigableMap<Long, Double> field) {
    long size = pass(field.size());
    for (Map.Entry<Long, Double> entry : field.entrySet()) {
      pass(entry.getKey().longValue());
      pass(entry.getValue().doubleValue());
    }
    while (field.size() < size) {
      field.put(buffer.getLong(), buffer.getDouble());
    }
  }

  private void reserve(int numbers) {
    int needed = buffer.position() + Long.BYTES * numbers;
    if (needed > buffer.capacity()) {
      buffer = ByteBuffer.allocate(2 * needed).put(buffer.flip());
    }
  }
}
